namespace MibLookup.Model;

/// <summary>A node at or below which a module defines items: the protocol's <c>TLnode</c>.</summary>
internal sealed record TopNode(string Name, Oid Oid);

/// <summary>What a server tells its friends about a module that it holds.</summary>
internal sealed record ModuleOffer(string Name, Oid? Identity, DateTime? LastUpdated, string? Digest, IReadOnlyList<TopNode> TopNodes)
{
    /// <summary>Other servers may refer to the module, but not fetch or store it.</summary>
    public bool Restricted { get; init; }
}

/// <summary>An offer as it travels between servers: the protocol's <c>module</c> element.</summary>
/// <param name="Source">The public URL of the server that holds the module, without a final slash.</param>
/// <param name="Timestamp">The source's clock, in UTC, when it said so.</param>
/// <param name="Timeout">How long after <paramref name="Timestamp"/> the announcement expires.</param>
internal sealed record Announcement(ModuleOffer Module, string Source, DateTime Timestamp, TimeSpan Timeout)
{
    public int Hops { get; init; }

    public bool Withdrawn { get; init; }

    public DateTime Expires => Timestamp + Timeout;
}

/// <summary>What a server's directory holds for one name, identity and source.</summary>
/// <param name="Via">The friend that told of it. Null for the server's own modules.</param>
internal sealed record DirectoryEntry(Announcement Announcement, string? Via)
{
    /// <summary>Kept, but not passed on while a better source is known.</summary>
    public bool InReserve { get; init; }
}
