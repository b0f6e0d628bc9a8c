using System.Buffers;
using System.Text;
using MibLookup.Server.Security;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Translation;

/// <summary>
/// Adds up the text of a translation that is sent as one document, and so is in memory several times over.
/// It can be far larger than the request: one hex digit stands for four bits, and each of them has a label.
/// </summary>
internal sealed class DocumentSize(long limit, string setting)
{
    // As in \u0001 and &quot;.
    private const int EscapeLength = 6;

    private static readonly byte[] Unescaped = [.. Enumerable.Range(' ', '~' - ' ' + 1).Where(sign => sign is not ('"' or '\'' or '&' or '<' or '>' or '+' or '\\')).Select(sign => (byte)sign)];
    private static readonly SearchValues<byte> UnescapedBytes = SearchValues.Create(Unescaped);
    private static readonly SearchValues<char> UnescapedCharacters = SearchValues.Create(Encoding.ASCII.GetString(Unescaped));

    private long size;

    public static DocumentSize For(HttpRequest request)
    {
        var services = request.HttpContext.RequestServices;
        var ofAnyone = services.GetRequiredService<ServerSettings>().Limits.RequestBytes;
        return services.GetRequiredService<AdminToken>().IsHeldBy(request)
            ? new DocumentSize(256 << 20, "for a request with the token")
            : new DocumentSize(Math.Clamp(ofAnyone, 16 << 20, 100 << 20) * 5 / 2, "set by Limits.RequestBytes, for a request without the token");
    }

    public void Add(ReadOnlySpan<byte> text) => Add(text.Length, text.CountAny(UnescapedBytes));

    public void Add(ReadOnlySpan<char> text) => Add(text.Length, text.CountAny(UnescapedCharacters));

    private void Add(long length, long unescaped)
    {
        if ((size += unescaped + (EscapeLength * (length - unescaped))) > limit)
        {
            throw new BadHttpRequestException(
                $"The translation is over the limit of {limit} bytes for one document ({setting}). Send less at once, or send text and ask for text/plain, which is streamed.",
                StatusCodes.Status413PayloadTooLarge);
        }
    }
}
