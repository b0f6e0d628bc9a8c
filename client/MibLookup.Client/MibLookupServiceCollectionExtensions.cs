using MibLookup.Client;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Microsoft.Extensions.DependencyInjection;

public static class MibLookupServiceCollectionExtensions
{
    /// <summary>Registers one <see cref="MibLookupClient"/> for the whole application.</summary>
    public static IServiceCollection AddMibLookup(this IServiceCollection services, Action<MibLookupOptions>? configure = null)
    {
        services.TryAddSingleton(provider =>
        {
            var options = new MibLookupOptions { TimeProvider = provider.GetService<TimeProvider>() ?? TimeProvider.System };
            configure?.Invoke(options);
            return new MibLookupClient(options);
        });
        return services;
    }
}
