namespace MibLookup.Model;

/// <summary>The OID that a word spells, as far as it could be read.</summary>
/// <param name="Item">The item at the OID's longest defined prefix.</param>
/// <param name="End">Where the reading stopped. What follows, up to the word's end, is an index or names that are not known here.</param>
/// <param name="IsNamed">Whether the word names the item already.</param>
internal readonly record struct Reading(Oid Oid, MibItem? Item, int End, bool IsNamed)
{
    /// <summary>The object whose syntax the value has.</summary>
    public MibItem? Holder => Item is { HasInstances: true } ? Item : null;
}

/// <summary>Decides whether a word is an OID, and which.</summary>
internal sealed class WordReader(ObjectResolver resolver, OidNames names)
{
    private const int MostRememberedNames = 10_000;
    private const int LongestName = 256;

    // An IP address has four arcs, and a version number seldom more, so only a deeper match shows that numbers are an OID.
    private const int TellingDepth = 5;

    // Each new name costs a search of the index. A text that is nothing but unknown names gets only so many searches for its length.
    private const int CharactersPerMiss = 100;

    private readonly Dictionary<(string? Module, string Name), MibItem[]> itemsByName = [];
    private long credit = 100_000L * CharactersPerMiss;

    public void Begin(string line) => credit += line.Length;

    /// <param name="isExpected">Whether the word stands where only an OID can.</param>
    public Reading? Read(string text, Word word, bool isExpected) => word.IsNumeric ? ReadNumbers(text, word, isExpected) : ReadNames(text, word, isExpected);

    private Reading? ReadNumbers(string text, Word word, bool isExpected)
    {
        var path = text.AsSpan(word.PathStart..word.PathEnd);
        if (path is not [>= '0' and <= '2', '.', ..] || (!isExpected && path.Count('.') + 1 < TellingDepth) || !Oid.TryParse(path, out var oid))
        {
            return null;
        }

        var item = names.ItemAt(oid);
        var isOid = isExpected || item?.Oid!.Length >= TellingDepth || oid.Arcs is [1, 3, 6, 1, >= 1 and <= 6, ..] || (word.HasLeadingDot && oid.Arcs[0] == 1 && oid.Length > TellingDepth + 1);
        return isOid ? new Reading(oid, item, word.End, IsNamed: false) : null;
    }

    private Reading? ReadNames(string text, Word word, bool isExpected)
    {
        var path = text.AsSpan(word.PathStart..word.PathEnd);
        var first = path.IndexOf('.') is var dot and >= 0 ? path[..dot] : path;
        var isWellKnown = first.Length < path.Length && first is "iso" or "enterprises" or "mib-2" or "transmission" or "experimental" or "snmpModules";
        if (!(isExpected || word.HasModule || isWellKnown) || first.Length > LongestName || word.PathStart - word.Start > LongestName)
        {
            return null;
        }

        var name = first.ToString();
        var module = word.HasModule ? text[word.Start..(word.PathStart - "::".Length)] : null;
        var root = module is null ? OidRoots.Find(name) : null;
        var anchor = root is null ? Named(module, name).FirstOrDefault() : null;
        if ((root is { } arc ? new Oid(arc) : anchor?.Oid) is not { } start)
        {
            return null;
        }

        List<uint> arcs = [.. start.Arcs];
        var end = word.PathStart + first.Length + Follow(path[first.Length..], arcs, ref anchor);
        var oid = new Oid([.. arcs]);

        // Prose has words such as iso.9660 and experimental.2 too.
        if (!isExpected && !word.HasModule && oid.Length < Math.Max(TellingDepth, start.Length + (first is "enterprises" ? 1 : 2)))
        {
            return null;
        }

        var item = anchor is { HasInstances: true } ? anchor : names.ItemAt(oid);
        var isNamed = anchor is not null && anchor.Oid!.Length >= (item?.Oid!.Length ?? 0);
        return isExpected || word.HasModule || item?.Oid!.Length >= TellingDepth ? new Reading(oid, item, end, isNamed) : null;
    }

    /// <summary>Adds an arc for each step that is a number or a child's name. Returns the length of those steps.</summary>
    private int Follow(ReadOnlySpan<char> steps, List<uint> arcs, ref MibItem? lastNamed)
    {
        var rest = steps;
        while (!rest.IsEmpty && arcs.Count < Oid.MaxLength)
        {
            var step = rest[1..].IndexOf('.') is var length and >= 0 ? rest.Slice(1, length) : rest[1..];
            if (!char.IsAsciiDigit(step[0]) || !Oid.TryParseArc(step, out var arc, out _))
            {
                var parent = new Oid([.. arcs]);
                if (step.Length > LongestName || Array.Find(Named(module: null, step.ToString()), item => item.Oid!.Parent == parent) is not { } child)
                {
                    break;
                }

                (lastNamed, arc) = (child, child.Oid!.Arcs[^1]);
            }

            arcs.Add(arc);
            rest = rest[(step.Length + 1)..];
        }

        return steps.Length - rest.Length;
    }

    private MibItem[] Named(string? module, string name)
    {
        if (!itemsByName.TryGetValue((module, name), out var items))
        {
            if (credit < CharactersPerMiss)
            {
                return [];
            }

            if (itemsByName.Count == MostRememberedNames)
            {
                itemsByName.Clear();
            }

            items = itemsByName[(module, name)] = [.. resolver.Named(name, module).Select(found => found.Item).Where(item => item.Name == name && item.Oid is not null)];
            credit -= items.Length == 0 ? CharactersPerMiss : 0;
        }

        return items;
    }
}
