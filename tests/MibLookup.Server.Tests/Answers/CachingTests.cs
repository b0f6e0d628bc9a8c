using System.IO.Compression;
using System.Net;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Answers;

public class CachingTests
{
    private static async Task<HttpResponseMessage> GetAsync(RunningServer server, string path, string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.TryAddWithoutValidation(header, value);
        return await server.Http.SendAsync(request);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("xml")]
    [InlineData("html")]
    [InlineData("perl")]
    public async Task An_etag_holds_until_that_very_answer_changes(string format)
    {
        using var folder = new TempFolder();
        await using var server = await RunningServer.StartAsync(folder.Write("a", SampleMib.Module("ACME-MIB", "acme", 99)));
        var path = $"/modules/ACME-MIB?format={format}";
        var tag = (await server.Http.GetAsync(path)).Headers.ETag!.ToString();

        server.Store.Import([folder.Write("b", SampleMib.Module("OTHER-MIB", "other", 98))]);
        Assert.Equal(HttpStatusCode.NotModified, (await GetAsync(server, path, "If-None-Match", $"\"other\", {tag}")).StatusCode);

        server.Store.Import([folder.Write("c", SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("added", "acmeMIB 1")))]);
        Assert.Equal(HttpStatusCode.OK, (await GetAsync(server, path, "If-None-Match", tag)).StatusCode);
    }

    [Theory]
    [InlineData("/lookup?object=ifDescr.7", "max-age=60")]
    [InlineData("/modules/IF-MIB", "max-age=60")]
    [InlineData("/lookup?object=enterprises.9", "no-cache")]
    [InlineData("/lookup?object=nothing", "no-cache")]
    [InlineData("/lookup?object=ifDescr&format=html", "no-cache")]
    [InlineData("/modules", "no-cache")]
    public async Task Only_a_definition_may_be_reused_without_asking(string path, string expected) =>
        Assert.Equal(expected, (await (await StarterServer.GetAsync()).Http.GetAsync(path)).Headers.CacheControl!.ToString());

    [Theory]
    [InlineData("/modules/IF-MIB")]
    [InlineData("/modules/IF-MIB/source")]
    public async Task A_large_answer_is_compressed_and_a_small_one_is_not(string path)
    {
        var server = await StarterServer.GetAsync();

        using var large = await GetAsync(server, path, "Accept-Encoding", "gzip");
        using var small = await GetAsync(server, "/lookup?object=ifMtu", "Accept-Encoding", "gzip");

        using var unpacked = new StreamReader(new GZipStream(await large.Content.ReadAsStreamAsync(), CompressionMode.Decompress));
        Assert.Equal(await server.Http.GetStringAsync(path), await unpacked.ReadToEndAsync());
        Assert.Empty(small.Content.Headers.ContentEncoding);
    }
}
