using MibLookup.Fuzz.Growth;

namespace MibLookup.Server.Tests.Limits;

/// <summary>Allocation is the part of the growth table that a busy machine does not change.</summary>
public class GrowthTests
{
    // A pooled buffer may or may not be there to rent.
    private const int PooledBytes = 8 << 20;

    public static TheoryData<string> Titles => [.. Shapes.All.Select(shape => shape.Title)];

    [Theory]
    [MemberData(nameof(Titles))]
    public void Ten_times_the_input_allocates_about_ten_times_as_much(string title)
    {
        var shape = Shapes.Titled(title);

        var (small, large) = (GrowthTable.Measure(shape.Parser, shape.Make(8_000)), GrowthTable.Measure(shape.Parser, shape.Make(80_000)));

        Assert.InRange(large.Allocated, 0, (25 * small.Allocated) + PooledBytes);
    }
}
