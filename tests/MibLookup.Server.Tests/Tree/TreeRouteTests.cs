using System.Net;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Tree;

public sealed class TreeRouteTests
{
    [Fact]
    public async Task Children_come_in_arc_order_a_page_at_a_time()
    {
        var server = await StarterServer.GetAsync();

        var first = await server.GetJsonAsync<ChildPage>("/oid/1.3.6.1.2.1.2.2.1/children?limit=9");
        var rest = await server.GetJsonAsync<ChildPage>($"/oid/1.3.6.1.2.1.2.2.1/children?after={first.Next}");

        Assert.Equal(9, first.Children.Count);
        Assert.Equal(Enumerable.Range(1, 22), first.Children.Concat(rest.Children).Select(child => (int)child.Oid.Arcs[^1]));
        Assert.Equal("ifInOctets", rest.Children[0].Name);
        Assert.Null(rest.Next);
    }

    [Fact]
    public async Task The_tree_starts_at_its_roots()
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains((await server.GetJsonAsync<ChildPage>("/oid/children")).Children, root => root.Oid == new Oid(1) && root.HasChildren);
    }

    [Fact]
    public async Task A_name_stands_for_its_OID()
    {
        var server = await StarterServer.GetAsync();

        Assert.Equal("ifEntry", Assert.Single((await server.GetJsonAsync<ChildPage>("/oid/ifTable/children")).Children).Name);
    }

    [Fact]
    public async Task A_leaf_has_no_children()
    {
        var server = await StarterServer.GetAsync();

        Assert.Empty((await server.GetJsonAsync<ChildPage>("/oid/1.3.6.1.2.1.1.1/children")).Children);
    }

    [Fact]
    public async Task A_malformed_OID_is_a_400_that_says_why()
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains("32 bits", (await server.GetProblemAsync("/oid/1.99999999999/children", HttpStatusCode.BadRequest)).Detail);
    }
}
