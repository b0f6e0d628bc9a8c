using CsCheck;
using MibLookup.Model;
using MibLookup.Store.Search;

namespace MibLookup.Store.Tests.Search;

public sealed class SearchTests : IDisposable
{
    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_name_is_found_however_it_is_typed()
    {
        string[] spellings = ["ifHCInOctets", "IFHCINOCTETS", "hc in octets", "hcinoctets", "ifhcino", "hc in octet", "IF-MIB::ifHCInOctets.7", ".1.3.6.1.2.1.31.1.1.1.6.7"];

        Assert.All(spellings, spelling => Assert.Equal("ifHCInOctets", Names(spelling)[0]));
        Assert.Equal("system", Names("system")[0]);
    }

    [Fact]
    public void A_modules_name_gives_its_identity_and_then_its_items()
    {
        var results = Search(new("if-mib"));

        Assert.Equal("ifMIB", results[0].Name);
        Assert.All(results, result => Assert.Equal("IF-MIB", result.Module));
    }

    [Fact]
    public void Names_come_before_descriptions_and_current_objects_before_obsolete_ones_and_groups()
    {
        Import(
            "acmeZebraGroup OBJECT-GROUP OBJECTS { acmeZebraNew } STATUS current DESCRIPTION \"Some.\" ::= { acmeMIB 4 }\n",
            SampleMib.Object("acmeZebraOld", "acmeMIB 1").Replace("current", "obsolete"),
            SampleMib.Object("acmeHorse", "acmeMIB 2", description: "Not a zebra."),
            SampleMib.Object("acmeZebraNew", "acmeMIB 3"));

        var names = Names("zebras");

        Assert.Equal(["acmeZebraNew", "acmeZebraGroup", "acmeZebraOld", "acmeHorse"], names);
    }

    [Fact]
    public void A_standard_item_comes_before_a_vendors_and_stands_for_its_copies()
    {
        Import(
            SampleMib.Object("acmeProcessorLoad", "acmeMIB 1", description: "The processor load."),
            SampleMib.Object("hrProcessorLoad", "iso 3 6 1 2 1 25 3 3 1 2", description: "The processor load."));

        var results = Search(new("processor load")).Where(result => !result.Approximate);

        Assert.Equal(["HOST-RESOURCES-MIB::hrProcessorLoad", "ACME-MIB::acmeProcessorLoad"], results.Take(2).Select(result => $"{result.Module}::{result.Name}"));
        Assert.Single(results, result => result.Name == "hrProcessorLoad");
    }

    [Fact]
    public void A_snippet_shows_the_matching_words_or_labels()
    {
        var padding = string.Concat(Enumerable.Repeat("Other words.\n   ", 30));
        Import(
            SampleMib.Object("acmeLong", "acmeMIB 1", description: $"{padding}Counts zebras. {padding}"),
            SampleMib.Object("acmeKind", "acmeMIB 2", syntax: "INTEGER { horse(1), plainsZebra(2) }", description: "The animal."));

        var snippets = Search(new("zebra")).ToDictionary(result => result.Name, result => result.Snippet);

        Assert.Matches("^… .{0,60}Counts zebras. Other .{0,200} …$", snippets["acmeLong"]);
        Assert.Equal("The animal. Values: plainsZebra(2)", snippets["acmeKind"]);
    }

    [Fact]
    public void When_no_item_has_all_the_words_those_with_most_of_them_answer()
    {
        Import(
            SampleMib.Object("acmeHerd", "acmeMIB 1", description: "Zebras, gnus and okapis."),
            SampleMib.Object("acmeLoner", "acmeMIB 2", description: "A lion."));

        var result = Assert.Single(Search(new("zebra gnu okapi lion unicorn")));

        Assert.Equal(("acmeHerd", true), (result.Name, result.Approximate));
        Assert.Empty(Names("unicorn"));
    }

    [Fact]
    public void Filters_keep_a_kind_a_module_or_a_subtree()
    {
        var (udp, mib2) = (Oid.Parse("1.3.6.1.2.1.7"), Oid.Parse("1.3.6.1.2.1"));
        Import(SampleMib.Object("acmeErrors", "acmeMIB 1"));

        Assert.Equal([ItemKind.Scalar], Search(new("errors") { Kind = ItemKind.Scalar }).Select(result => result.Kind).Distinct());
        Assert.Equal(["RFC1213-MIB"], Search(new("errors") { Module = "rfc1213-mib" }).Select(result => result.Module).Distinct());
        Assert.Equal([udp], Search(new("errors") { Subtree = udp }).Select(result => result.Oid!.Prefix(udp.Length)).Distinct());
        Assert.Equal([mib2], Search(new("errors", 500) { Subtree = mib2 }).Select(result => result.Oid!.Prefix(mib2.Length)).Distinct());
        Assert.Equal("acmeErrors", Assert.Single(Search(new("errors") { Subtree = Oid.Parse("1.3.6.1.4") })).Name);
    }

