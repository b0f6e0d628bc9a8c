using System.Runtime.InteropServices;

namespace MibLookup.Model;

/// <summary>Answers a query by OID or name from an index of items.</summary>
internal sealed class ObjectResolver(IItemIndex index)
{
    /// <summary>False saves the search for near names, which is slow, for a caller that would not show them.</summary>
    internal bool Suggests { get; init; } = true;

    internal ObjectResolver WithoutSuggestions => new(index) { Suggests = false };

    /// <param name="module">Only this module's items match. A module named in the query itself only says where its first name is defined.</param>
    public LookupResult Lookup(string query, string? module = null, Preference? prefer = null)
    {
        // Most queries come from programs, as plain numbers, and need no taking apart.
        if (prefer is null && query is ['.' or (>= '0' and <= '9'), ..] && Oid.TryParse(query, out var plain) && Find(plain, module) is { Count: > 0 } found)
        {
            var matches = new LookupMatch[found.Count];
            for (var place = 0; place < matches.Length; place++)
            {
                matches[place] = Match(found[place].Item, plain);
            }

            return new LookupResult.Found(new LookupAnswer(query, matches), plain);
        }

        return LookUpAnySpelling(query, module, prefer);
    }

    /// <summary>The items at the longest defined prefix of an OID, latest first.</summary>
    public IReadOnlyList<IndexedItem> Find(Oid oid, string? module = null)
    {
        IReadOnlyList<IndexedItem> fromOlderEditions = [];
        for (var found = index.AtLongestPrefix(oid); found.Count > 0; found = index.AtLongestPrefix(found[0].Item.Oid!.Parent))
        {
            var items = InModule(found, module);
            if (items.Count > 0 && (items[0].IsCurrent || items.Any(item => item.IsCurrent)))
            {
                // Arcs below a current object are its instance, whatever an older edition had there.
                return MatchOrder.LatestFirst(fromOlderEditions.Count == 0 || items.Any(item => item.IsCurrent && item.Item.HasInstances) ? items : fromOlderEditions);
            }

            fromOlderEditions = fromOlderEditions.Count > 0 ? fromOlderEditions : items;
        }

        return MatchOrder.LatestFirst(fromOlderEditions);
    }

    /// <summary>An item as the match for an OID at or below it, with the index decoded.</summary>
    public LookupMatch Match(MibItem item, Oid oid)
    {
        var suffix = oid.Skip(item.Oid!.Length);
        return new LookupMatch(item, suffix, DecodeIndex(item, suffix));
    }

    /// <summary>Null unless the item is a column, and there is a suffix.</summary>
    public DecodedIndex? DecodeIndex(MibItem item, Oid suffix) => suffix.Length > 0 && IndexesOf(item) is { } indexes ? IndexDecoder.Decode(indexes, suffix) : null;

    private LookupResult LookUpAnySpelling(string query, string? module, Preference? prefer)
    {
        if (!ObjectQuery.TryParse(query, out var parsed, out var problem))
        {
            return new LookupResult.Malformed(problem);
        }

        var first = parsed.Steps[0];
        var root = first.Text is null ? first.Number : OidRoots.Find(first.Text.ToLowerInvariant());
        var anchors = root is null ? Named(first.Text!, parsed.Module ?? module) : [];
        if (root is null && anchors.Count == 0)
        {
            return UnknownName(first.Text!, parsed.Module ?? module) with { UnknownName = first.Text };
        }

        List<Hit> hits = [];
        LookupResult? failure = null;
        if (root is { } arc)
        {
            failure = Follow(anchor: null, new Oid(arc), parsed, module ?? parsed.Module, hits);
        }

        foreach (var anchor in anchors)
        {
            failure = Follow(anchor, anchor.Item.Oid, parsed, module, hits) ?? failure;
        }

        if (hits.Count == 0)
        {
            return failure!;
        }

        var chosen = MatchOrder.Narrow(anchors.Count > 1 ? [.. hits.DistinctBy(hit => (hit.Item.Item.QualifiedName, hit.Item.Item.Oid))] : hits, prefer, hit => hit.Item);
        var oid = chosen.All(hit => hit.Oid == chosen[0].Oid) ? chosen[0].Oid : null;
        return new LookupResult.Found(new LookupAnswer(query, [.. chosen.Select(ToMatch)]), oid);
    }

    /// <summary>A column's row is in its own module, unless a vendor has added the column to another's table.</summary>
    private IReadOnlyList<IndexObject>? IndexesOf(MibItem item)
    {
        IReadOnlyList<IndexObject>? indexes = null;
        foreach (var (row, _, _, _) in item.Kind == ItemKind.Column ? index.AtLongestPrefix(item.Oid!.Parent) : [])
        {
            if (row.Module == item.Module && row.Indexes is not null)
            {
                return row.Indexes;
            }

            indexes ??= row.Indexes;
        }

        return indexes;
    }

