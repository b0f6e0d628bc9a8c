using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;

namespace MibLookup.Server.Translation;

internal enum BodyKind
{
    Text,
    Json,
    Form,
}

/// <summary>What a body to translate is. curl labels any <c>--data-binary</c> as a form, so its start decides unless the label is a clear one.</summary>
/// <param name="Encoding">UTF-16, if the body starts with its byte-order mark.</param>
internal readonly partial record struct BodyShape(BodyKind Kind, Encoding? Encoding = null)
{
    private const int LeastSniffed = 32;
    private const int MostSniffed = 1024;

    public static async Task<BodyShape> SniffAsync(HttpRequest request, bool wantsText)
    {
        if (IsLabelled(request, "text/"))
        {
            return new BodyShape(BodyKind.Text);
        }

        var read = await request.BodyReader.ReadAtLeastAsync(LeastSniffed, request.HttpContext.RequestAborted);
        var bytes = read.Buffer.Slice(0, Math.Min(read.Buffer.Length, MostSniffed)).ToArray();
        request.BodyReader.AdvanceTo(read.Buffer.Start);

        var utf16 = bytes is [0xFF, 0xFE, ..] ? Encoding.Unicode : bytes is [0xFE, 0xFF, ..] ? Encoding.BigEndianUnicode : null;
        var start = (utf16 ?? Encoding.UTF8).GetString(bytes).TrimStart('\uFEFF');

        // A log may be JSON too. Whoever asks for text means it as text, unless it starts as our own request does.
        var isJson = request.HasJsonContentType() || (JsonStart().Match(start) is { Success: true } json && (!wantsText || json.Groups["ours"].Success));
        var isForm = request.HasFormContentType && (IsLabelled(request, "multipart/") || start.StartsWith("text=", StringComparison.Ordinal));
        return new BodyShape(isJson ? BodyKind.Json : isForm ? BodyKind.Form : BodyKind.Text, utf16);
    }

    private static bool IsLabelled(HttpRequest request, string type) => request.ContentType?.StartsWith(type, StringComparison.OrdinalIgnoreCase) ?? false;

    [GeneratedRegex("""\A\s*\{\s*(?<ours>"varbinds")?""")]
    private static partial Regex JsonStart();
}
