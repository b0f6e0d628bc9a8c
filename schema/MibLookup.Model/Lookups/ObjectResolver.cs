namespace MibLookup.Model;

/// <summary>Answers a query by OID or name from an index of items.</summary>
public sealed class ObjectResolver(IItemIndex index)
{
    /// <param name="module">Only this module's items match. A module named in the query itself only says where its first name is defined.</param>
    public LookupResult Lookup(string query, string? module = null, Preference? prefer = null)
    {
        if (!ObjectQuery.TryParse(query, out var parsed, out var problem))
        {
            return new LookupResult.Malformed(problem);
        }

        var first = parsed.Steps[0];
        var root = first.Name is null ? first.Number : OidRoots.Find(first.Name.ToLowerInvariant());
        var anchors = root is null ? Named(first.Name!, parsed.Module ?? module) : [];
        if (root is null && anchors.Count == 0)
        {
            return UnknownName(first.Name!, parsed.Module ?? module);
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

    /// <summary>The items at the longest defined prefix of an OID, latest first.</summary>
    public IReadOnlyList<IndexedItem> Find(Oid oid, string? module = null)
    {
        IReadOnlyList<IndexedItem> fromOlderEditions = [];
        for (var found = index.AtLongestPrefix(oid); found.Count > 0; found = index.AtLongestPrefix(found[0].Item.Oid!.Parent))
        {
            var items = InModule(found, module);
            if (items.Any(item => item.IsCurrent))
            {
                // Arcs below a current object are its instance, whatever an older edition had there.
                return MatchOrder.LatestFirst(fromOlderEditions.Count == 0 || items.Any(item => item.IsCurrent && item.Item.HasInstances) ? items : fromOlderEditions);
            }

            fromOlderEditions = fromOlderEditions.Count > 0 ? fromOlderEditions : items;
        }

        return MatchOrder.LatestFirst(fromOlderEditions);
    }

    private static LookupMatch ToMatch(Hit hit) => new(hit.Item.Item, hit.Oid?.Skip(hit.Item.Item.Oid!.Length) ?? Oid.Empty);

    private static IReadOnlyList<IndexedItem> InModule(IReadOnlyList<IndexedItem> items, string? module) =>
        module is null ? items : ExactCaseFirst(items, module, item => item.Item.Module);

    private static List<IndexedItem> ExactCaseFirst(IReadOnlyList<IndexedItem> items, string wanted, Func<IndexedItem, string> nameOf)
    {
        var comparison = items.Any(item => nameOf(item) == wanted) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        return [.. items.Where(item => nameOf(item).Equals(wanted, comparison))];
    }

    private IReadOnlyList<IndexedItem> Named(string name, string? module) =>
        MatchOrder.LatestFirst(ExactCaseFirst(InModule(index.Named(name), module), name, item => item.Item.Name));

    private LookupResult.NotFound UnknownName(string name, string? module) => module is not null && Named(name, module: null) is [_, ..] elsewhere
        ? new($"No item is named {name} in {module}.", [.. elsewhere.Select(item => item.Item.QualifiedName).Distinct().Take(8)])
        : new($"No item is named {name}.", index.Suggest(name));

    /// <summary>Walks the steps after the first, and adds what is at their end. Returns why, if there is nothing.</summary>
    private LookupResult? Follow(IndexedItem? anchor, Oid? start, ObjectQuery query, string? module, List<Hit> hits)
    {
        if (anchor is not null && query.Steps.Count == 1)
        {
            hits.Add(new Hit(anchor, start));
            return null;
        }

        if (start is null || start.Length + query.Steps.Count - 1 > Oid.MaxLength)
        {
            return new LookupResult.Malformed(start is null ? $"{anchor?.Item.Name} is a type, so no arcs can follow it." : Oid.TooLong);
        }

        Span<uint> arcs = stackalloc uint[start.Length + query.Steps.Count - 1];
        start.Arcs.CopyTo(arcs);
        for (int step = 1, length = start.Length; step < query.Steps.Count; step++, length++)
        {
            var (name, number) = query.Steps[step];
            if ((name is null ? number : ChildNamed(new Oid(arcs[..length]), name)) is not { } arc)
            {
                var reason = $"'{name}' is neither a number nor the name of a node under {new Oid(arcs[..length])}.";
                return query.Steps[step - 1].Name is null ? new LookupResult.Malformed(reason) : new LookupResult.NotFound(reason, index.Suggest(name!));
            }

            arcs[length] = arc;
        }

        var oid = new Oid(arcs);
        var found = Find(oid, module);
        var staysAtAnchor = anchor is not null && (found.Count == 0 || found[0].Item.Oid!.Length <= start.Length || anchor.Item.HasInstances);
        hits.AddRange(staysAtAnchor ? [new Hit(anchor!, oid)] : found.Select(item => new Hit(item, oid)));
        return staysAtAnchor || found.Count > 0 ? null
            : new LookupResult.NotFound(module is null ? $"No module here defines {oid} or any part of it." : $"{module} defines no part of {oid}.", []);
    }

    private uint? ChildNamed(Oid parent, string name) =>
        ExactCaseFirst([.. index.Named(name).Where(item => item.Item.Oid?.Parent == parent)], name, item => item.Item.Name) is [var child, ..] ? child.Item.Oid!.Arcs[^1] : null;

    /// <summary>An item, and the whole OID that led to it.</summary>
    private sealed record Hit(IndexedItem Item, Oid? Oid);
}
