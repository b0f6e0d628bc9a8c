using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using MibLookup.Model;
using Microsoft.AspNetCore.Mvc;

namespace MibLookup.Server.Answers;

/// <summary>Writes answers as JSON.</summary>
internal static class JsonAnswers
{
    public const string ProblemMediaType = "application/problem+json";

    // A lookup's answer fits many times over. A buffer that a whole module has stretched is let go.
    private const int MaxKeptBufferBytes = 128 * 1024;

    // Relaxed escaping keeps accents and quotes readable. It is safe because the JSON is never put inside a page.
    // The encoder is set on the writer: on the serializer's options it would switch off the generated fast path.
    private static readonly JsonWriterOptions WriterOptions = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? threadBuffer;

    /// <summary>The answer's JSON structure, for the formats that mirror it.</summary>
    public static JsonElement ToElement(object value) => JsonSerializer.SerializeToElement(value, TypeInfo(value));

    // The body is copied before anything is awaited, so the thread's buffer is free again before another request can run on the thread.
    public static Task WriteAsync(object value, HttpResponse response)
    {
        var buffer = threadBuffer ?? new ArrayBufferWriter<byte>(4096);
        buffer.ResetWrittenCount();
        using (var writer = new Utf8JsonWriter(buffer, WriterOptions))
        {
            JsonSerializer.Serialize(writer, value, TypeInfo(value));
        }

        // So that a shell's prompt starts on a line of its own.
        buffer.Write("\n"u8);
        threadBuffer = buffer.Capacity <= MaxKeptBufferBytes ? buffer : null;
        return ResponseBody.SendAsync(response, value is ProblemDetails ? ProblemMediaType : "application/json; charset=utf-8", buffer.WrittenSpan);
    }

    private static JsonTypeInfo TypeInfo(object value) =>
        WireJson.Default.GetTypeInfo(value.GetType())
        ?? ServerJson.Default.GetTypeInfo(value.GetType())
        ?? throw new InvalidOperationException($"{value.GetType()} is in neither {nameof(WireJson)} nor {nameof(ServerJson)}.");
}
