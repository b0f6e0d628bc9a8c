using MibLookup.Server.Settings;

namespace MibLookup.Server.Federation;

internal static class FederationServices
{
    /// <summary>A server with no friends gets the routes' services only: no thread, no scheduler and no polling.</summary>
    public static void AddFederation(this IServiceCollection services, FederationSettings settings)
    {
        services.AddSingleton<Friendships>().AddSingleton<Inbox>().AddSingleton<PeerThread>().AddSingleton<LocalModules>().AddSingleton<NoticeLog>();
        if (settings.Friends.Count > 0)
        {
            services.AddSingleton<Outboxes>().AddHostedService(provider => provider.GetRequiredService<Outboxes>());
            services.AddFederationJobs(settings);
        }
    }

    public static void UseFederation(this WebApplication app, FederationSettings settings)
    {
        app.MapFederation();
        if (settings.Friends.Count == 0)
        {
            // Only once it listens: a second start by mistake must leave the running server's directory alone.
            app.Lifetime.ApplicationStarted.Register(ActivatorUtilities.CreateInstance<FormerFriends>(app.Services).DropTheirEntries);
        }
    }
}
