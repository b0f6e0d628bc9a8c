using System.Globalization;

namespace MibLookup.Fuzz.Growth;

internal enum Parser
{
    Mib,
    Query,
    Value,
    Walk,
    Varbinds,
    Message,
}

/// <summary>A kind of input that can be made in any size.</summary>
/// <param name="Pattern">Each part between « and » is repeated, all equally often. In it <c>#</c> counts from 0, and <c>@</c> from 1.</param>
internal sealed record Shape(Parser Parser, string Name, string Pattern)
{
    public string Title => $"{Parser.ToString().ToLowerInvariant()}: {Name}";

    public byte[] Make(int mostBytes)
    {
        var parts = Pattern.Split('«', '»');
        var texts = parts.Select((part, place) => new StringBuilder(place % 2 == 0 ? part : "")).ToArray();
        var repeated = parts.Where((_, place) => place % 2 == 1).ToArray();
        var size = texts.Sum(text => Encoding.UTF8.GetByteCount(text.ToString()));
        for (var count = 0; ; count++)
        {
            var pieces = Array.ConvertAll(repeated, part => Numbered(part, count));
            if ((size += pieces.Sum(Encoding.UTF8.GetByteCount)) > mostBytes)
            {
                return Encoding.UTF8.GetBytes(string.Concat(texts.Select(text => text.ToString())));
            }

            for (var place = 0; place < pieces.Length; place++)
            {
                texts[(2 * place) + 1].Append(pieces[place]);
            }
        }
    }

    private static string Numbered(string part, int count) => !part.AsSpan().ContainsAny('#', '@') ? part
        : part.Replace("#", count.ToString(CultureInfo.InvariantCulture)).Replace("@", (count + 1).ToString(CultureInfo.InvariantCulture));
}
