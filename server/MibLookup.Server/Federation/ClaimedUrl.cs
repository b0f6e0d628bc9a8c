namespace MibLookup.Server.Federation;

internal static class ClaimedUrl
{
    private const int MaxLength = 500;

    /// <summary>A server's URL from a header, without a final slash. Null for any other text, which has no place in a log or on a page.</summary>
    public static string? Read(string? text) =>
        text is { Length: <= MaxLength } && !text.Any(character => char.IsWhiteSpace(character) || char.IsControl(character))
        && Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", UserInfo: "" }
            ? text.TrimEnd('/')
            : null;
}
