using MibLookup.Model;
using MibLookup.Server.Remote;
using MibLookup.Server.Settings;
using MibLookup.Store;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Modules;

/// <summary>Sends modules' texts, and counts the downloads.</summary>
internal sealed class SourceTexts(MibStore store, ServerSettings settings)
{
    private readonly ModulePatterns restricted = new(settings.Federation.Restricted);

    public IResult Send(ModuleSource source, HttpContext context, DateTimeOffset? lastModified = null)
    {
        var (edition, response) = (source.Edition, context.Response);

        // For a server that asks before the announcement has reached it.
        if (edition.Origin == Origin.Local && restricted.Matches(edition.Name))
        {
            response.Headers[SourceClient.RestrictedHeader] = "true";
        }

        // Only then is it known whether the answer is the text or a 304.
        response.OnStarting(() =>
        {
            if (response.StatusCode == StatusCodes.Status200OK && HttpMethods.IsGet(context.Request.Method))
            {
                store.Usage.CountDownload(edition.Name);
            }

            return Task.CompletedTask;
        });
        return Results.Bytes(source.Text, "text/plain; charset=utf-8", lastModified: lastModified, entityTag: new EntityTagHeaderValue($"\"{edition.Digest}\""));
    }
}
