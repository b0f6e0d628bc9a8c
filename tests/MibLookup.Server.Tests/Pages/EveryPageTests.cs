using System.Net;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Pages;

public class EveryPageTests
{
    private const string Markup = "<script>alert(1)</script><img src=x onerror='alert(1)'>";

    public static TheoryData<string> Pages { get; } =
    [
        "/",
        "/lookup?object=IF-MIB::ifXTable",
        "/lookup?object=ifCompliance3",
        "/lookup?object=TimeStamp",
        "/lookup?object=system",
        "/lookup?object=ifDescrr",
        "/oid/1.3.6.1.4.1.9.1",
        "/oid/1..3",
        "/oid/children",
        "/oid/1.3.6.1.2.1/children?limit=2",
        "/search",
        "/search?q=interface+errors",
        "/suggest?q=if",
        "/modules",
        "/modules/UDP-MIB",
        "/modules/UDP-MIB/imports?transitive=true",
        "/modules/UDP-MIB/editions",
        "/modules/UDP-MIB/listing",
        "/modules/SNMPv2-TC/importers",
        "/modules/UDP-MIBB",
        "/notes",
        "/lint",
        "/operator",
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_has_a_search_box_and_runs_nothing_inline(string url)
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.BrowseAsync(url);
        var page = PageRequests.Parse(await response.Content.ReadAsStringAsync());

        var policy = Assert.Single(response.Headers.GetValues("Content-Security-Policy"));
        Assert.StartsWith("default-src 'none'", policy);
        Assert.DoesNotContain("unsafe", policy);
        Assert.Empty(page.QuerySelectorAll("script:not([src]), style, [style]"));
        Assert.Single(page.QuerySelectorAll("form[action='/go'] input[name=q]"));
        Assert.Single(page.QuerySelectorAll("h1"));
        Assert.Equal("html", page.Doctype.Name);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Every_link_on_a_page_is_to_this_server_and_works(string url)
    {
        var server = await StarterServer.GetAsync();
        using var response = await server.BrowseAsync(url);
        var page = PageRequests.Parse(await response.Content.ReadAsStringAsync());

        foreach (var address in page.Addresses().Distinct())
        {
            if (address is ['#', .. var id])
            {
                Assert.NotNull(page.GetElementById(id));
                continue;
            }

            Assert.Matches("^/($|[a-z])", address);
            using var target = await server.BrowseAsync(address);
            Assert.True(target.StatusCode < HttpStatusCode.BadRequest, $"{address} gives {target.StatusCode}.");
        }
    }

    [Fact]
    public async Task Every_link_starts_at_the_path_base()
    {
        await using var server = await RunningServer.StartAsync(settings => settings, services => services.AddSingleton<IStartupFilter, UnderMibs>());

        foreach (var url in Pages)
        {
            using var response = await server.BrowseAsync($"/mibs{url.Data}");
            var addresses = PageRequests.Parse(await response.Content.ReadAsStringAsync()).Addresses();

            Assert.NotEmpty(addresses);
            Assert.All(addresses, address => Assert.Matches("^(#|/mibs/)", address));
        }
    }

    [Fact]
    public async Task Markup_in_a_description_is_shown_as_text()
    {
        using var folder = new TempFolder();
        var description = $"{Markup}\n\n - {Markup}\n\n +----+ {Markup}";
        var text = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1", description: description));
        await using var server = await RunningServer.StartAsync(folder.Write("ACME-MIB", text));

        var page = await server.PageAsync("/lookup?object=acmeLevel");

        Assert.Equal([Markup, $"- {Markup}", $"+----+ {Markup}"], page.Texts(".prose > *"));
        Assert.Empty(page.QuerySelectorAll("script:not([src]), [onerror]"));
    }

    [Theory]
    [InlineData("/lookup?object=", "q")]
    [InlineData("/modules?prefix=", "prefix")]
    public async Task Markup_in_a_query_is_shown_as_text(string url, string field)
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.BrowseAsync(url + Uri.EscapeDataString($"\">{Markup}"));
        var page = PageRequests.Parse(await response.Content.ReadAsStringAsync());

        Assert.Equal($"\">{Markup}", page.QuerySelector($"input[name={field}]")!.GetAttribute("value"));
        Assert.Empty(page.QuerySelectorAll("script:not([src]), [onerror]"));
    }

    [Fact]
    public async Task The_style_sheet_is_cached_for_good_only_under_its_version()
    {
        var server = await StarterServer.GetAsync();
        var page = await server.PageAsync("/");

        using var versioned = await server.Http.GetAsync(page.QuerySelector("link[rel=stylesheet]")!.GetAttribute("href"));
        using var stale = await server.Http.GetAsync("/assets/site.css?v=0");

        Assert.Equal("text/css", versioned.Content.Headers.ContentType?.MediaType);
        Assert.Equal(TimeSpan.FromDays(365), versioned.Headers.CacheControl?.MaxAge);
        Assert.True(stale.Headers.CacheControl?.NoCache);
    }

    private sealed class UnderMibs : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.UsePathBase("/mibs"));
    }
}
