using System.Net;
using System.Security.Cryptography;
using MibLookup.Compiler.Files;
using MibLookup.Server.Settings;
using MibLookup.Server.Throttling;

namespace MibLookup.Server.Remote;

internal sealed record DownloadedText(Place Place, byte[] Text, IReadOnlyList<string> Imports);

/// <summary>Gets one module's text from the first place that has the right one.</summary>
internal sealed partial class TextDownloader(SourceClient client, ServerSettings settings, RemoteLimits limits, FetchAllowance allowance, TimeProvider clock, ILogger<TextDownloader> logger)
{
    private const int MostPlaces = 8;

    // The places that gave no text, and where they said it is, if they did.
    private readonly Memo<Place, Elsewhere.Referral?> spent = new(clock, capacity: 10_000);

    /// <summary>Tries the places in their order. One that is slow to answer goes on, but the next is tried beside it.</summary>
    public async Task<DownloadedText?> DownloadAsync(IEnumerable<Place> places, CancellationToken cancellation)
    {
        List<Task<DownloadedText?>> running = [];
        foreach (var place in places.Where(place => !IsSpent(place)).Take(MostPlaces))
        {
            running.Add(TryAsync(place, cancellation));
            if (await FirstTextAsync(running, Task.Delay(limits.HeadStart, cancellation)) is { } text)
            {
                return text;
            }
        }

        return await FirstTextAsync(running, until: null);
    }

    /// <summary>Leaves a place untried for a while, or until its module is announced again.</summary>
    public void Avoid(Place place, TimeSpan time) => spent.Set(place, null, time);

    public bool IsSpent(Place place) => spent.TryGet(place, out _);

    /// <summary>Where an upstream has lately said to go for the module.</summary>
    public Elsewhere.Referral? ReferralAt(Place place) => spent.TryGet(place, out var referral) ? referral : null;

    // No MIB starts with a tag. The reader would take a module out of a page, but a page may show only a part of one.
    private static bool IsWebPage(ReadOnlySpan<byte> text) => text.TrimStart("\uFEFF \t\r\n"u8) is [(byte)'<', ..];

    private static async Task<DownloadedText?> FirstTextAsync(List<Task<DownloadedText?>> running, Task? until)
    {
        while (running.Count > 0)
        {
            var next = Task.WhenAny(running);
            if (until is not null && await Task.WhenAny(next, until) == until)
            {
                return null;
            }

            var finished = await next;
            running.Remove(finished);
            if (await finished is { } text)
            {
                return text;
            }
        }

        return null;
    }

    private async Task<DownloadedText?> TryAsync(Place place, CancellationToken cancellation)
    {
        var compiler = settings.Limits.Compiler;
        allowance.Charge();
        return await client.GetAsync(place.Server, place.Route, compiler.ModuleBytes, cancellation) switch
        {
            null => null,
            { Status: HttpStatusCode.NotFound } => Refuse(place, cause: null),
            { Starter: true } when place.Server.Upstream is not null => Refuse(place, cause: null),
            { ReferredTo: { } source } => Refer(place, source, restricted: false),
            { Status: not HttpStatusCode.OK and var status } => Refuse(place, $"it answered {(int)status}"),
            { Restricted: true } when place.Server.Upstream is { IsTemplate: false } => Refer(place, place.Server.Url, restricted: true),
            { Restricted: true } => Refuse(place, "the module is restricted"),
            { Body: null } => Refuse(place, $"it sent over {compiler.ModuleBytes} bytes (Limits.ModuleBytes)"),
            { Body: var text } when place.Digest?.Equals(Convert.ToHexString(SHA256.HashData(text)), StringComparison.OrdinalIgnoreCase) == false =>
                Refuse(place, "the text does not match its digest"),
            { Body: var text } when place.Server.Upstream is not null && IsWebPage(text) => Refuse(place, "it sent a web page"),
            { Body: var text } => ImportScan.Of(place.Module, text, compiler) is { } imports
                ? new DownloadedText(place, text, imports)
                : Refuse(place, "the text is not that module"),
        };
    }

    private DownloadedText? Refer(Place place, string source, bool restricted)
    {
        spent.Set(place, new Elsewhere.Referral(place.Module, source, restricted), limits.MissTime);
        return null;
    }

    private DownloadedText? Refuse(Place place, string? cause)
    {
        Avoid(place, limits.MissTime);
        if (cause is not null)
        {
            LogRefused(place.Module, place.Server.Url, cause);
        }

        return null;
    }

    [LoggerMessage(LogLevel.Warning, "{Module} was not taken from {Source}: {Cause}.")]
    private partial void LogRefused(string module, string source, string cause);
}
