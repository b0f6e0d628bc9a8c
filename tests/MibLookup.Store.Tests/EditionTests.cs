using System.Text;
using MibLookup.Compiler.Editions;
using MibLookup.Model;

namespace MibLookup.Store.Tests;

public sealed class EditionTests : IDisposable
{
    private static readonly string Importer = SampleMib.Module("FAN-MIB", "fan", 50, SampleMib.Object("fanSpeed", "shelf 1"), "shelf FROM ACME-MIB");

    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    private static string Acme(string says, string year = "2024", string more = "") =>
        SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("level", "acmeMIB 1", description: says) + more, lastUpdated: year + "01010000Z");

    private static string Shelf(uint arc, string year) => Acme(year, year, $"shelf OBJECT IDENTIFIER ::= {{ acmeMIB {arc} }}");

    private string? Level => store.Matches("level").Single().Description;

    [Fact]
    public void The_later_revision_answers_and_the_older_only_for_what_was_dropped()
    {
        store.Import(Acme("new", "2024"));
        store.Import(Acme("old", "2001", SampleMib.Object("dropped", "acmeMIB 2")));

        Assert.Equal("new", Level);
        Assert.Equal("new", store.Matches("1.3.6.1.4.1.99.1.0").Single().Description);
        Assert.Equal("dropped", store.Matches("1.3.6.1.4.1.99.2.0").Single().Name);
        Assert.Equal([true, false], store.Catalog.FindEditions("ACME-MIB")!.Editions.Select(edition => edition.Current));
        Assert.DoesNotContain(store.Catalog.Export(allEditions: false), row => row.Name == "dropped");
        Assert.Contains(store.Catalog.Export(allEditions: true), row => row.Name == "dropped");
    }

    [Fact]
    public void At_one_date_fewer_errors_win_and_then_the_later_import()
    {
        store.Import(Acme("first"));
        store.Import(Acme("broken", more: SampleMib.Object("lost", "nowhere 1")));
        Assert.Equal("first", Level);

        store.Import(Acme("second"));
        Assert.Equal("second", Level);

        store.Import(Acme("first"));
        Assert.Equal("first", Level);
    }

    [Fact]
    public void Within_one_import_the_lower_digest_wins()
    {
        store.Import(Acme("a"), Acme("b"), Acme("c"));

        var digests = store.Catalog.FindEditions("ACME-MIB")!.Editions.Select(edition => edition.Digest).ToList();
        Assert.Equal(digests.Order(StringComparer.Ordinal), digests);
    }

    [Fact]
    public void A_local_edition_beats_a_later_starter_until_it_is_removed()
    {
        store.Import(SampleMib.Module("UDP-MIB", "udp", 1, lastUpdated: "9401010000Z").Replace("enterprises 1 }", "mib-2 50 }"));
        Assert.Equal(Origin.Local, store.Matches("udpMIB").Single().Origin);

        Assert.Single(store.Store.Remove("UDP-MIB"));

        Assert.Equal(Origin.Starter, store.Matches("udpMIB").Single().Origin);
        Assert.Empty(store.Store.Remove("UDP-MIB"));
    }

    [Fact]
    public void Two_modules_that_share_a_name_answer_side_by_side()
    {
        store.Store.Import([Corpus.PathTo("corpus/rfc/rfc1565.txt"), Corpus.PathTo("corpus/rfc/rfc2564.txt")]);

        Assert.Equal("APPLICATION-MIB::applName", store.Matches("1.3.6.1.2.1.27.1.1.2.1").Single().QualifiedName);
        Assert.Equal("APPLICATION-MIB::applicationMib", store.Matches("1.3.6.1.2.1.62").Single().QualifiedName);
        Assert.Equal(["1.3.6.1.2.1.62", "1.3.6.1.2.1.27"], store.Catalog.ListModules("APPLICATION", after: null, limit: 1).Modules.Select(module => $"{module.Identity}"));
    }

    [Theory]
    [InlineData("{ private 1 }", "{ private 9 }", Origin.Starter)]
    [InlineData("Counter64 ::=", "Counter46 ::=", Origin.Starter)]
    [InlineData("BEGIN", "BEGIN -- Acme's copy", Origin.Local)]
    public void A_copy_of_a_base_module_takes_over_only_if_it_is_true(string original, string altered, Origin current)
    {
        store.Import(Encoding.UTF8.GetString(StarterEditions.All.Single(edition => edition.Name == "SNMPv2-SMI").Text).Replace(original, altered));
        store.Import(Acme("sound"));

        Assert.Equal(current, store.Catalog.FindSummary("SNMPv2-SMI")!.Origin);
        Assert.Equal("1.3.6.1.4.1.99.1", $"{store.Matches("level").Single().Oid}");
        Assert.Equal(BaseType.Unsigned64, store.Matches("ifHCInOctets").Single().Syntax!.Base);
    }

    [Fact]
    public void An_importer_follows_its_import_as_that_arrives_moves_and_goes()
    {
        Assert.Equal([new MissingModule("ACME-MIB", 1)], store.Import(Importer).MissingModules);
        Assert.Single(store.Matches("fanMIB"));

        store.Import(Shelf(7, "2020"));
        Assert.Equal("1.3.6.1.4.1.99.7.1", $"{store.Matches("fanSpeed").Single().Oid}");
        Assert.Equal(0, store.Catalog.FindDiagnostics("FAN-MIB")!.Errors);

        store.Import(Shelf(8, "2021"));
        Assert.Equal("1.3.6.1.4.1.99.8.1", $"{store.Matches("fanSpeed").Single().Oid}");

        store.Store.Remove("ACME-MIB");
        Assert.Empty(store.Matches("fanSpeed"));
        Assert.Contains(store.Catalog.FindDiagnostics("FAN-MIB")!.Diagnostics, diagnostic => diagnostic.Code == "missing-module");
    }

    [Fact]
    public void A_reworded_edition_compiles_no_importer_again()
    {
        store.Import(Importer, Shelf(7, "2020"));

        Assert.Equal(0, store.Import(Shelf(7, "2021")).ModulesRecompiled);
    }

    [Fact]
    public void A_removed_module_comes_back_when_its_folder_is_imported_again()
    {
        store.Import(Acme("here"));
        store.Store.Remove("acme-mib");

        store.Store.Import([store.Folder.PathTo("files")]);

        Assert.Equal("here", Level);
    }

    [Fact]
    public void An_import_that_was_cut_short_shows_nothing_and_is_finished_by_the_next()
    {
        using var stop = new CancellationTokenSource();
        var path = store.Folder.Write("acme.mib", Acme("late"));

        Assert.ThrowsAny<OperationCanceledException>(() => store.Store.Import([path], new CancelWhenRead(stop), cancellation: stop.Token));
        Assert.Null(store.Catalog.FindSummary("ACME-MIB"));

        store.Restart();
        store.Store.Refresh([]);
        Assert.Equal("late", Level);
    }

    [Fact]
    public async Task Lookups_go_on_during_imports_and_never_see_half_a_module()
    {
        string Large(int year) => Acme("x", $"{year}", string.Concat(Enumerable.Range(2, 1000).Select(arc => SampleMib.Object($"item{arc}", $"acmeMIB {arc}", description: $"{year}"))));
        store.Import(Large(2000));

        var importing = Task.Run(() => Enumerable.Range(2001, 6).Select(year => store.Import(Large(year))).ToList());
        do
        {
            var module = store.Catalog.FindModule("ACME-MIB")!;
            Assert.Equal(1000, module.Items.Count(item => item.Description == $"{module.LastUpdated!.Value.Year}"));
            Assert.Single(store.Matches("item1001"));
        }
        while (!importing.IsCompleted);

        Assert.All(await importing, report => Assert.Equal(1, report.ModulesAdded));
    }

    private sealed class CancelWhenRead(CancellationTokenSource source) : IProgress<ImportProgress>
    {
        public void Report(ImportProgress value) => source.Cancel();
    }
}
