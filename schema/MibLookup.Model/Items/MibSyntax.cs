using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>A SYNTAX clause, with what it inherits through its chain of textual conventions.</summary>
public sealed record MibSyntax
{
    /// <summary>The type as the clause names it: <c>INTEGER</c>, <c>OCTET STRING</c>, <c>DisplayString</c>, <c>SEQUENCE OF IfEntry</c>.</summary>
    public required string Type { get; init; }

    /// <summary>Null for tables, rows, other plain ASN.1, and a type whose module is missing.</summary>
    public BaseType? Base { get; init; }

    /// <summary>The SNMP application type that the chain ends in, if any.</summary>
    public ApplicationType? Application { get; init; }

    /// <summary>The named types passed on the way to the base, starting with <see cref="Type"/>. Null for an ASN.1 type.</summary>
    public IReadOnlyList<ItemReference>? Chain { get; init; }

    /// <summary>Whether the clause itself gives ranges, sizes or values. If not, they are inherited.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Refined { get; init; }

    /// <summary>The allowed numbers. Null when every number of the base type is allowed.</summary>
    public IReadOnlyList<ValueRange>? Ranges { get; init; }

    /// <summary>The allowed lengths, in octets.</summary>
    public IReadOnlyList<ValueRange>? Sizes { get; init; }

    /// <summary>The labels of an enumeration, or the positions of BITS.</summary>
    public IReadOnlyList<NamedNumber>? Values { get; init; }

    public string? DisplayHint { get; init; }
}

/// <summary>An inclusive range. A decimal holds every bound, from Integer32's lowest to Counter64's highest.</summary>
public sealed record ValueRange(decimal Min, decimal Max);

public sealed record NamedNumber(string Name, long Value);

/// <summary>The base types of the NMRG format.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<BaseType>))]
public enum BaseType
{
    Integer32,
    Unsigned32,
    Integer64,
    Unsigned64,
    OctetString,
    ObjectIdentifier,
    Enumeration,
    Bits,
}

/// <summary>The application-wide types of RFC 2578, section 7.1, and SMIv1's NetworkAddress. SMIv1's Counter and Gauge go by their SMIv2 names.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<ApplicationType>))]
public enum ApplicationType
{
    IpAddress,
    Counter32,
    Gauge32,
    Unsigned32,
    TimeTicks,
    Opaque,
    Counter64,
    NetworkAddress,
}
