using MibLookup.Store.Tests;

[assembly: AssemblyFixture(typeof(VendorStore))]

namespace MibLookup.Store.Tests;

/// <summary>One store with the standard, vendor and untidy sets, filled on first use, for all tests to read.</summary>
public sealed class VendorStore : IDisposable
{
    private readonly Lazy<TestStore> store = new(() =>
    {
        string[] sets = [Corpus.Standard, Corpus.PathTo("corpus/vendor.tar.xz"), Corpus.PathTo("corpus/untidy.tar.xz")];
        var filled = new TestStore();
        filled.Store.Import(sets);
        return filled;
    });

    public Catalog Catalog => store.Value.Catalog;

    public void Dispose()
    {
        if (store.IsValueCreated)
        {
            store.Value.Dispose();
        }
    }
}
