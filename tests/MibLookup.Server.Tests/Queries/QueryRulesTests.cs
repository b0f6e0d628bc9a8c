using System.Net;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Queries;

public sealed class QueryRulesTests
{
    [Theory]
    [InlineData("/lookup?object=ifTable&prefer=newest", "prefer must be latest or standard, not 'newest'")]
    [InlineData("/lookup?object=ifTable&prefer=0", "prefer must be latest or standard")]
    [InlineData("/lookup?object=ifTable&format=yaml", "format must be json, xml")]
    [InlineData("/?encoding=yaml", "encoding must be json, xml")]
    [InlineData("/lookup?object=ifTable&format=json&encoding=xml", "different formats")]
    [InlineData("/lookup?object=ifTable&remote=always", "remote must be fetch, refer or never")]
    [InlineData("/lookup?object=ifTable&prefre=latest", "'prefre' is not a parameter of this route. Did you mean prefer?")]
    [InlineData("/lookup?object=ifTable&colour=red", "Use object, module, prefer")]
    [InlineData("/lookup?object=ifTable&object=ifDescr", "object is given more than once")]
    [InlineData("/modules?limit=0", "limit must be a whole number from 1 to 1000")]
    [InlineData("/modules?limit=1001", "Limits.PageSize")]
    [InlineData("/modules?limit=many", "not 'many'")]
    [InlineData("/modules/IF-MIB/imports?transitive=maybe", "transitive must be true or false")]
    [InlineData("/oid/1.3/children?after=-1", "after must be a whole number")]
    public async Task A_wrong_parameter_is_a_400_that_names_it(string path, string reason)
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains(reason, (await server.GetProblemAsync(path, HttpStatusCode.BadRequest)).Detail);
    }

    [Theory]
    [InlineData("/lookup?object=ifTable&module=&prefer=&remote=&format=")]
    [InlineData("/lookup?OBJECT=ifTable&Format=JSON")]
    public async Task Blank_form_fields_and_capitals_are_no_fault(string path)
    {
        var server = await StarterServer.GetAsync();

        Assert.Equal(await server.Http.GetStringAsync("/lookup?object=ifTable"), await server.Http.GetStringAsync(path));
    }

    [Fact]
    public async Task The_operator_sets_the_size_of_a_page()
    {
        await using var server = await RunningServer.StartAsync(settings => settings with { Limits = new() { PageSize = 3 } });

        Assert.Equal(3, (await server.GetJsonAsync<ModulePage>("/modules")).Modules.Count);
        Assert.Contains("from 1 to 3", (await server.GetProblemAsync("/modules?limit=4", HttpStatusCode.BadRequest)).Detail);
    }
}
