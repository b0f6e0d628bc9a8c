using System.Text.Json;
using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>An OID, in any spelling that a lookup takes, and perhaps its value.</summary>
public sealed record Varbind(string Oid)
{
    /// <summary>A number, an OID, an IP address or a text. In JSON a number need not be quoted.</summary>
    [JsonConverter(typeof(TextOrNumberConverter))]
    public string? Value { get; init; }

    /// <summary>The value's octets, in hex.</summary>
    public string? Hex { get; init; }
}

public sealed record TranslateRequest(IReadOnlyList<Varbind> Varbinds);

/// <summary>One result for each varbind, in the same order.</summary>
public sealed record TranslateAnswer(IReadOnlyList<VarbindTranslation> Results) : WalkReport;

/// <summary>What a varbind means. If no module defines any part of its OID, it has no name and is partial.</summary>
public sealed record VarbindTranslation
{
    /// <summary>The whole OID in numbers; or the varbind's own text, if that cannot be read.</summary>
    public required string Oid { get; init; }

    public string? Module { get; init; }

    public string? Name { get; init; }

    public Oid? Suffix { get; init; }

    public IReadOnlyList<IndexValue>? Index { get; init; }

    /// <inheritdoc cref="LookupMatch.IndexRest"/>
    public Oid? IndexRest { get; init; }

    /// <inheritdoc cref="LookupMatch.IndexNote"/>
    public string? IndexNote { get; init; }

    public bool Partial { get; init; }

    /// <summary>The value, made readable. Null if the varbind has none.</summary>
    public string? Display { get; init; }

    /// <summary>Why the OID or the value could not be read. The other varbinds are translated all the same.</summary>
    public string? Error { get; init; }
}

internal sealed class TextOrNumberConverter : JsonConverter<string>
{
    public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number ? JsonElement.ParseValue(ref reader).GetRawText() : reader.GetString();

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);
}
