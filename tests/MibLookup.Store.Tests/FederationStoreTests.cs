using System.Text;
using MibLookup.Model;

namespace MibLookup.Store.Tests;

public sealed class FederationStoreTests : IDisposable
{
    private const string North = "https://north.example";
    private static readonly DateTime Now = new(2026, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    private static FetchedText Fetched(string says, string year = "2024", uint arc = 99) => new(
        "ACME-MIB", Encoding.UTF8.GetBytes(SampleMib.Module("ACME-MIB", "acme", arc, SampleMib.Object("level", "acmeMIB 1", description: says), lastUpdated: year + "01010000Z")), North);

    private static DirectoryEntry Entry(string name, string top) => new(
        new Announcement(new ModuleOffer(name, null, null, "ab", [new TopNode("top", Oid.Parse(top))]), North, Now, TimeSpan.FromDays(1)) { Hops = 2 }, North);

    [Fact]
    public void A_fetched_copy_replaces_the_one_before_it_even_if_it_is_older()
    {
        store.Store.AddFetched([Fetched("first")]);
        store.Store.AddFetched([Fetched("second", "2001")]);

        Assert.Equal(("second", Origin.Fetched), store.Matches("level").Select(match => (match.Description, match.Origin)).Single());
        Assert.Equal(North, store.Catalog.FetchedCopies().Single().Source);
        Assert.Empty(store.Catalog.LocalOffers());
    }

    [Fact]
    public void A_fetched_namesake_never_displaces_a_local_module()
    {
        store.Import(Encoding.UTF8.GetString(Fetched("mine", "2001").Text));
        store.Store.AddFetched([Fetched("theirs", "2025", arc: 98)]);

        Assert.Equal("mine", store.Matches("level").Single().Description);
        store.Store.DropFetched([.. store.Catalog.FindEditions("ACME-MIB")!.Editions.Select(edition => edition.Digest)]);
        Assert.Equal(Origin.Local, store.Catalog.FindEditions("ACME-MIB")!.Editions.Single().Origin);
    }

    [Fact]
    public void A_text_that_is_not_the_module_asked_for_is_refused()
    {
        Assert.True(store.Store.AddFetched([Fetched("sly") with { Name = "OTHER-MIB" }]).HasErrors);
        Assert.Empty(store.Catalog.FetchedCopies());
    }

    [Fact]
    public void The_directory_survives_a_restart_and_finds_the_longest_cover_first()
    {
        var (wide, narrow, gone) = (Entry("WIDE-MIB", "1.3.6.1.4.1.9"), Entry("NARROW-MIB", "1.3.6.1.4.1.9.9"), Entry("GONE-MIB", "1.3.6.1.4.1.9"));
        store.Store.Directory.Apply([wide, gone, Entry("NARROW-MIB", "1.3.6.1.4.1.9.9.1")], []);
        store.Store.Directory.Apply([narrow], [gone]);

        store.Restart();

        var directory = store.Store.Directory;
        Assert.Equal(["NARROW-MIB", "WIDE-MIB"], directory.Covering(Oid.Parse("1.3.6.1.4.1.9.9.1.0"), Now).Select(cover => cover.Entry.Announcement.Module.Name));
        Assert.Equivalent(new[] { wide, narrow }.Select(Facts), directory.LoadAll().Select(Facts), strict: true);
        Assert.Empty(directory.Named("WIDE-MIB", Now.AddDays(2)));
        Assert.Equal("WIDE-MIB", directory.Page(null, directory.Page(null, null, 1, Now).Next, 1, Now).Entries.Single().Announcement.Module.Name);

        static string Facts(DirectoryEntry entry) => $"{entry.Announcement with { Module = entry.Announcement.Module with { TopNodes = [] } }} {entry.Announcement.Module.TopNodes[0]}";
    }

    [Fact]
    public void The_public_catalog_shows_no_trace_of_a_private_module()
    {
        store.Import(SampleMib.Module("LAB-MIB", "lab", 99, SampleMib.Object("labSecret", "labMIB 1")));
        using var guarded = MibStore.Open(store.DataDirectory, privateModules: new ModulePatterns(["lab-*", "it's"]));
        var catalog = guarded.PublicCatalog;
        guarded.Usage.CountDownload("LAB-MIB");

        Assert.Empty(Assert.IsType<LookupResult.NotFound>(catalog.Lookup("labSecre")).Suggestions);
        Assert.Equal("enterprises", Assert.IsType<LookupResult.Found>(catalog.Lookup("1.3.6.1.4.1.99.1.0")).Answer.Matches[0].Name);
        Assert.Empty(catalog.Children(Oid.Parse("1.3.6.1.4.1"), after: null, limit: 10).Children);
        Assert.Empty(catalog.LocalOffers());
        Assert.Empty(guarded.Usage.MostDownloaded(catalog, 10));
        Assert.Null(catalog.FindSource("LAB-MIB"));
        Assert.Equal([new UsageCount("LAB-MIB", 1)], guarded.Usage.MostDownloaded(guarded.Catalog, 10));
    }
}
