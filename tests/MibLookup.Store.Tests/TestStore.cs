using MibLookup.Model;

namespace MibLookup.Store.Tests;

/// <summary>A real store in a temporary folder.</summary>
internal sealed class TestStore : IDisposable
{
    private int written;

    public TestStore() => Store = MibStore.Open(DataDirectory);

    public TempFolder Folder { get; } = new();

    public string DataDirectory => Folder.PathTo("data");

    public MibStore Store { get; private set; }

    public Catalog Catalog => Store.Catalog;

    /// <summary>Imports the texts together, each from a file of its own.</summary>
    public ImportReport Import(params string[] texts) => Store.Import([.. texts.Select(text => Folder.Write($"files/{written++}.mib", text))]);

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
