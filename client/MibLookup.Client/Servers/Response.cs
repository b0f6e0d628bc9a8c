using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace MibLookup.Client.Servers;

/// <summary>All that a server sent.</summary>
internal sealed record Response(Uri Server, HttpStatusCode Status, string? MediaType, string? ETag, Uri? Location, byte[] Body)
{
    /// <summary>The answer is meant for the token's holder alone.</summary>
    public bool IsPrivate { get; init; }

    public bool IsNotModified => Status == HttpStatusCode.NotModified;

    public static InvalidDataException Foreign() => new("Its answer is not that of a MIB Lookup server.");

    /// <param name="isSound">Checks what the serializer does not, such as a missing list.</param>
    /// <exception cref="InvalidDataException">The body is not such an answer.</exception>
    public T Read<T>(JsonTypeInfo<T> type, Func<T, bool> isSound)
    {
        try
        {
            return JsonSerializer.Deserialize(Body, type) is { } value && isSound(value) ? value : throw Foreign();
        }
        catch (JsonException)
        {
            throw Foreign();
        }
    }

    /// <summary>The error that a 4xx stands for. Null if another server may do better, or if this is no MIB Lookup server at all.</summary>
    public MibLookupException? AsRefusal()
    {
        if ((int)Status is < 400 or > 499 or 408 or 429 || MediaType != "application/problem+json")
        {
            return null;
        }

        var (detail, suggestions) = Problem();
        return Status == HttpStatusCode.NotFound ? new MibNotFoundException(detail ?? "Not found.", suggestions) : new MibRequestException(detail ?? Describe(), Status);
    }

    public string Describe() => $"It answered {(int)Status}. {Problem().Detail}".TrimEnd();

    private (string? Detail, string[] Suggestions) Problem()
    {
        try
        {
            using var document = JsonDocument.Parse(Body);
            var problem = document.RootElement;
            return (
                problem.TryGetProperty("detail", out var detail) ? detail.GetString() : null,
                problem.TryGetProperty("suggestions", out var names) ? [.. names.EnumerateArray().Select(name => name.ToString())] : []);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return (null, []);
        }
    }
}
