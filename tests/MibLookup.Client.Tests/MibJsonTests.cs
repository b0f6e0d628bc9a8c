using System.Net.Http.Json;
using MibLookup.Client.Tests.Support;
using MibLookup.Model;

namespace MibLookup.Client.Tests;

public sealed class MibJsonTests(RealServer server)
{
    [Fact]
    public async Task A_program_can_make_its_own_request_with_the_public_options()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = server.Url };

        using var response = await http.PostAsJsonAsync("translate", new TranslateRequest([new(RealServer.AcmeHeat + ".0") { Value = "2" }]), MibJson.Options);

        var result = Assert.Single((await response.Content.ReadFromJsonAsync<TranslateAnswer>(MibJson.Options))!.Results);
        Assert.Equal(("acmeHeat", new Oid(0), "hot"), (result.Name, result.Suffix, result.Display));
        Assert.True(MibJson.Options.IsReadOnly);
    }
}
