using System.Text;
using MibLookup.Compiler.Files;

namespace MibLookup.Store.Tests;

/// <summary>Each test starts with two modules whose sources are stored, and which are not compiled.</summary>
public sealed class InterruptedImportTests : IDisposable
{
    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 32473);

    private readonly TestStore store = new();

    public InterruptedImportTests()
    {
        using var stop = new CancellationTokenSource();
        string[] files = [store.Folder.Write("ACME-MIB", Acme), store.Folder.Write("OTHER-MIB", SampleMib.Module("OTHER-MIB", "other", 32474))];
        Assert.ThrowsAny<OperationCanceledException>(() => store.Store.Import(files, new StopAtCompiling(stop), cancellation: stop.Token));
    }

    private (bool Acme, bool Other) Shown => (store.Catalog.FindSummary("ACME-MIB") is not null, store.Catalog.FindSummary("OTHER-MIB") is not null);

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_module_that_was_left_uncompiled_can_be_removed_and_stays_away()
    {
        Assert.Equal((false, false), Shown);

        Assert.Single(store.Store.Remove("ACME-MIB"));
        store.Store.Refresh([]);

        Assert.Equal((false, true), Shown);
    }

    [Fact]
    public void An_upload_compiles_what_it_brings_and_leaves_the_rest_to_the_next_import()
    {
        store.Store.Import([new InputFile("body", IsNamed: true) { Content = new MemoryStream(Encoding.UTF8.GetBytes(Acme)) }]);
        Assert.Equal((true, false), Shown);

        store.Store.Refresh([]);
        Assert.Equal((true, true), Shown);
    }

    private sealed class StopAtCompiling(CancellationTokenSource stop) : IProgress<ImportProgress>
    {
        public void Report(ImportProgress value)
        {
            if (value.Stage == ImportStage.Compiling)
            {
                stop.Cancel();
            }
        }
    }
}
