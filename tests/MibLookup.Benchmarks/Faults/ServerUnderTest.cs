using MibLookup.Testing;

namespace MibLookup.Benchmarks.Faults;

/// <summary>The real server on the data folder of a working folder, and a client that holds its token.</summary>
internal sealed class ServerUnderTest(ServerProcess process, Uri url) : IDisposable
{
    public const string Token = "a token for the tests of faults";

    public ServerProcess Process => process;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false })
    {
        BaseAddress = url,
        DefaultRequestHeaders = { Authorization = new("Bearer", Token) },
    };

    /// <param name="settings">As environment variables.</param>
    public static async Task<ServerUnderTest> StartAsync(TempFolder folder, Dictionary<string, string>? settings = null, long? fileSizeLimit = null)
    {
        Dictionary<string, string> all = new(settings ?? []) { ["MIBLOOKUP_ADMINTOKEN"] = Token };
        all.TryAdd("MIBLOOKUP_URLS", "http://127.0.0.1:0");
        var process = ServerProcess.Start(folder, [], all, fileSizeLimit);
        return new ServerUnderTest(process, await process.WaitForUrlAsync());
    }

    public static Dictionary<string, string> Befriending(string friendUrl, string publicUrl = "http://mibs.invalid") => new()
    {
        ["MIBLOOKUP_PUBLICURL"] = publicUrl,
        ["MIBLOOKUP_FEDERATION__FRIENDS__0__URL"] = friendUrl,
        ["MIBLOOKUP_FEDERATION__FRIENDS__0__SECRET"] = ScriptedFriend.Secret,
    };

    public Task<HttpResponseMessage> UploadAsync(NumberedModule module) => Http.PostAsync("/modules", new StringContent(module.Text));

    public Task<HttpResponseMessage> RemoveAsync(NumberedModule module) => Http.DeleteAsync($"/modules/{module.Name}");

    public void Dispose()
    {
        Http.Dispose();
        process.Dispose();
    }
}
