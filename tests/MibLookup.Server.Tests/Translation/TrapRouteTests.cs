using System.Net;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Translation;

public sealed class TrapRouteTests
{
    [Theory]
    [InlineData("generic=0", "coldStart")]
    [InlineData("enterprise=1.3.6.1.4.1.9&generic=2&specific=0", "linkDown")]
    [InlineData("enterprise=.1.3.6.1.2.1.17&generic=6&specific=2", "topologyChange")]
    [InlineData("enterprise=dot1dBridge&specific=1", "newRoot")]
    [InlineData("enterprise=1.3.6.1.2.1.33.2&generic=6&specific=1", "upsTrapOnBattery")]
    public async Task A_trap_is_found_by_its_numbers(string query, string name)
    {
        var answer = await (await StandardServer.GetAsync()).GetJsonAsync<LookupAnswer>("/trap?" + query);

        Assert.Equal((name, ItemKind.Notification, false), (answer.Matches[0].Name, answer.Matches[0].Kind, answer.Matches[0].Partial));
    }

    [Fact]
    public async Task An_object_at_the_number_is_not_taken_for_the_trap()
    {
        var answer = await (await StarterServer.GetAsync()).GetJsonAsync<LookupAnswer>("/trap?enterprise=system&specific=1");

        Assert.Equal(("1.3.6.1.2.1.1.0.1", true), (answer.Query, answer.Matches[0].Partial));
    }

    [Theory]
    [InlineData("", HttpStatusCode.BadRequest, "enterprise and specific")]
    [InlineData("generic=7", HttpStatusCode.BadRequest, "0 to 6")]
    [InlineData("enterprise=1.3.6&specific=-1", HttpStatusCode.BadRequest, "specific")]
    [InlineData("enterprise=1..3&specific=1", HttpStatusCode.BadRequest, "empty arc")]
    [InlineData("enterprise=nobody&specific=1", HttpStatusCode.NotFound, "nobody")]
    public async Task A_wrong_call_says_why(string query, HttpStatusCode status, string reason) =>
        Assert.Contains(reason, (await (await StarterServer.GetAsync()).GetProblemAsync("/trap?" + query, status)).Detail);
}
