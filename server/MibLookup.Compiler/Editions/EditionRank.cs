using MibLookup.Model;

namespace MibLookup.Compiler.Editions;

/// <summary>What decides between editions of one module.</summary>
public sealed record EditionRank(bool IsBrokenBase, Origin Origin, DateTime? LastUpdated, int Errors, long Arrival, string Digest)
{
    public static IComparer<EditionRank> BestFirst { get; } = Comparer<EditionRank>.Create((left, right) =>
        left.Key.CompareTo(right.Key) is var order and not 0 ? order : string.CompareOrdinal(left.Digest, right.Digest));

    private (bool, Origin, long, int, long) Key => (IsBrokenBase, Origin, -(LastUpdated?.Ticks ?? 0), Errors, -Arrival);
}
