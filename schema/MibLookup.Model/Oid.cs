using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>An object identifier, or a part of one such as an instance suffix. OIDs compare in tree order.</summary>
[JsonConverter(typeof(OidJsonConverter))]
public sealed class Oid : IEquatable<Oid>, IComparable<Oid>
{
    /// <summary>The most sub-identifiers an OID may have (RFC 2578, section 3.5).</summary>
    public const int MaxLength = 128;

    // Ten digits and a dot for each arc.
    internal const int MaxTextLength = MaxLength * 11;

    private readonly uint[] arcs;

    public Oid(params ReadOnlySpan<uint> arcs)
        : this(arcs, [])
    {
    }

    private Oid(ReadOnlySpan<uint> head, ReadOnlySpan<uint> tail)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(head.Length + tail.Length, MaxLength, nameof(arcs));
        arcs = [.. head, .. tail];
    }

    /// <summary>The OID with no arcs, which is the root of the tree.</summary>
    public static Oid Empty { get; } = new();

    public ReadOnlySpan<uint> Arcs => arcs;

    public int Length => arcs.Length;

    public Oid Parent => Prefix(Math.Max(0, Length - 1));

    public static bool operator ==(Oid? left, Oid? right) => Equals(left, right);

    public static bool operator !=(Oid? left, Oid? right) => !Equals(left, right);

    public static bool operator <(Oid left, Oid right) => left.CompareTo(right) < 0;

    public static bool operator >(Oid left, Oid right) => left.CompareTo(right) > 0;

    public static bool operator <=(Oid left, Oid right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Oid left, Oid right) => left.CompareTo(right) >= 0;

    /// <exception cref="FormatException">The text is not a dotted OID. The message says why.</exception>
    public static Oid Parse(ReadOnlySpan<char> text) =>
        TryParse(text, out var oid, out var problem) ? oid : throw new FormatException(problem);

    public static bool TryParse(ReadOnlySpan<char> text, [NotNullWhen(true)] out Oid? oid) => TryParse(text, out oid, out _);

    /// <summary>Reads dotted numbers, with or without a leading dot.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, [NotNullWhen(true)] out Oid? oid, [NotNullWhen(false)] out string? problem)
    {
        oid = null;
        text = text.StartsWith('.') ? text[1..] : text;
        Span<uint> arcs = stackalloc uint[MaxLength];
        var count = 0;
        foreach (var part in text.Split('.'))
        {
            if (count == MaxLength)
            {
                problem = TooLong;
                return false;
            }

            if (!TryParseArc(text[part], out arcs[count++], out problem))
            {
                return false;
            }
        }

        (oid, problem) = (new Oid(arcs[..count]), null);
        return true;
    }

    public Oid Append(params ReadOnlySpan<uint> more) => more.IsEmpty ? this : new Oid(arcs, more);

    public Oid Prefix(int length) => length == Length ? this : new Oid(Arcs[..length]);

    /// <summary>The arcs that are left after the first <paramref name="count"/>.</summary>
    public Oid Skip(int count) => count == Length ? Empty : new Oid(Arcs[count..]);

    public bool StartsWith(Oid prefix) => Arcs.StartsWith(prefix.Arcs);

    public int CompareTo(Oid? other) => other is null ? 1 : Arcs.SequenceCompareTo(other.Arcs);

    public bool Equals(Oid? other) => other is not null && Arcs.SequenceEqual(other.Arcs);

    public override bool Equals(object? obj) => Equals(obj as Oid);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(Arcs));
        return hash.ToHashCode();
    }

    public override string ToString() => string.Join('.', arcs);

    internal static string TooLong => $"An OID has at most {MaxLength} arcs.";

    internal static bool TryParseArc(ReadOnlySpan<char> text, out uint arc, [NotNullWhen(false)] out string? problem)
    {
        var allDigits = !text.ContainsAnyExceptInRange('0', '9');
        if (uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out arc) && allDigits)
        {
            problem = null;
            return true;
        }

        problem = text.IsEmpty ? "The OID has an empty arc: a dot too many, or a number too few."
            : allDigits ? $"The arc {text} does not fit in 32 bits: the largest is {uint.MaxValue}."
            : $"The arc '{text}' is not a number.";
        return false;
    }
}
