using System.Text.Json;

namespace MibLookup.Server.Notes;

/// <summary>Reads a list of notes: a bare array, or an object that has it as <c>notes</c>, as <c>GET /notes</c> gives.</summary>
internal static class JsonNotes
{
    public static void Read(ReadOnlySpan<byte> json, NoteFile file)
    {
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        try
        {
            if (!MoveToList(ref reader))
            {
                file.AddFault(1, "The JSON must be an array of notes, or an object that has one as \"notes\".");
                return;
            }

            var (line, counted) = (1, 0);
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                line += json[counted..(int)reader.TokenStartIndex].Count((byte)'\n');
                counted = (int)reader.TokenStartIndex;
                Add(JsonElement.ParseValue(ref reader), line, file);
            }

            while (reader.Read())
            {
                // Reading to the end finds a file that was cut short, or that goes on after the list.
            }
        }
        catch (JsonException failure)
        {
            file.AddFault((int)(failure.LineNumber ?? 0) + 1, $"This is not valid JSON, at column {failure.BytePositionInLine + 1}.");
        }
    }

    private static bool MoveToList(ref Utf8JsonReader reader)
    {
        if (reader.Read() && reader.TokenType == JsonTokenType.StartObject)
        {
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName && !reader.ValueTextEquals("notes"u8))
            {
                reader.Skip();
            }

            reader.Read();
        }

        return reader.TokenType == JsonTokenType.StartArray;
    }

    private static void Add(JsonElement entry, int line, NoteFile file)
    {
        if (Array.Find(NoteFile.Fields, field => TextOf(entry, field) is null) is { } missing)
        {
            file.AddFault(line, $"A note needs \"{missing}\", as a string.");
        }
        else
        {
            file.Add(line, field => TextOf(entry, field)!);
        }
    }

    /// <summary>Null unless the entry is an object whose field is a well-formed string.</summary>
    public static string? TextOf(JsonElement entry, string field)
    {
        try
        {
            return entry.TryGetProperty(field, out var value) ? value.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }
}
