namespace MibLookup.Federation;

/// <summary>The bounds that keep one bad announcement from lasting or costing too much.</summary>
internal static class Limits
{
    public const int LongestName = 255;
    public const int LongestSource = 1024;
    public const int MostTopNodes = 10_000;
    public const int MostHops = 255;

    /// <summary>How many sources of one module one friend may bring. Rivals are compared one by one.</summary>
    public const int MostSourcesOfModule = 1_000;

    public static readonly TimeSpan FurthestAhead = TimeSpan.FromDays(1);
    public static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(90);
}
