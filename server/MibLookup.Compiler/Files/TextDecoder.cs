using System.Text;
using System.Text.Unicode;

namespace MibLookup.Compiler.Files;

/// <summary>Turns a file's bytes into UTF-8 with no byte-order mark.</summary>
internal static class TextDecoder
{
    public static byte[] ToUtf8(byte[] content, Encoding? codePage)
    {
        var text = content.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? content[Encoding.UTF8.Preamble.Length..] : content;
        return Utf8.IsValid(text) ? text : Encoding.Convert(codePage ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!, Encoding.UTF8, text);
    }
}
