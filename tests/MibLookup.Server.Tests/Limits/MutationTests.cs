using MibLookup.Fuzz.Targets;

namespace MibLookup.Server.Tests.Limits;

/// <summary>The targets of <c>scripts/fuzz.sh</c>, on inputs that are the same in every run.</summary>
public class MutationTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    [Theory]
    [InlineData("mib", 2_500)]
    [InlineData("query", 5_000)]
    [InlineData("value", 5_000)]
    [InlineData("index", 5_000)]
    [InlineData("walk", 2_000)]
    [InlineData("message", 2_000)]
    public async Task Damaged_seeds_break_no_promise_of_a_parser(string name, int count)
    {
        var target = FuzzTarget.Find(name)!;
        var mutator = new Mutator(target.Seeds, new Random(1));
        byte[] current = [];

        var failure = await Record.ExceptionAsync(() => Task.Factory.StartNew(CheckAll, TaskCreationOptions.LongRunning).WaitAsync(Patience));

        Assert.True(failure is null, $"{failure}\nThe input, in Base64: {Convert.ToBase64String(current)}");

        void CheckAll()
        {
            foreach (var input in target.Seeds.Concat(Enumerable.Range(0, count).Select(_ => mutator.Next())))
            {
                target.Check(current = input);
            }
        }
    }
}
