using System.IO.Compression;
using System.Net;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Sources;

public sealed class SourceRouteTests : IDisposable
{
    private static readonly string Tidy = SampleMib.Module("TIDY-MIB", "tidy", 98, SampleMib.Object("tidyHeat", "tidyMIB 1", description: "Kühler"));

    private static readonly string Untidy = SampleMib.Module(
        "ACME-MIB", "acme", 99, SampleMib.Object("fan_port", "tidyMIB 2", "InterfaceIndex", "Lüfter"), imports: "tidyMIB FROM TIDY-MIB unused FROM GONE-MIB");

    private readonly TempFolder mibs = new();

    public SourceRouteTests()
    {
        mibs.Write("tidy.mib", Tidy);
        mibs.Write("acme.mib", Untidy);
    }

    public void Dispose() => mibs.Dispose();

    [Theory]
    [InlineData("/modules/{0}/source")]
    [InlineData("/asn1/{0}")]
    public async Task A_text_comes_plain_repaired_or_in_ascii_each_with_its_own_etag(string route)
    {
        await using var server = await RunningServer.StartAsync(mibs.Path);
        var (acme, tidy) = (route.Replace("{0}", "ACME-MIB"), route.Replace("{0}", "TIDY-MIB"));

        Assert.Equal(Untidy, await server.Http.GetStringAsync(acme));
        Assert.Equal(Tidy, await server.Http.GetStringAsync($"{tidy}?repair=true"));
        Assert.Equal(Untidy.Replace('ü', 'u'), await server.Http.GetStringAsync($"{acme}?ascii=true"));
        Assert.Matches("(?s)^-- ACME-MIB, repaired.*fan-port OBJECT-TYPE.*Lüfter", await server.Http.GetStringAsync($"{acme}?repair=true"));
        Assert.Matches("(?s)fan-port OBJECT-TYPE.*Lufter", await server.Http.GetStringAsync($"{acme}?repair=true&ascii=true"));
        HashSet<string> tags = [];
        foreach (var query in new[] { "", "?repair=true", "?ascii=true", "?repair=true&ascii=true" })
        {
            using var response = await server.Http.GetAsync(tidy + query);
            Assert.True(tags.Add(response.Headers.ETag!.Tag));
        }
    }

    [Fact]
    public async Task A_bundle_holds_the_closure_and_names_what_is_missing_in_a_header()
    {
        await using var server = await RunningServer.StartAsync(mibs.Path);

        using var response = await server.Http.GetAsync("/modules/acme-mib/bundle");

        var files = await UnzipAsync(response);
        Assert.Equal(["ACME-MIB", "SNMPv2-SMI", "SNMPv2-TC", "TIDY-MIB"], files.Keys.Order());
        Assert.Equal(Untidy, files["ACME-MIB"]);
        Assert.Equal(["GONE-MIB"], response.Headers.GetValues("MibLookup-Missing"));
        Assert.Equal("ACME-MIB.zip", response.Content.Headers.ContentDisposition?.FileName);
        await server.GetProblemAsync("/modules/GONE-MIB/bundle", HttpStatusCode.NotFound);

        using var again = new HttpRequestMessage(HttpMethod.Get, "/modules/ACME-MIB/bundle") { Headers = { IfNoneMatch = { response.Headers.ETag! } } };
        using var unchanged = await server.Http.SendAsync(again);
        Assert.Equal(HttpStatusCode.NotModified, unchanged.StatusCode);
    }

    [Fact]
    public async Task A_repaired_bundle_follows_the_repaired_imports_and_loads_in_net_snmp()
    {
        await using var server = await RunningServer.StartAsync(mibs.Path);
        using var folder = new TempFolder();

        using var response = await server.Http.GetAsync("/modules/ACME-MIB/bundle?repair=true&ascii=true");
        var imports = (await server.GetJsonAsync<ImportList>("/modules/ACME-MIB/imports?repair=true&transitive=true")).Imports;

        var files = await UnzipAsync(response);
        Assert.Contains("IF-MIB", files.Keys);
        Assert.Equal(files.Keys.Order(), imports.Select(import => import.Module).Append("ACME-MIB").Order());
        Assert.Equal(["GONE-MIB"], response.Headers.GetValues("MibLookup-Missing"));
        foreach (var (name, text) in files)
        {
            Assert.True(Ascii.IsValid(text));
            folder.Write(name, text);
        }

        var translated = await Tool.RunAsync("snmptranslate", ["-M", folder.Path, "-m", "ALL", "-On", "ACME-MIB::fan-port"]);
        Assert.Equal(".1.3.6.1.4.1.98.2\n", translated.Output);
        Assert.DoesNotContain(folder.Path, translated.Error);
    }

    [Fact]
    public async Task A_private_module_is_in_no_bundle_and_lends_no_name_to_a_repair()
    {
        await using var server = await RunningServer.StartAsync(settings => settings with { Mibs = [mibs.Path], Federation = settings.Federation with { Private = ["TIDY-MIB"] } });

        using var plain = await server.Http.GetAsync("/modules/ACME-MIB/bundle");
        var repaired = await server.Http.GetStringAsync("/modules/ACME-MIB/source?repair=true");

        Assert.DoesNotContain("TIDY-MIB", (await UnzipAsync(plain)).Keys);
        Assert.Equal(["GONE-MIB, TIDY-MIB"], plain.Headers.GetValues("MibLookup-Missing"));
        Assert.Contains("::= { enterprises 98 2 }", repaired);
        await server.GetProblemAsync("/modules/TIDY-MIB/bundle?repair=true", HttpStatusCode.NotFound);
    }

    private static async Task<Dictionary<string, string>> UnzipAsync(HttpResponseMessage response)
    {
        Assert.Equal("application/zip", response.MediaType());
        using var zip = new ZipArchive(await response.Content.ReadAsStreamAsync());
        return zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }
}
