using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Pages;

public class ModulePageTests
{
    [Fact]
    public async Task A_long_module_is_cut_into_pages_that_hold_each_item_once()
    {
        using var folder = new TempFolder();
        var objects = Enumerable.Range(1, 700).Select(arc => SampleMib.Object($"long{arc}", $"longMIB {arc}"));
        await using var server = await RunningServer.StartAsync(folder.Write("LONG-MIB", SampleMib.Module("LONG-MIB", "long", 99, string.Concat(objects))));

        var first = await server.PageAsync("/lookup?module=LONG-MIB");
        var second = await server.PageAsync(first.LinkNamed("2"));

        Assert.Equal(500, first.Texts("#items .name").Count);
        Assert.Equal(
            Enumerable.Range(1, 700).Select(arc => $"long{arc}").Prepend("longMIB"),
            first.Texts("#items .name").Concat(second.Texts("#items .name")));
    }

    [Fact]
    public async Task A_missing_import_is_marked_on_the_module_and_on_the_item_that_needs_it()
    {
        using var folder = new TempFolder();
        var text = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1", "Level"), imports: "Level FROM GONE-TC");
        await using var server = await RunningServer.StartAsync(folder.Write("ACME-MIB", text));

        Assert.Contains("GONE-TC", (await server.PageAsync("/modules/ACME-MIB")).TextOf(".notice"));
        Assert.Contains("GONE-TC missing", (await server.PageAsync("/modules/ACME-MIB/imports")).Texts("dt"));
        Assert.Contains("definition is missing", (await server.PageAsync("/lookup?object=acmeLevel")).Facts()["Type"]);
    }

    [Fact]
    public async Task The_next_page_of_modules_keeps_the_filter()
    {
        var server = await StarterServer.GetAsync();

        var first = await server.PageAsync("/modules?prefix=SNMPv2&limit=2");
        var second = await server.PageAsync(first.LinkNamed("Next page"));

        Assert.Equal(["SNMPv2-CONF", "SNMPv2-MIB", "SNMPv2-SMI", "SNMPv2-TC"], first.Texts(".name a").Concat(second.Texts(".name a")));
    }
}
