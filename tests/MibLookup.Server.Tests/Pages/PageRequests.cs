using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Pages;

internal static class PageRequests
{
    public static async Task<HttpResponseMessage> BrowseAsync(this RunningServer server, string url)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, url) { Headers = { { "Accept", "text/html" } } };
        return await server.Http.SendAsync(request);
    }

    public static async Task<IDocument> PageAsync(this RunningServer server, string url, HttpStatusCode status = HttpStatusCode.OK)
    {
        using var response = await server.BrowseAsync(url);
        Assert.Equal((status, "text/html"), (response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        return Parse(await response.Content.ReadAsStringAsync());
    }

    public static IDocument Parse(string html) => new HtmlParser().ParseDocument(html);

    /// <summary>The text of each matching element, with its white space collapsed.</summary>
    public static List<string> Texts(this IDocument page, string selector) =>
        [.. page.QuerySelectorAll(selector).Select(element => string.Join(' ', element.TextContent.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))];

    public static string TextOf(this IDocument page, string selector) => Assert.Single(page.Texts(selector));

    public static Dictionary<string, string> Facts(this IDocument page) => page.Texts(".facts dt").Zip(page.Texts(".facts dd")).ToDictionary();

    public static string LinkNamed(this IDocument page, string text) => page.Links.First(link => link.TextContent == text).GetAttribute("href")!;

    /// <summary>Everything that the page links to, loads or submits to.</summary>
    public static List<string> Addresses(this IDocument page) =>
        [.. page.All.SelectMany(element => element.Attributes).Where(attribute => attribute.Name is "href" or "src" or "action").Select(attribute => attribute.Value)];
}
