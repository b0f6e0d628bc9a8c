namespace MibLookup.Server.Tests;

public sealed class MemoTests
{
    private readonly Memo<int, string> memo = new(TimeProvider.System, capacity: 10);

    [Fact]
    public void A_note_counts_only_within_its_lifetime_and_version()
    {
        memo.Set(1, "kept", TimeSpan.FromHours(1), version: 7);
        memo.Set(2, "expired", TimeSpan.FromHours(-1), version: 7);

        Assert.True(memo.TryGet(1, out var note, version: 7));
        Assert.Equal("kept", note);
        Assert.False(memo.TryGet(1, out _, version: 8));
        Assert.False(memo.TryGet(2, out _, version: 7));
    }

    [Fact]
    public void It_never_holds_more_than_its_capacity()
    {
        var keys = Enumerable.Range(0, 1000).ToList();
        keys.ForEach(key => memo.Set(key, "", TimeSpan.FromHours(1)));

        Assert.InRange(keys.Count(key => memo.TryGet(key, out _)), 1, 10);
    }
}
