using System.Net;
using System.Net.Sockets;
using MibLookup.Compiler.Files;

namespace MibLookup.Compiler.Tests.Files;

public sealed class DownloadTests : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public DownloadTests() => listener.Start();

    private string Url => $"http://{listener.LocalEndpoint}/mibs";

    public void Dispose() => listener.Dispose();

    [Fact]
    public async Task A_redirect_to_an_archive_is_followed()
    {
        var zip = Packing.Zip(("a", Reading.Utf8(Reading.Acme)));

        var files = await Fetch(new(), Answer("302 Found\r\nLocation: /latest", []), Answer("200 OK", zip));

        Assert.Equal([$"{Url}/a: ACME-MIB"], files.Summary());
    }

    [Theory]
    [InlineData("404 Not Found", "download-failed", "404")]
    [InlineData("200 OK\r\nContent-Length: 999", "download-failed", "ended")]
    [InlineData("200 OK\r\nContent-Encoding: gzip", "download-failed", "cannot be read")]
    [InlineData("200 OK\r\nContent-Length: 9999999999", "limit-exceeded", "ArchiveBytes")]
    public async Task A_bad_answer_is_an_error_that_names_the_cause(string head, string code, string cause)
    {
        var refusal = Assert.Single(await Fetch(new(), Answer(head, Reading.Utf8(Reading.Acme)))).Refusal;

        Assert.Equal(code, refusal?.Code);
        Assert.Contains(cause, refusal?.Message);
    }

    [Fact]
    public async Task An_answer_with_no_length_is_cut_off_at_the_limit() =>
        Assert.Equal([$"{Url}: limit-exceeded"], (await Fetch(new() { ArchiveBytes = 100 }, Answer("200 OK", Reading.Utf8(Reading.Acme)))).Summary());

    [Fact]
    public async Task A_silent_server_is_given_up() => Assert.Contains("DownloadSeconds", Assert.Single(await Fetch(new() { DownloadSeconds = 1 })).Refusal?.Message);

    [Fact]
    public void The_name_of_an_upload_is_never_fetched()
    {
        Assert.Equal(Reading.Acme, Reading.Text(Reading.Acme, Url).Source());
        Assert.False(listener.Pending());
    }

    private static byte[] Answer(string head, byte[] body) => [.. Reading.Utf8($"HTTP/1.1 {head}\r\nConnection: close\r\n\r\n"), .. body];

    private async Task<List<MibFile>> Fetch(CompilerLimits limits, params byte[][] answers)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var reading = Task.Run(() => Reading.Path(Url, limits), cancellation);
        foreach (var answer in answers)
        {
            using var client = await listener.AcceptTcpClientAsync(cancellation);
            using var request = new StreamReader(client.GetStream());
            while (await request.ReadLineAsync(cancellation) is { Length: > 0 })
            {
            }

            await client.GetStream().WriteAsync(answer, cancellation);
        }

        return await reading;
    }
}
