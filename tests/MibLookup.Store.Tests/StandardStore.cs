namespace MibLookup.Store.Tests;

/// <summary>One store with the standard corpus, filled on first use, for the tests of a class to read.</summary>
public sealed class StandardStore : IDisposable
{
    private TestStore? store;

    public Catalog Catalog
    {
        get
        {
            if (store is null)
            {
                var corpus = Corpus.Standard;
                (store = new TestStore()).Store.Import([corpus]);
            }

            return store.Catalog;
        }
    }

    public void Dispose() => store?.Dispose();
}
