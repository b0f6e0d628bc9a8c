using MibLookup.Model;

namespace MibLookup.Store.Search;

/// <summary>How likely an item is to be wanted, whatever the query.</summary>
internal static class Standing
{
    /// <summary><see cref="Place"/> is below this.</summary>
    public const int Places = 4 * LengthBands;

    private const int LengthBands = 4;
    private const int TermsOfShortName = 3;

    private static readonly Oid[] IeeeRoots = [new(1, 0, 8802), new(1, 2, 840, 10036), new(1, 3, 111)];

    public static bool IsStandard(MibItem item, StandardsStatus? published) =>
        published is not null || (item.Oid is { } oid && Array.Exists(IeeeRoots, oid.StartsWith));

    /// <summary>Where the index keeps an item: useful before minor, then standard before vendor, then short names before long.</summary>
    public static int Place(MibItem item, bool isStandard, int termsInName)
    {
        var isMinor = item.Status is "obsolete" or "deprecated" || item.Kind is ItemKind.Row or ItemKind.Group or ItemKind.Compliance or ItemKind.Capabilities;
        return (((isMinor ? 2 : 0) + (isStandard ? 0 : 1)) * LengthBands) + Math.Clamp(termsInName - TermsOfShortName, 0, LengthBands - 1);
    }

    /// <summary>What is added to the score of the words, for which a name that has them all gets one.</summary>
    public static double Bonus(MibItem item, StandardsStatus? published) => ForSource(item, published) + ForStatus(item.Status) + ForKind(item);

    private static double ForSource(MibItem item, StandardsStatus? published) => published?.Maturity switch
    {
        Maturity.InternetStandard or Maturity.DraftStandard => 0.4,
        _ => IsStandard(item, published) ? 0.3 : 0,
    };

    private static double ForStatus(string? status) => status switch
    {
        "obsolete" => -0.44,
        "deprecated" => -0.42,
        _ => 0,
    };

    private static double ForKind(MibItem item) => item.Kind switch
    {
        ItemKind.Scalar or ItemKind.Column => item.Access is "not-accessible" or "accessible-for-notify" ? -0.1 : 0,
        ItemKind.Notification or ItemKind.Table => -0.05,
        ItemKind.Node or ItemKind.Type => -0.2,
        ItemKind.Row => -0.3,
        _ => -0.43,
    };
}