    [Fact]
    public void What_a_user_types_is_never_query_syntax()
    {
        Import(SampleMib.Object("acmeHerd", "acmeMIB 1", description: "Zebras. Größe 温度."));
        string[] queries =
        [
            "\"zebra", "zebra*", "-zebra", "NOT zebra", "NEAR(zebra)", "Tokens:zebra", "^zebra\0", "(zebra OR", "$n_zebra'", "\uD800zebra", "größe", "温度",
            string.Concat(Enumerable.Repeat("zebra gnu ", 1000)),
        ];

        Assert.All(queries, query => Assert.Contains("acmeHerd", Names(query)));
        Assert.All(["", " ", "\0", "\"\"", "*", "%", "_"], query => Assert.Empty(Names(query)));
        Gen.String[Gen.Char["ifInOctes019 \"*-:.[]()^$_\0é温\uD83D"], 0, 30].Sample(
            text => Search(new(text, 5)).Count <= 5 && store.Catalog.Complete(text, 5).Count <= 5, seed: "0000000000000", iter: 300);
    }

    [Fact]
    public void The_index_follows_new_editions_and_removals()
    {
        Import(SampleMib.Object("acmeZebra", "acmeMIB 1"));
        store.Import(SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeOkapi", "acmeMIB 1"), lastUpdated: "202501010000Z"));

        Assert.Empty(Names("zebra"));
        Assert.Equal("acmeZebra", Names("acmeZebra")[0]);
        Assert.Equal(["acmeOkapi"], Names("okapi"));

        // The next module's items take over the ids.
        store.Store.Remove("ACME-MIB");
        Import(SampleMib.Object("acmeGnu", "acmeMIB 1"));

        Assert.Empty(Names("zebra okapi"));
        Assert.Equal(["acmeGnu"], Names("gnu"));
        Assert.Equal(0, store.Catalog.Read(session => session.Number("SELECT (SELECT count(*) FROM Words) - (SELECT count(*) FROM Items)")));
    }

    [Fact]
    public void A_private_module_leaves_no_trace()
    {
        Import(SampleMib.Object("acmeZebra", "acmeMIB 1"));
        using var guarded = MibStore.Open(store.DataDirectory, privateModules: new ModulePatterns(["ACME-*"]));

        Assert.All(["zebra", "acmeZebra", "acmez", "ACME-MIB", "1.3.6.1.4.1.99.1"], text =>
        {
            Assert.Contains(guarded.Catalog.Search(new(text)).Results, result => result.Name == "acmeZebra");
            Assert.DoesNotContain(guarded.PublicCatalog.Search(new(text)).Results, result => result.Module == "ACME-MIB");
        });
        Assert.NotEmpty(guarded.Catalog.Complete("acme", 10));
        Assert.Empty(guarded.PublicCatalog.Complete("acme", 10));
    }

    [Fact]
    public void Standard_names_are_completed_first_however_many_others_sort_before_them()
    {
        Import([.. Enumerable.Range(1, 100).Select(arc => SampleMib.Object($"ifHA{arc}", $"acmeMIB {arc}"))]);

        Assert.Equal(["ifHighSpeed", "ifHCInOctets", "ifHCOutOctets"], store.Catalog.Complete("IFH", 3).Select(completion => completion.Name));
        Assert.Equal([new NameCompletion("IF-MIB", "IF-MIB", Kind: null)], store.Catalog.Complete("if-", 10));
        Assert.Equal([new NameCompletion("ifDescr", "IF-MIB", ItemKind.Column)], store.Catalog.Complete("ifdes", 10));
        Assert.Equal("ifHA7", store.Catalog.Complete("ifha7", 10)[0].Name);
    }

    private void Import(params string[] definitions) =>
        store.Import(SampleMib.Module("ACME-MIB", "acme", 99, string.Concat(definitions), imports: "OBJECT-GROUP FROM SNMPv2-CONF"));

    private IReadOnlyList<SearchResult> Search(SearchQuery query) => store.Catalog.Search(query).Results;

    private List<string> Names(string text) => [.. Search(new(text)).Select(result => result.Name)];
}
