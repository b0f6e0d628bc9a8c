using System.Text;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Remote;
using MibLookup.Server.Throttling;
using MibLookup.Store.Search;
using Microsoft.AspNetCore.Http.Extensions;

namespace MibLookup.Server.Search;

/// <summary>Puts a search to the known sources. Nothing is stored, and nothing that they say is taken on trust.</summary>
internal sealed class RemoteSearch(SourcePoll sources, FetchAllowance allowance)
{
    private const int MostFromSource = 100;
    private const int LongestName = 128;
    private const int LongestSnippet = 400;

    /// <summary>Servers' scores cannot be compared, so their lists take turns, after the exact names. This server's row stands for an item's copies.</summary>
    public async Task<IReadOnlyList<SearchResult>> AddToAsync(IReadOnlyList<SearchResult> own, SearchQuery query, HttpContext context)
    {
        if (!allowance.Open(context))
        {
            throw allowance.Refuse(context);
        }

        if (sources.Start(RouteOf(query), answer => Read(answer, query)) is not { } poll)
        {
            return own;
        }

        var others = (await poll.AnswersAsync(context.RequestAborted)).SelectMany(reply => reply.Answer.Select(result => result with { Source = reply.Source.Url }).Index());
        return
        [
            .. own.Index().Concat(others).DistinctBy(row => (row.Item.Name, row.Item.Oid, row.Item.Oid is null ? row.Item.Module : null))
                .OrderBy(row => (!row.Item.Name.Equals(query.Text.Trim(), StringComparison.OrdinalIgnoreCase), row.Item.Approximate, row.Index))
                .Take(query.Limit).Select(row => row.Item),
        ];
    }

    private static string RouteOf(SearchQuery query)
    {
        (string Name, string? Value)[] parameters =
        [
            ("q", query.Text),
            ("kind", query.Kind?.ToWireName()),
            ("module", query.Module),
            ("subtree", query.Subtree?.ToString()),
            ("limit", $"{Math.Min(query.Limit, MostFromSource)}"),
        ];
        return "/search" + new QueryBuilder(parameters.Where(parameter => parameter.Value is not null).Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Value!)));
    }

    private static List<SearchResult> Read(JsonElement answer, SearchQuery query) =>
        [.. answer.GetProperty("results").EnumerateArray().Take(MostFromSource).Select(ReadResult).OfType<SearchResult>().Where(result => Fits(result, query))];

    private static SearchResult? ReadResult(JsonElement result)
    {
        var oid = Oid.TryParse(Text("oid"), out var parsed) ? parsed : null;
        if (Name("module") is not { } module || Name("name") is not { } name || WireNames.Parse<ItemKind>(Text("kind")) is not { } kind
            || (oid is null) != (kind == ItemKind.Type))
        {
            return null;
        }

        // Control characters could drive the terminal of someone who prints the snippet.
        var snippet = string.Concat((Text("snippet") ?? "").EnumerateRunes().Where(rune => !Rune.IsControl(rune)).Take(LongestSnippet));
        return new SearchResult(module, name, kind, oid, snippet)
        {
            Status = Name("status"),
            Approximate = result.TryGetProperty("approximate", out var flag) && flag.ValueKind == JsonValueKind.True,
        };

        string? Text(string field) => result.TryGetProperty(field, out var value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;

        string? Name(string field) =>
            Text(field) is { Length: > 0 and <= LongestName } text && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_') ? text : null;
    }

    private static bool Fits(SearchResult result, SearchQuery query) =>
        (query.Kind is null || result.Kind == query.Kind)
        && (query.Module is null || result.Module.Equals(query.Module, StringComparison.OrdinalIgnoreCase))
        && (query.Subtree is null || result.Oid?.StartsWith(query.Subtree) == true);
}
