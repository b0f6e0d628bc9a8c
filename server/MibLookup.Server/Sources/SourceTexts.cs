using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Remote;
using MibLookup.Server.Settings;
using MibLookup.Server.Throttling;
using MibLookup.Store;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Sources;

/// <summary>Sends modules' texts, and counts the downloads.</summary>
internal sealed class SourceTexts(MibStore store, ServerSettings settings)
{
    private readonly ModulePatterns restricted = new(settings.Federation.Restricted);

    public IResult Send(SourceFile file, HttpContext context, DateTimeOffset? lastModified = null)
    {
        LargeAnswers.Admit(context, file.Text.Length);
        Prepare(file.Edition, context);
        var tag = file.Form == TextForm.Plain ? new EntityTagHeaderValue($"\"{file.Edition.Digest}\"") : TagOf(file.Text, file.Form);
        return Results.Bytes(file.Text, "text/plain; charset=utf-8", lastModified: lastModified, entityTag: tag);
    }

    public IResult Send(Bundle bundle, HttpContext context)
    {
        var (root, zip) = (bundle.Files[0], bundle.Zip());
        Prepare(root.Edition, context);
        if (bundle.Missing.Count > 0)
        {
            context.Response.Headers[Bundle.MissingHeader] = bundle.DescribeMissing();
        }

        return Results.Bytes(zip, "application/zip", $"{Bundle.FileNameOf(root)}.zip", entityTag: TagOf(zip, root.Form));
    }

    // Made from the content, since a repaired text also changes with the modules that it imports.
    private static EntityTagHeaderValue TagOf(byte[] content, TextForm form) =>
        ContentTag.Of(content, (form.Repair ? "-repair" : "") + (form.Ascii ? "-ascii" : ""));

    private void Prepare(ModuleSummary edition, HttpContext context)
    {
        var response = context.Response;

        // For a server that asks before the announcement has reached it.
        if (edition.Origin == Origin.Local && restricted.Matches(edition.Name))
        {
            response.Headers[SourceClient.RestrictedHeader] = "true";
        }

        // A server that has this one as its upstream must not take a starter edition for the real module.
        if (edition.Origin == Origin.Starter)
        {
            response.Headers[SourceClient.StarterHeader] = "true";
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
    }
}
