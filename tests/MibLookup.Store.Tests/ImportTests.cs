using MibLookup.Model;
using Microsoft.Data.Sqlite;

namespace MibLookup.Store.Tests;

public sealed class ImportTests : IDisposable
{
    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_restart_compiles_only_what_has_changed()
    {
        store.Folder.Write("mibs/a", SampleMib.Module("A-MIB", "a", 1));
        store.Folder.Write("mibs/deeper/b", SampleMib.Module("B-MIB", "b", 2));
        store.Store.Import([store.Folder.PathTo("mibs")]);

        store.Restart();
        store.Folder.Write("mibs/deeper/b", SampleMib.Module("B-MIB", "b", 2, SampleMib.Object("bNew", "bMIB 1")));
        var report = store.Store.Import([store.Folder.PathTo("mibs")]);

        Assert.Equal((1, 1, 0), (report.ModulesAdded, report.ModulesUnchanged, report.ModulesRecompiled));
        Assert.Single(store.Matches("bNew"));
        Assert.Single(store.Matches("aMIB"));
    }

    [Fact]
    public void A_file_that_does_not_compile_is_reported_and_the_others_are_imported()
    {
        var broken = store.Folder.Write("broken.mib", SampleMib.Module("BAD-MIB", "bad", 1, SampleMib.Object("lost", "nowhere 1")));
        var good = store.Folder.Write("good.mib", SampleMib.Module("GOOD-MIB", "good", 2));

        var report = store.Store.Import([broken, store.Folder.PathTo("absent.mib"), store.Folder.Write("notes.txt", "No MIB."), good]);

        Assert.Equal(["unreadable-file", "undefined-name", "no-module"], report.Errors.Select(error => error.Code));
        Assert.Equal((broken, 7), (report.Errors[1].File, report.Errors[1].Line));
        Assert.Single(store.Matches("goodMIB"));
        Assert.Single(store.Matches("badMIB"));
    }

    [Fact]
    public void The_source_comes_back_byte_for_byte_and_its_hash_is_the_digest()
    {
        var text = System.Text.Encoding.UTF8.GetBytes("-- © Acme\r\n" + SampleMib.Module("ACME-MIB", "acme", 99).ReplaceLineEndings("\r\n") + "-- The end\r\n");
        store.Store.Import([store.Folder.Write("acme.my", text)]);

        var source = store.Catalog.FindSource("ACME-MIB")!;

        Assert.Equal(text, source.Text);
        Assert.Equal(Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(text)), source.Edition.Digest);
    }

    [Fact]
    public void Every_standard_module_compiles_with_no_error_and_its_starter_gives_way()
    {
        var report = store.Store.Import([Corpus.Standard]);

        Assert.Empty(report.Errors);
        Assert.Equal(337, report.ModulesAdded);
        var expected = Corpus.ExpectedRows("standard.tsv");
        Assert.Equal(26_264, expected.Count);
        Assert.Empty(expected.Except(store.Catalog.Export(allEditions: false).Select(row => $"{row.Module}\t{row.Name}\t{row.Kind.ToWireName()}\t{row.Oid}")));
        Assert.All(store.Catalog.ListModules(prefix: null, after: null, limit: 1000).Modules, module => Assert.Equal(Origin.Local, module.Origin));
        Assert.All(store.Matches("1.3.6.1.2.1.2.2.1.8.7"), match => Assert.Equal(Origin.Local, match.Origin));
    }

    [Fact]
    public void The_database_is_in_wal_mode_and_its_migrations_match_the_model()
    {
        using var connection = new SqliteConnection($"Data Source={store.DataDirectory}/miblookup.db;Pooling=false");
        connection.Open();
        using var command = new SqliteCommand("PRAGMA journal_mode", connection);
        using var context = new Schema.StoreContext(connection);

        Assert.Equal("wal", command.ExecuteScalar());
        Assert.False(Microsoft.EntityFrameworkCore.RelationalDatabaseFacadeExtensions.HasPendingModelChanges(context.Database));
    }
}
