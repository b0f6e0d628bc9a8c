namespace MibLookup.Store.Tests;

public sealed class FormatTests : IDisposable
{
    private readonly TestStore store = new();

    public FormatTests() => store.Import(SampleMib.Module("ACME-MIB", "acme", 32473, SampleMib.Object("acmeLevel", "acmeMIB 1")));

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99.0.0')", "newer version")]
    [InlineData("UPDATE Editions SET CompilerVersion = CompilerVersion + 1 WHERE Name = 'ACME-MIB'", "newer version")]
    [InlineData("DROP TABLE __EFMigrationsHistory", "another program")]
    public void A_database_that_is_not_this_versions_to_use_is_refused_untouched(string change, string cause)
    {
        store.Store.Dispose();
        store.Execute(change);

        Assert.Contains(cause, RefuseUntouched(store.DataDirectory).Message);
    }

    [Fact]
    public void The_log_that_a_newer_version_left_in_a_crash_is_untouched_too()
    {
        store.Execute("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99.0.0')");
        var crashed = store.CopyAsIfKilled();

        Assert.Contains("newer version", RefuseUntouched(crashed).Message);
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_untouched()
    {
        store.Store.Dispose();
        File.WriteAllText(store.Database, "These are somebody's notes, and not a database at all.");

        Assert.Contains("not a database", RefuseUntouched(store.DataDirectory).Message);
    }

    [Fact]
    public void A_database_that_was_cut_short_is_refused_untouched()
    {
        store.Store.Dispose();
        File.WriteAllBytes(store.Database, File.ReadAllBytes(store.Database)[..100_000]);

        Assert.Equal(StoreFault.Damaged, RefuseUntouched(store.DataDirectory).Fault);
    }

    [Fact]
    public void An_open_store_changes_no_module_once_a_newer_version_has_written_to_it()
    {
        store.Execute("UPDATE Editions SET CompilerVersion = CompilerVersion + 1");

        Assert.Contains("newer version", Assert.Throws<StoreException>(() => store.Store.Remove("ACME-MIB")).Message);
        Assert.NotNull(store.Catalog.FindSummary("ACME-MIB"));
    }

    [Fact]
    public void After_an_upgrade_the_old_items_answer_until_they_are_compiled_again_from_the_stored_sources()
    {
        store.Execute("UPDATE Editions SET CompilerVersion = CompilerVersion - 1; UPDATE Items SET Description = 'Misread.' WHERE Name = 'acmeLevel'");
        Directory.Delete(store.Folder.PathTo("files"), recursive: true);

        store.Restart();
        var (outdated, before) = (store.Store.CountOutdated(), store.Catalog.FindModule("ACME-MIB")!.Items[^1].Description);
        var report = store.Store.Refresh([]);

        Assert.Equal(("Misread.", "A test object."), (before, store.Catalog.FindModule("ACME-MIB")!.Items[^1].Description));
        Assert.Equal((store.Catalog.Totals().Modules, outdated, 0), (outdated, report.ModulesRecompiled, store.Store.CountOutdated()));
    }

    [Fact]
    public void A_store_of_an_earlier_schema_is_migrated_even_if_a_killed_migration_left_its_lock()
    {
        store.Store.Dispose();
        store.Execute("""
            DROP TABLE Notes; DROP TABLE NoteWords; DELETE FROM __EFMigrationsHistory WHERE MigrationId LIKE '%_Notes';
            INSERT INTO __EFMigrationsLock VALUES (1, '2024-01-01');
            """);

        store.Restart();

        Assert.Equal(1, store.Store.Notes.Put([new("ACME-MIB", "acmeLevel", "hint", "en", "Look here.")]).Added);
        Assert.Single(store.Matches("acmeLevel"));
    }

    private static StoreException RefuseUntouched(string data)
    {
        // The index of the log is scratch memory, which every reader writes to.
        Dictionary<string, byte[]> Files() => Directory.GetFiles(data, "miblookup.db*").Where(file => !file.EndsWith("-shm", StringComparison.Ordinal)).ToDictionary(file => file, File.ReadAllBytes);
        var before = Files();
        var refusal = Assert.Throws<StoreException>(() => MibStore.Open(data));
        Assert.Equal(before, Files());
        return refusal;
    }
}
