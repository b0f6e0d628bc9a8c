using MibLookup.Compiler;
using MibLookup.Federation;

namespace MibLookup.Server.Settings;

/// <summary>Lays each source over the one before, starting from the defaults.</summary>
internal static class SettingsLoader
{
    /// <exception cref="SettingsException">A setting is misspelt or invalid, even if a later source overrides it.</exception>
    public static ServerSettings Load(params IEnumerable<SettingsSource> sources)
    {
        List<string> faults = [];
        var settings = sources.Aggregate(
            new ServerSettings(),
            (earlier, source) => new SettingsSection(source, source.Values, faults).Read(section => ReadServer(section, earlier)));
        if (faults.Count == 0)
        {
            faults.AddRange(FindGaps(settings));
        }

        return faults.Count == 0 ? settings : throw new SettingsException(faults);
    }

    private static ServerSettings ReadServer(SettingsSection section, ServerSettings earlier) => new()
    {
        Urls = section.List(nameof(earlier.Urls), SettingType.ListenUrls) is [_, ..] urls ? [.. urls.SelectMany(url => url)] : earlier.Urls,
        Data = section.Value(nameof(earlier.Data), SettingType.FilePath) ?? earlier.Data,
        Mibs = section.List(nameof(earlier.Mibs), SettingType.FilePath) ?? earlier.Mibs,
        Tls = section.Group(nameof(earlier.Tls), tls => ReadTls(tls, earlier.Tls)),
        PublicUrl = section.Value(nameof(earlier.PublicUrl), SettingType.ServerUrl) ?? earlier.PublicUrl,
        TrustedProxies = section.List(nameof(earlier.TrustedProxies), SettingType.Network) is { } proxies ? [.. proxies.Select(proxy => proxy!.Value)] : earlier.TrustedProxies,
        AdminToken = section.Value(nameof(earlier.AdminToken), SettingType.Secret) ?? earlier.AdminToken,
        Upstreams = section.List(nameof(earlier.Upstreams), SettingType.UpstreamUrl) ?? earlier.Upstreams,
        Federation = section.Group(nameof(earlier.Federation), federation => ReadFederation(federation, earlier.Federation)),
        Limits = section.Group(nameof(earlier.Limits), limits => ReadLimits(limits, earlier.Limits)),
    };

    private static TlsSettings ReadTls(SettingsSection section, TlsSettings earlier) => new(
        section.Value(nameof(earlier.Certificate), SettingType.FilePath) ?? earlier.Certificate,
        section.Value(nameof(earlier.Key), SettingType.FilePath) ?? earlier.Key);

    private static FederationSettings ReadFederation(SettingsSection section, FederationSettings earlier) => new()
    {
        Friends = section.Groups(nameof(earlier.Friends), earlier.Friends, ReadFriend),
        Remote = section.Value(nameof(earlier.Remote), SettingType.Choice<RemoteMode>()) ?? earlier.Remote,
        Mirror = section.Value(nameof(earlier.Mirror), SettingType.Flag) ?? earlier.Mirror,
        Rivals = section.Value(nameof(earlier.Rivals), SettingType.Choice<Rivals>()) ?? earlier.Rivals,
        Restricted = section.List(nameof(earlier.Restricted), SettingType.ModulePattern) ?? earlier.Restricted,
        Private = section.List(nameof(earlier.Private), SettingType.ModulePattern) ?? earlier.Private,
        Heartbeat = section.Value(nameof(earlier.Heartbeat), SettingType.Duration) ?? earlier.Heartbeat,
        Timeout = section.Value(nameof(earlier.Timeout), SettingType.Duration) ?? earlier.Timeout,
    };

    private static FriendSettings ReadFriend(SettingsSection section, FriendSettings? earlier) => new(
        section.Value(nameof(earlier.Url), SettingType.ServerUrl) ?? earlier?.Url ?? "",
        section.Value(nameof(earlier.Secret), SettingType.Secret) ?? earlier?.Secret ?? "");

    private static LimitSettings ReadLimits(SettingsSection section, LimitSettings earlier) => new()
    {
        Compiler = ReadCompilerLimits(section, earlier.Compiler),
        RequestBytes = section.Value(nameof(earlier.RequestBytes), SettingType.LongCount) ?? earlier.RequestBytes,
        Varbinds = section.Value(nameof(earlier.Varbinds), SettingType.Count) ?? earlier.Varbinds,
        FederationMessageBytes = section.Value(nameof(earlier.FederationMessageBytes), SettingType.LongCount) ?? earlier.FederationMessageBytes,
        PageSize = section.Value(nameof(earlier.PageSize), SettingType.Count) ?? earlier.PageSize,
        CostlyPerMinute = section.Value(nameof(earlier.CostlyPerMinute), SettingType.Count) ?? earlier.CostlyPerMinute,
        CostlyAtOnce = section.Value(nameof(earlier.CostlyAtOnce), SettingType.Count) ?? earlier.CostlyAtOnce,
        UnsentBytes = section.Value(nameof(earlier.UnsentBytes), SettingType.LongCount) ?? earlier.UnsentBytes,
    };

    private static CompilerLimits ReadCompilerLimits(SettingsSection section, CompilerLimits earlier) => earlier with
    {
        ModuleBytes = section.Value(nameof(earlier.ModuleBytes), SettingType.Count) ?? earlier.ModuleBytes,
        ArchiveBytes = section.Value(nameof(earlier.ArchiveBytes), SettingType.LongCount) ?? earlier.ArchiveBytes,
        ArchiveEntries = section.Value(nameof(earlier.ArchiveEntries), SettingType.Count) ?? earlier.ArchiveEntries,
        ArchiveDepth = section.Value(nameof(earlier.ArchiveDepth), SettingType.Count) ?? earlier.ArchiveDepth,
        DownloadSeconds = section.Value(nameof(earlier.DownloadSeconds), SettingType.Count) ?? earlier.DownloadSeconds,
        Nesting = section.Value(nameof(earlier.Nesting), SettingType.Count) ?? earlier.Nesting,
    };

    /// <summary>Finds the faults that show only once all sources are in.</summary>
    private static IEnumerable<string> FindGaps(ServerSettings settings)
    {
        var servesHttps = settings.Urls.Any(url => url.StartsWith("https:", StringComparison.Ordinal));
        if (settings.Tls.Certificate is null && (servesHttps || settings.Tls.Key is not null))
        {
            yield return "Tls.Certificate is not set. An https address needs it, and so does Tls.Key.";
        }

        if (settings is { Federation.Friends.Count: > 0, PublicUrl: null })
        {
            yield return "PublicUrl is not set. Federation.Friends needs it: it is the address under which the friends list and reach this server.";
        }

        var urls = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, friend) in settings.Federation.Friends.Index())
        {
            if (friend.Url.Length == 0)
            {
                yield return $"Federation.Friends.{index}.Url is not set.";
            }
            else if (friend.Url.Equals(settings.PublicUrl, StringComparison.OrdinalIgnoreCase))
            {
                yield return $"Federation.Friends.{index}.Url is this server's own PublicUrl.";
            }
            else if (!urls.Add(friend.Url))
            {
                yield return $"Federation.Friends.{index}.Url repeats {friend.Url}.";
            }

            if (friend.Secret.Length == 0)
            {
                yield return $"Federation.Friends.{index}.Secret is not set.";
            }
        }
    }
}
