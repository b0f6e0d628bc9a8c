using MibLookup.Server.Hosting;
using MibLookup.Store;

namespace MibLookup.Server.Diagrams;

/// <summary>A request for a diagram. The catalog is part of it, because what one reader may see of other modules another may not.</summary>
internal sealed record DiagramOrder(Catalog Catalog, string Module, string Digest, bool WithDeprecated);

/// <summary>Makes diagrams one at a time, off the threads that answer lookups, and keeps the latest few.</summary>
internal sealed class DiagramStudio(TimeProvider clock) : IDisposable
{
    private const int Kept = 16;

    private static readonly TimeSpan KeptFor = TimeSpan.FromHours(1);
    private static readonly TimeSpan LayoutTime = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim turn = new(1);
    private readonly Memo<DiagramOrder, Diagram?> diagrams = new(clock, Kept);
    private readonly Memo<DiagramOrder, Drawing?> drawings = new(clock, Kept);

    /// <summary>Null if the edition has been removed meanwhile.</summary>
    public Task<Diagram?> ModelAsync(DiagramOrder order, CancellationToken cancellation) => MakeAsync(diagrams, order, Model, cancellation);

    public Task<Drawing?> DrawAsync(DiagramOrder order, CancellationToken cancellation) => MakeAsync(drawings, order, Draw, cancellation);

    public void Dispose() => turn.Dispose();

    private static Diagram? Model(DiagramOrder order) => order.Catalog.FindModule(order.Module, order.Digest) is { } module
        ? new DiagramBuilder(module, order.WithDeprecated, other => order.Catalog.FindModule(other)).Build()
        : null;

    private Drawing? Draw(DiagramOrder order)
    {
        using var patience = new CancellationTokenSource(LayoutTime, clock);
        return Model(order) is { } diagram ? new Drawing(diagram, patience.Token) : null;
    }

    private async Task<T> MakeAsync<T>(Memo<DiagramOrder, T> memo, DiagramOrder order, Func<DiagramOrder, T> make, CancellationToken cancellation)
    {
        var version = order.Catalog.Version;
        if (memo.TryGet(order, out var made, version))
        {
            return made;
        }

        await turn.WaitAsync(cancellation);
        try
        {
            return memo.TryGet(order, out made, version) ? made : memo.Set(order, await OwnThread.Run(() => make(order)), KeptFor, version);
        }
        finally
        {
            turn.Release();
        }
    }
}
