namespace MibLookup.Server.Remote;

internal static class RemoteServices
{
    public static IServiceCollection AddRemoteAnswers(this IServiceCollection services) => services
        .AddSingleton(new RemoteLimits())
        .AddSingleton<FriendTrust>().AddSingleton<SourceClient>().AddSingleton<SourcePoll>().AddSingleton<NameSearch>()
        .AddSingleton<Offers>().AddSingleton<TextDownloader>().AddSingleton<ModuleFetcher>()
        .AddSingleton<SharedFetches>().AddHostedService(provider => provider.GetRequiredService<SharedFetches>())
        .AddSingleton<UpstreamTrail>().AddSingleton<Upstreams>().AddSingleton<UpstreamModules>().AddSingleton<UpstreamLookups>()
        .AddSingleton<RemoteModules>().AddSingleton<NewerEditions>().AddSingleton<RemoteAnswers>()
        .AddHostedService<WithdrawnCopies>().AddHostedService<CopyUpdates>();
}
