using System.Text;
using MibLookup.Model;
using MibLookup.Store;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;
using MibLookup.Testing;
using Xunit;

namespace MibLookup.Benchmarks.Faults;

/// <summary>What a store has acknowledged. A module in neither set was in mid-change, and may be there or not.</summary>
internal sealed class Promises
{
    public HashSet<NumberedModule> Stored { get; } = [];

    public HashSet<NumberedModule> Removed { get; } = [];

    public HashSet<NumberedModule> Announced { get; } = [];
}

/// <summary>Checks that a store is sound, keeps its promises, and holds no half of a numbered module.</summary>
internal static class StoreAudit
{
    private static readonly (string Fault, string Query)[] Disagreements =
    [
        ("editions whose items are not as counted", "SELECT count(*) FROM Editions AS e WHERE ItemCount <> (SELECT count(*) FROM Items WHERE Id >= FirstItem AND Id < FirstItem + ItemCount AND EditionId = e.Id)"),
        ("items of no edition", "SELECT (SELECT count(*) FROM Items) - (SELECT total(ItemCount) FROM Editions)"),
        ("items that the search index lacks", $"SELECT count(*) FROM (SELECT Id FROM Items EXCEPT SELECT rowid & ((1 << {IndexWriter.ItemBits}) - 1) FROM Words)"),
        ("entries in the search index of no item", "SELECT (SELECT count(*) FROM Words) - (SELECT count(*) FROM Items)"),
        ("editions with no source", "SELECT count(*) FROM Editions WHERE Id NOT IN (SELECT EditionId FROM Sources)"),
        ("compiled editions with no header", "SELECT count(*) FROM Editions WHERE CompilerVersion > 0 AND Id NOT IN (SELECT EditionId FROM Details)"),
        ("rows that refer to nothing", "SELECT count(*) FROM pragma_foreign_key_check"),
    ];

    /// <summary>Works on a copy of the files, which leaves the recovery of the real ones to the program's next start.</summary>
    /// <returns>Whether the store held unfinished work: a part of the schema, or sources that were still to be compiled.</returns>
    public static bool Check(string data, Promises promises)
    {
        using var copy = new TempFolder();
        foreach (var file in Directory.GetFiles(data, "miblookup.db*"))
        {
            File.Copy(file, copy.PathTo(Path.GetFileName(file)));
        }

        var wasUnfinished = CheckTables(copy.PathTo("miblookup.db"));
        using (var store = MibStore.Open(copy.Path))
        {
            CheckModules(store, promises, isSettled: false);
            store.Refresh([]);
            CheckModules(store, promises, isSettled: true);
        }

        Assert.False(CheckTables(copy.PathTo("miblookup.db")), "Work is still unfinished after a start.");
        return wasUnfinished;
    }

    private static bool CheckTables(string database)
    {
        using var session = new Session(database, setUp: "");
        Assert.Equal(["ok"], session.List("PRAGMA integrity_check", row => row.Text(0)));
        if (session.Number("SELECT count(*) FROM sqlite_schema WHERE name = 'Words'") == 0)
        {
            return true;
        }

        Assert.All(Disagreements, check => Assert.True(session.Number(check.Query) == 0, $"There are {check.Fault}."));
        return session.Number("SELECT count(*) = 0 OR max(IsStale) FROM Editions") != 0;
    }

    private static void CheckModules(MibStore store, Promises promises, bool isSettled)
    {
        var names = store.Catalog.ListModules(prefix: null, after: null, limit: 100_000).Modules.Select(module => module.Name);
        var held = names.Select(NumberedModule.Named).OfType<NumberedModule>().ToHashSet();
        var announced = store.Directory.LoadAll().Where(entry => entry.Via is not null).Select(entry => entry.Announcement.Module.Digest);
        Assert.Empty(promises.Stored.Except(held).Select(lost => $"{lost.Name} is lost"));
        Assert.Empty(promises.Removed.Intersect(held).Select(back => $"{back.Name} is back"));
        Assert.Empty(promises.Announced.ExceptBy(announced, module => module.Offer.Digest).Select(lost => $"the entry of {lost.Name} is lost"));
        Assert.IsType<LookupResult.Found>(store.Catalog.Lookup("ifOperStatus"));
        foreach (var module in held)
        {
            var items = store.Catalog.FindModule(module.Name)!.Items;
            var last = module.ObjectName(module.Objects);
            Assert.Equal(module.Text, Encoding.UTF8.GetString(store.Catalog.FindSource(module.Name)!.Text));
            Assert.Equal(module.Objects, items.Count(item => item.Kind == ItemKind.Scalar));
            Assert.Contains(store.Catalog.Search(new SearchQuery(last, Limit: 1) { Module = module.Name }).Results, result => result.Name == last);
            if (isSettled && module.Host is { } host)
            {
                Assert.Equal(held.Contains(host), items.Any(item => item.Name == module.GuestNode && item.Oid is not null));
            }
        }
    }
}
