using System.Buffers.Text;
using System.Text;
using MibLookup.Server.Queries;

namespace MibLookup.Server.Federation;

/// <summary>The directory's <c>after</c>. An entry's key holds spaces and a URL, so it is encoded to be pasted into a query as it is.</summary>
internal sealed class CursorParameter() : QueryParameter("after", "Starts after this entry: the next field of the page before.")
{
    public static string Of(string key) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(key));

    public string? KeyIn(HttpRequest request) => TextIn(request) is { } text ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(text)) : null;

    public override string? Refuse(string text, HttpRequest request) => Base64Url.IsValid(text) ? null : "the next field of the page before";
}
