using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>Where a server got an edition. An earlier origin outranks a later one.</summary>
[JsonConverter(typeof(WireNameConverter<Origin>))]
public enum Origin
{
    /// <summary>Imported by the operator.</summary>
    Local,

    /// <summary>Fetched from a peer or an upstream.</summary>
    Fetched,

    /// <summary>Shipped with the server: the real module's facts, with descriptions written for MIB Lookup.</summary>
    Starter,
}
