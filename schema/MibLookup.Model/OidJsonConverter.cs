using System.Buffers.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>Writes an OID as a dotted string.</summary>
public sealed class OidJsonConverter : JsonConverter<Oid>
{
    public override Oid Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var text = reader.GetString();
        return text is "" ? Oid.Empty
            : Oid.TryParse(text, out var oid, out var problem) ? oid
            : throw new JsonException(problem);
    }

    public override void Write(Utf8JsonWriter writer, Oid value, JsonSerializerOptions options)
    {
        Span<byte> text = stackalloc byte[Math.Min(Oid.MaxTextLength, value.Length * 11)];
        var length = 0;
        foreach (var arc in value.Arcs)
        {
            Utf8Formatter.TryFormat(arc, text[length..], out var digits);
            length += digits;
            text[length++] = (byte)'.';
        }

        writer.WriteStringValue(text[..Math.Max(0, length - 1)]);
    }
}
