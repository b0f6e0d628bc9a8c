using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Tests;

/// <summary>A real store in a temporary folder.</summary>
internal sealed class TestStore : IDisposable
{
    private int written;

    public TestStore() => Store = MibStore.Open(DataDirectory);

    public TempFolder Folder { get; } = new();

    public string DataDirectory => Folder.PathTo("data");

    public string Database => Path.Combine(DataDirectory, "miblookup.db");

    public MibStore Store { get; private set; }

    public Catalog Catalog => Store.Catalog;

    /// <summary>Imports the texts together, each from a file of its own.</summary>
    public ImportReport Import(params string[] texts) => Store.Import([.. texts.Select(text => Folder.Write($"files/{written++}.mib", text))]);

    /// <summary>Changes the database behind the store's back.</summary>
    public void Execute(string sql) => new Session(Database, sql).Dispose();

    /// <returns>A data folder with the files as they are now, the latest changes only in the log.</returns>
    public string CopyAsIfKilled()
    {
        Folder.Write("killed/miblookup.db", File.ReadAllBytes(Database));
        Folder.Write("killed/miblookup.db-wal", File.ReadAllBytes(Database + "-wal"));
        return Folder.PathTo("killed");
    }

    public void Restart()
    {
        Store.Dispose();
        Store = MibStore.Open(DataDirectory);
    }

    public IReadOnlyList<LookupMatch> Matches(string query, string? module = null, Preference? prefer = null) =>
        Catalog.Lookup(query, module, prefer) is LookupResult.Found found ? found.Answer.Matches : [];

    public void Dispose()
    {
        Store.Dispose();
        Folder.Dispose();
    }
}
