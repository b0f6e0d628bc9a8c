using MibLookup.Server.Literals;
using MibLookup.Server.Queries;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Answers;

/// <summary>Chooses the format: by <c>format=</c> or <c>encoding=</c>, else by Accept (RFC 9110, section 12.5.1), else JSON.</summary>
internal static class FormatNegotiation
{
    // In the order in which they win a tie. A wildcard matches only the first media type, which is the one sent.
    private static readonly (AnswerFormat Format, string[] MediaTypes)[] Offers =
    [
        (AnswerFormat.Json, ["application/json", "application/problem+json"]),
        (AnswerFormat.Xml, ["application/xml", "text/xml", "application/problem+xml"]),
        (AnswerFormat.Html, ["text/html", "application/xhtml+xml"]),
        (AnswerFormat.Perl, [LiteralLanguage.Perl.MediaType]),
        (AnswerFormat.Php, [LiteralLanguage.Php.MediaType]),
        (AnswerFormat.Python, [LiteralLanguage.Python.MediaType]),
        (AnswerFormat.Tcl, [LiteralLanguage.Tcl.MediaType]),
    ];

    private enum Specificity
    {
        None,
        AnyType,
        AnySubtype,
        Exact,
    }

    public static AnswerFormat Choose(HttpRequest request) =>
        CommonParameters.Format.ValueIn(request) ?? CommonParameters.Encoding.ValueIn(request) ?? Choose(request.Headers.Accept);

    public static AnswerFormat Choose(StringValues accept)
    {
        // What programs send needs no parsing.
        if (accept is [] or ["*/*" or "application/json"] || !MediaTypeHeaderValue.TryParseList(accept, out var ranges))
        {
            return AnswerFormat.Json;
        }

        var (chosen, best) = (AnswerFormat.Json, default((double Quality, Specificity, int)));
        foreach (var (format, mediaTypes) in Offers)
        {
            var rank = Rank(mediaTypes, ranges);
            if (rank.Quality > 0 && rank.CompareTo(best) > 0)
            {
                (chosen, best) = (format, rank);
            }
        }

        return chosen;
    }

    /// <summary>Ranks an offer by the most specific range that matches it: by quality, then specificity, then place in the header.</summary>
    private static (double Quality, Specificity Specificity, int Earliness) Rank(string[] mediaTypes, IList<MediaTypeHeaderValue> ranges)
    {
        var rank = (Quality: 0.0, Specificity: Specificity.None, Earliness: 0);
        for (var place = 0; place < ranges.Count; place++)
        {
            var (quality, specificity) = (ranges[place].Quality ?? 1, Match(ranges[place], mediaTypes));
            if (specificity != Specificity.None && (specificity, quality).CompareTo((rank.Specificity, rank.Quality)) > 0)
            {
                rank = (quality, specificity, -place);
            }
        }

        return rank;
    }

    private static Specificity Match(MediaTypeHeaderValue range, string[] mediaTypes)
    {
        if (range.MatchesAllTypes)
        {
            return Specificity.AnyType;
        }

        if (range.MatchesAllSubTypes)
        {
            return mediaTypes[0].StartsWith($"{range.Type}/", StringComparison.OrdinalIgnoreCase) ? Specificity.AnySubtype : Specificity.None;
        }

        return mediaTypes.Contains(range.MediaType.Value, StringComparer.OrdinalIgnoreCase) ? Specificity.Exact : Specificity.None;
    }
}
