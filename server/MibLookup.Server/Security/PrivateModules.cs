using MibLookup.Server.Settings;
using MibLookup.Store;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Security;

/// <summary>Gives each request the catalog that it may see. Handlers and pages read nothing else, so none can leak a private module.</summary>
internal static class PrivateModules
{
    public static IServiceCollection AddCatalog(this IServiceCollection services, MibStore store) => store.PublicCatalog == store.Catalog
        ? services.AddSingleton(store.Catalog)
        : services.AddScoped<Reader>().AddScoped(scope => scope.GetRequiredService<Reader>().HoldsToken ? store.Catalog : store.PublicCatalog);

    public static void UsePrivateModules(this WebApplication app, ServerSettings settings)
    {
        if (settings.Federation.Private.Count == 0)
        {
            return;
        }

        var token = app.Services.GetRequiredService<AdminToken>();
        app.Use((context, next) =>
        {
            if (token.IsHeldBy(context.Request))
            {
                context.RequestServices.GetRequiredService<Reader>().HoldsToken = true;
                context.Response.ForbidCaching();
            }

            context.Response.Headers.Append(HeaderNames.Vary, HeaderNames.Authorization);
            return next(context);
        });
    }

    private sealed class Reader
    {
        public bool HoldsToken { get; set; }
    }
}
