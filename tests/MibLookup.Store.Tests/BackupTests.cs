using System.Text;
using MibLookup.Store.Recovery;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Tests;

public sealed class BackupTests : IDisposable
{
    private readonly TestStore store = new();

    public BackupTests() => store.Import(SampleMib.Module("ACME-MIB", "acme", 32473));

    private string Backup => store.Folder.PathTo("backup.db");

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_backup_is_one_private_file_with_what_was_committed_and_without_the_rows_that_were_deleted()
    {
        store.Import(SampleMib.Module("GONE-MIB", "goneSecret", 32474));
        store.Store.Remove("GONE-MIB");
        using (var importer = new Session(store.Database, "BEGIN IMMEDIATE; DELETE FROM Items;"))
        {
            StoreBackup.Write(store.DataDirectory, Backup);
        }

        Assert.Equal([Backup], Directory.GetFiles(store.Folder.Path));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(Backup) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        Assert.DoesNotContain("goneSecretMIB", Encoding.Latin1.GetString(File.ReadAllBytes(Backup)));
        Assert.Null(StoreBackup.Restore(store.Folder.PathTo("elsewhere"), Backup));
        using var restored = MibStore.Open(store.Folder.PathTo("elsewhere"));
        Assert.Equal(store.Catalog.Export(allEditions: true), restored.Catalog.Export(allEditions: true));
        Assert.True(File.Exists(store.Folder.PathTo("elsewhere/miblookup.db-wal")));
    }

    [Theory]
    [InlineData("data/miblookup.db", "live store")]
    [InlineData("data/miblookup.db-wal", "live store")]
    [InlineData("data/change.lock", "live store")]
    [InlineData("linked-folder/miblookup.db", "live store")]
    [InlineData("linked-file", "live store")]
    [InlineData("files", "a folder")]
    [InlineData("files/0.mib", "not a backup")]
    [InlineData("nowhere/backup.db", "no folder")]
    public void A_backup_is_refused_where_it_would_do_harm(string file, string cause)
    {
        Directory.CreateSymbolicLink(store.Folder.PathTo("linked-folder"), store.DataDirectory);
        File.CreateSymbolicLink(store.Folder.PathTo("linked-file"), store.Database);
        var before = SizesOfFiles();

        Assert.Contains(cause, Assert.Throws<StoreException>(() => StoreBackup.Write(store.DataDirectory, store.Folder.PathTo(file))).Message);
        Assert.Equal(before, SizesOfFiles());
    }

    [Fact]
    public void An_earlier_backup_is_replaced_only_by_a_whole_and_sound_one()
    {
        StoreBackup.Write(store.DataDirectory, Backup);
        StoreBackup.Write(store.DataDirectory, Backup);
        var sound = File.ReadAllBytes(Backup);

        Assert.Throws<OperationCanceledException>(() => StoreBackup.Write(store.DataDirectory, Backup, new CancellationToken(canceled: true)));
        store.Store.Dispose();
        Damage(store.Database);
        Assert.Equal(StoreFault.Damaged, Assert.Throws<StoreException>(() => StoreBackup.Write(store.DataDirectory, Backup)).Fault);

        Assert.Equal(sound, File.ReadAllBytes(Backup));
        Assert.Equal([Backup], Directory.GetFiles(store.Folder.Path));
    }

    [Fact]
    public void A_restore_is_not_spoilt_by_the_log_of_a_crash_and_can_be_undone()
    {
        StoreBackup.Write(store.DataDirectory, Backup);
        store.Import(SampleMib.Module("LATER-MIB", "later", 32474));
        var crashed = store.CopyAsIfKilled();

        var kept = StoreBackup.Restore(crashed, Backup)!;
        Assert.Equal((true, false), Holdings(crashed));
        StoreBackup.Restore(crashed, kept);
        Assert.Equal((true, true), Holdings(crashed));
    }

    [Fact]
    public void A_restore_replaces_a_database_that_is_ruined()
    {
        StoreBackup.Write(store.DataDirectory, Backup);
        store.Store.Dispose();
        File.WriteAllText(store.Database, "Nothing is left of the database that was here.");
        File.WriteAllText(store.Database + "-wal", "Nor of its log.");

        StoreBackup.Restore(store.DataDirectory, Backup);

        Assert.Equal((true, false), Holdings(store.DataDirectory));
    }

    [Fact]
    public void A_restore_is_refused_while_the_store_is_open_and_from_anything_but_a_sound_backup()
    {
        StoreBackup.Write(store.DataDirectory, Backup);
        string Refusal(string file) => Assert.Throws<StoreException>(() => StoreBackup.Restore(store.DataDirectory, file)).Message;

        Assert.Contains("in use", Refusal(Backup));
        store.Store.Dispose();
        var before = File.ReadAllBytes(store.Database);
        Damage(Backup);
        Assert.Contains("damaged", Refusal(Backup));
        Assert.Contains("not a database", Refusal(store.Folder.PathTo("files/0.mib")));
        Assert.Contains("no store", Refusal(store.Folder.Write("empty", "")));
        Assert.Contains("no file", Refusal(store.Folder.PathTo("nowhere")));

        Assert.Equal(before, File.ReadAllBytes(store.Database));
        Assert.Equal([store.Database], Directory.GetFiles(store.DataDirectory, "miblookup.db*"));
    }

    private static void Damage(string database)
    {
        var bytes = File.ReadAllBytes(database);
        bytes.AsSpan(bytes.Length / 2, bytes.Length / 4).Fill(0xFF);
        File.WriteAllBytes(database, bytes);
    }

    private static (bool Acme, bool Later) Holdings(string data)
    {
        using var opened = MibStore.Open(data);
        return (opened.Catalog.FindModule("ACME-MIB") is not null, opened.Catalog.FindModule("LATER-MIB") is not null);
    }

    private Dictionary<string, long> SizesOfFiles() =>
        new DirectoryInfo(store.Folder.Path).GetFiles("*", SearchOption.AllDirectories).ToDictionary(file => file.FullName, file => file.Length);
}
