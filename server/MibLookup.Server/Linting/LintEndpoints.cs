using MibLookup.Compiler.Files;
using MibLookup.Compiler.Linting;
using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Hosting;
using MibLookup.Server.Queries;
using MibLookup.Server.Security;
using MibLookup.Server.Settings;
using MibLookup.Server.Throttling;
using MibLookup.Server.Uploads;
using MibLookup.Store;
using Microsoft.AspNetCore.Http.Features;

namespace MibLookup.Server.Linting;

internal static class LintEndpoints
{
    public static void MapLint(this IEndpointRouteBuilder app)
    {
        app.MapRead("/lint", ShowForm).Takes().ExcludeFromDescription();
        app.MapPost("/lint", LintAsync).Takes(CommonParameters.FileName).WithTags("Modules")
            .WithName("Lint").WithSummary("The diagnostics for a MIB file or an archive, with imports from this server. Nothing is stored.")
            .Answers<LintReport>().Refuses(StatusCodes.Status413PayloadTooLarge).Refuses(StatusCodes.Status429TooManyRequests);
    }

    private static Answer ShowForm(HttpContext context) => FormatNegotiation.Choose(context.Request) == AnswerFormat.Html
        ? Answer.Of(new LintPage())
        : Answer.BadRequest("Send the file to lint as the body of a POST. A browser gets a form here.");

    private static async Task<Answer> LintAsync(
        HttpRequest request, Catalog catalog, ServerSettings settings, AdminToken token, CostlyWork costly, CancellationToken cancellation)
    {
        costly.Admit(request.HttpContext);
        var files = await RequestBody.ReadFilesAsync(request, CommonParameters.FileName.TextIn(request));
        await costly.TakeTurnAsync(request.HttpContext);

        // What is linted is held in memory, so without the token an archive may unpack only to what could have been sent as it is.
        var limits = token.IsHeldBy(request) ? settings.Limits.Compiler
            : settings.Limits.Compiler with { ArchiveBytes = settings.Limits.RequestBytes / files.Count };
        var linter = new Linter(new MibReader(limits), limits, catalog.TextsOf);
        var report = await OwnThread.Run(() => linter.Run(files, imports: [], cancellation));
        var pasted = request.HttpContext.Features.Get<IFormFeature>()?.Form?[RequestBody.TextField].FirstOrDefault();
        return Answer.Of(report, page: new LintPage(report, pasted));
    }
}
