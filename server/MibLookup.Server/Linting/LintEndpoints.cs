using MibLookup.Compiler;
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
    // A bare list of nodes, which is the densest that real modules get, costs about 15 for each byte.
    private const int WorkPerByte = 18;
    private const int BytesPerEntry = 1024;

    // The page holds the text escaped and several times over, and nobody mends a longer one in a form.
    private const int LongestTextShownAgain = 2 << 20;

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

        var limits = token.IsHeldBy(request) ? settings.Limits.Compiler : LimitsWithoutToken(settings.Limits, files.Count);
        var linter = new Linter(new MibReader(limits), limits, catalog.TextsOf);
        var report = await OwnThread.Run(() => Run(linter, files, cancellation));
        var pasted = request.HttpContext.Features.Get<IFormFeature>()?.Form?[RequestBody.TextField].FirstOrDefault();
        return Answer.Of(report, page: new LintPage(report, pasted?.Length > LongestTextShownAgain ? null : pasted));
    }

    // What is linted is held in memory, so an archive may unpack only to what could have been sent as it is.
    // A small limit on bodies must still leave room for the modules that they import.
    private static CompilerLimits LimitsWithoutToken(LimitSettings limits, int fileCount)
    {
        var bytes = Math.Clamp(limits.RequestBytes, new LimitSettings().RequestBytes, long.MaxValue / WorkPerByte);
        return limits.Compiler with
        {
            ArchiveBytes = limits.RequestBytes / fileCount,
            ArchiveEntries = (int)Math.Min(limits.Compiler.ArchiveEntries, bytes / BytesPerEntry / fileCount),
            Budget = new WorkBudget(WorkPerByte * bytes),
        };
    }

    private static LintReport Run(Linter linter, List<InputFile> files, CancellationToken cancellation)
    {
        try
        {
            return linter.Run(files, imports: [], cancellation);
        }
        catch (OverBudgetException)
        {
            throw new BadHttpRequestException(
                "The body has more definitions, imports or faults than its limit allows for (Limits.RequestBytes, for a request without the token). Send less at once.",
                StatusCodes.Status413PayloadTooLarge);
        }
    }
}
