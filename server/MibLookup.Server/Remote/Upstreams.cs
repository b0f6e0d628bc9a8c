using MibLookup.Server.Settings;

namespace MibLookup.Server.Remote;

/// <summary>The configured upstreams, and which of them may be asked for what.</summary>
internal sealed class Upstreams(ServerSettings settings, Offers offers, UpstreamTrail trail)
{
    private const int LongestName = 128;

    private readonly Upstream[] all = [.. settings.Upstreams.Distinct().Select(Upstream.Parse).OfType<Upstream>()];

    public bool IsEmpty => all.Length == 0;

    /// <summary>Those that can say which module has a name or an OID.</summary>
    public IEnumerable<Upstream> Servers => Askable.Where(upstream => !upstream.IsTemplate);

    private Upstream[] Askable => trail.HasComeRound ? [] : all;

    /// <summary>Whether a module could have this name. It leaves out paths, and pysmi's guesses at a file's extension.</summary>
    public static bool IsModuleName(string name) =>
        name is [not '-', ..] and { Length: <= LongestName } && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');

    /// <summary>Whether copies that are recorded under this source came from an upstream.</summary>
    public bool Includes(string source) => Array.Exists(all, upstream => upstream.Source.Url == source);

    /// <summary>In the operator's order. None for a module that is private here, or that the directory says is restricted.</summary>
    public IReadOnlyList<Place> PlacesOf(string module) => IsModuleName(module) && !offers.IsPrivate(module)
        ? [.. Askable.Where(upstream => !offers.Forbids(module, upstream.Source.Url)).Select(upstream => Place.Unannounced(module, upstream.Source))]
        : [];
}
