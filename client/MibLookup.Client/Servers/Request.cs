using System.Net;
using System.Net.Http.Headers;

namespace MibLookup.Client.Servers;

/// <summary>A call that can be put to any server.</summary>
/// <param name="Target">The path below a server's URL, and the query.</param>
internal sealed record Request(string Target)
{
    public HttpMethod Method { get; init; } = HttpMethod.Get;

    public Func<HttpContent>? Body { get; init; }

    /// <summary>The server compiles before it answers, which may take minutes.</summary>
    public bool IsLengthy { get; init; }

    /// <summary>A write goes to the first server or nowhere.</summary>
    public bool IsWrite { get; init; }

    /// <summary>The ETag of the cached answer. It means something only to the server that gave it.</summary>
    public (string Server, string ETag)? Validator { get; init; }

    public static Request ForModule(string name, string route = "")
    {
        ArgumentNullException.ThrowIfNull(name);

        // Escaping leaves dots, and a URL would take them for steps in its path.
        return name.AsSpan().ContainsAnyExcept('.', ' ')
            ? new Request($"modules/{Uri.EscapeDataString(name)}{route}")
            : throw new MibRequestException($"'{name}' is not the name of a module.", HttpStatusCode.BadRequest);
    }

    public static HttpContent Octets(HttpContent content)
    {
        content.Headers.ContentType = new MediaTypeHeaderValue("application/octet-stream");
        return content;
    }

    public Request With(string parameter, string? value) =>
        value is null ? this : this with { Target = $"{Target}{(Target.Contains('?') ? "&" : "?")}{parameter}={Uri.EscapeDataString(value)}" };
}
