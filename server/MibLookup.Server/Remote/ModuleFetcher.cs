using System.Collections.Concurrent;
using MibLookup.Server.Hosting;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Downloads modules with the imports that are missing, and stores them in one change.</summary>
internal sealed partial class ModuleFetcher(
    MibStore store, Offers offers, Upstreams upstreams, TextDownloader downloader, ServerSettings settings, RemoteLimits limits, ILogger<ModuleFetcher> logger)
{
    private const int SideBySide = 8;

    // A text that compiles to something else than was announced never counts as held, and would be fetched for ever.
    private static readonly TimeSpan MisfitTime = TimeSpan.FromHours(6);

    /// <summary>Raised when copies have been stored or dropped.</summary>
    public event Action? Changed;

    /// <param name="modules">For each module, the places to try.</param>
    /// <returns>Whether all of the modules came.</returns>
    public async Task<bool> FetchAsync(IReadOnlyList<IReadOnlyList<Place>> modules, CancellationToken cancellation)
    {
        List<DownloadedText> texts = [];
        var level = await DownloadAsync(modules, texts, cancellation);
        var allCame = level.Count == modules.Count;

        using var importTime = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        importTime.CancelAfter(limits.DownloadTime);
        var seen = level.Select(text => text.Place.Module).ToHashSet(StringComparer.OrdinalIgnoreCase);
        for (int depth = 0, left = limits.Imports; depth < limits.ImportDepth && level.Count > 0; depth++)
        {
            var missing = level.SelectMany(text => text.Imports.Where(seen.Add).Select(import => PlacesOfImport(import, text.Place)))
                .Where(places => places.Count > 0).Take(left).ToList();
            left -= missing.Count;
            level = await DownloadAsync(missing, texts, importTime.Token);
        }

        await StoreAsync(texts, cancellation);
        return allCame;
    }

    public async Task DropAsync(IReadOnlyList<FetchedCopy> copies, string reason, CancellationToken cancellation)
    {
        if (copies.Count == 0)
        {
            return;
        }

        await OwnThread.Run(() => store.DropFetched([.. copies.Select(copy => copy.Edition.Digest)], cancellation));
        foreach (var copy in copies)
        {
            LogDropped(copy.Edition.Name, copy.Source, reason);
        }

        Changed?.Invoke();
    }

    /// <summary>The sources that announce an import, the server that sent its importer, and then the upstreams. None if it is here, or may not be.</summary>
    private IReadOnlyList<Place> PlacesOfImport(string import, Place importer)
    {
        if (offers.IsPrivate(import) || store.Catalog.FindSummary(import) is not null)
        {
            return [];
        }

        return offers.Rank(offers.Named(import)) switch
        {
            null => [.. upstreams.PlacesOf(import).Prepend(Place.Unannounced(import, importer.Server, importer.Announced)).Distinct()],
            { Best.Module.Restricted: true } => [],
            var rivals => [.. Place.Of(rivals).Append(Place.Of(rivals.Entries[0]) with { Server = importer.Server }).Union(upstreams.PlacesOf(import))],
        };
    }

    /// <summary>Adds to <paramref name="texts"/>, which wait in memory, until they fill it. Returns those added.</summary>
    private async Task<List<DownloadedText>> DownloadAsync(IEnumerable<IReadOnlyList<Place>> modules, List<DownloadedText> texts, CancellationToken cancellation)
    {
        var room = (2 * settings.Limits.Compiler.ModuleBytes) - texts.Sum(text => (long)text.Text.Length);
        ConcurrentQueue<DownloadedText> added = [];
        await Parallel.ForEachAsync(modules, new ParallelOptions { MaxDegreeOfParallelism = SideBySide }, async (places, _) =>
        {
            if (Interlocked.Read(ref room) > 0 && await downloader.DownloadAsync(places, cancellation) is { } text)
            {
                Interlocked.Add(ref room, -text.Text.Length);
                added.Enqueue(text);
            }
        });
        texts.AddRange(added);
        return [.. added];
    }

    private async Task StoreAsync(List<DownloadedText> texts, CancellationToken cancellation)
    {
        // A restriction may have been announced during the download.
        texts.RemoveAll(text => offers.Forbids(text.Place.Module, text.Place.Owner));
        if (texts.Count == 0)
        {
            return;
        }

        var report = await OwnThread.Run(() => store.AddFetched(texts.ConvertAll(text => new FetchedText(text.Place.Module, text.Text, text.Place.Owner)), cancellation));
        foreach (var place in texts.Select(text => text.Place).Where(IsMisfit))
        {
            downloader.Avoid(place, MisfitTime);
        }

        if (report.ModulesAdded > 0)
        {
            LogFetched(texts[0].Place.Module, texts[0].Place.Server.Url, texts.Count - 1);
            Changed?.Invoke();
        }
    }

    private bool IsMisfit(Place place) => offers.Named(place.Module).Any(entry =>
        entry.Announcement.Source == place.Owner && entry.Offer.Digest == place.Digest && !offers.IsHeld(entry.Offer));

    [LoggerMessage(LogLevel.Information, "Fetched {Module} from {Source}, and {Others} more with it.")]
    private partial void LogFetched(string module, string source, int others);

    [LoggerMessage(LogLevel.Information, "Dropped the copy of {Module} from {Source}, because it is {Reason}.")]
    private partial void LogDropped(string module, string source, string reason);
}