    private LookupMatch ToMatch(Hit hit) => hit.Oid is null ? new LookupMatch(hit.Item.Item, Oid.Empty) : Match(hit.Item.Item, hit.Oid);

    private static IReadOnlyList<IndexedItem> InModule(IReadOnlyList<IndexedItem> items, string? module) =>
        module is null ? items : ExactCaseFirst(items, module, item => item.Item.Module);

    private static List<IndexedItem> ExactCaseFirst(IReadOnlyList<IndexedItem> items, string wanted, Func<IndexedItem, string> nameOf)
    {
        var comparison = items.Any(item => nameOf(item) == wanted) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return [.. items.Where(item => nameOf(item).Equals(wanted, comparison))];
    }

    internal IReadOnlyList<IndexedItem> Named(string name, string? module) =>
        MatchOrder.LatestFirst(ExactCaseFirst(InModule(index.Named(name), module), name, item => item.Item.Name));

    private IReadOnlyList<string> Suggest(string name) => Suggests ? index.Suggest(name) : [];

    private LookupResult.NotFound UnknownName(string name, string? module) => module is not null && Named(name, module: null) is [_, ..] elsewhere
        ? new($"No item is named {name} in {module}.", [.. elsewhere.Select(item => item.Item.QualifiedName).Distinct().Take(8)])
        : new($"No item is named {name}.", Suggest(name));

    /// <summary>Walks the steps after the first, and adds what is at their end. Returns why, if there is nothing.</summary>
    private LookupResult? Follow(IndexedItem? anchor, Oid? start, ObjectQuery query, string? module, List<Hit> hits)
    {
        if (anchor is not null && query.Steps.Length == 1)
        {
            hits.Add(new Hit(anchor, start));
            return null;
        }

        if (start is null)
        {
            return new LookupResult.Malformed($"{anchor?.Item.Name} is a type, so no arcs can follow it.");
        }

        List<uint> arcs = new(start.Length + query.Steps.Length);
        arcs.AddRange(start.Arcs);
        if (AddArcs(anchor?.Item, query.Steps, arcs) is { } failure)
        {
            return failure;
        }

        var oid = new Oid(CollectionsMarshal.AsSpan(arcs));
        var found = Find(oid, module);
        var staysAtAnchor = anchor is not null && (found.Count == 0 || found[0].Item.Oid!.Length <= start.Length || anchor.Item.HasInstances);
        hits.AddRange(staysAtAnchor ? [new Hit(anchor!, oid)] : found.Select(item => new Hit(item, oid)));
        return staysAtAnchor || found.Count > 0 ? null
            : new LookupResult.NotFound(module is null ? $"No module here defines {oid} or any part of it." : $"{module} defines no part of {oid}.", []);
    }

    /// <summary>Turns the steps after the first into arcs. Below a column they are index values, and elsewhere nodes.</summary>
    private LookupResult? AddArcs(MibItem? anchor, QueryStep[] steps, List<uint> arcs)
    {
        for (var step = 1; step < steps.Length && arcs.Count <= Oid.MaxLength; step++)
        {
            if (steps[step].Text is not { } text)
            {
                arcs.Add(steps[step].Number);
                continue;
            }

            var here = new Oid(CollectionsMarshal.AsSpan(arcs));
            var column = anchor is { Kind: ItemKind.Column } ? anchor : Find(here).FirstOrDefault(found => found.Item.Kind == ItemKind.Column)?.Item;
            if (column is not null && IndexesOf(column) is { } indexes)
            {
                // The plain arcs since the column are a part of the index too.
                var passed = Math.Min(arcs.Count - column.Oid!.Length, step - 1);
                arcs.RemoveRange(arcs.Count - passed, passed);
                if (IndexKeys.Encode(indexes, steps.AsSpan(step - passed), arcs) is { } problem)
                {
                    return new LookupResult.Malformed(problem);
                }

                break;
            }

            if (steps[step].Kind != StepKind.Name)
            {
                return new LookupResult.Malformed($"Only a column takes index values such as '{text}', and {anchor?.Name ?? here.ToString()} is none.");
            }

            if (ChildNamed(here, text) is not { } arc)
            {
                var reason = $"'{text}' is neither a number nor the name of a node under {here}.";
                return steps[step - 1].Text is null ? new LookupResult.Malformed(reason) : new LookupResult.NotFound(reason, Suggest(text)) { UnknownName = text };
            }

            arcs.Add(arc);
        }

        return arcs.Count > Oid.MaxLength ? new LookupResult.Malformed(Oid.TooLong) : null;
    }

    private uint? ChildNamed(Oid parent, string name) =>
        ExactCaseFirst([.. index.Named(name).Where(item => item.Item.Oid?.Parent == parent)], name, item => item.Item.Name) is [var child, ..] ? child.Item.Oid!.Arcs[^1] : null;

    /// <summary>An item, and the whole OID that led to it.</summary>
    private sealed record Hit(IndexedItem Item, Oid? Oid);
}
