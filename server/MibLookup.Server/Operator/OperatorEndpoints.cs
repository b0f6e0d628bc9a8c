using MibLookup.Server.Answers;
using MibLookup.Server.Modules;
using MibLookup.Server.Pages;
using MibLookup.Server.Queries;
using MibLookup.Server.Security;
using MibLookup.Server.Settings;
using MibLookup.Server.Uploads;
using MibLookup.Store;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace MibLookup.Server.Operator;

/// <summary>The operator's pages. They are for browsers only, and their forms for files go to the API's own routes.</summary>
internal static partial class OperatorEndpoints
{
    private const int LongestSignIn = 16 * 1024;

    private static readonly QueryParameter Module = new("module", "The module to remove.");

    public static void MapOperator(this IEndpointRouteBuilder app)
    {
        var pages = app.MapGroup("/operator").ExcludeFromDescription().AddEndpointFilter(NeverCachedAsync);
        pages.MapRead("", Show).Takes();
        pages.MapPost("/sign-in", SignInAsync).Takes();
        pages.MapPost("/sign-out", SignOut).Takes();
        pages.MapRead("/remove", ConfirmRemoval).Takes(Module, ModuleAnswers.Edition);
        pages.MapPost("/remove", RemoveAsync).RequiresToken().Takes(Module, ModuleAnswers.Edition);
    }

    private static IResult Show(HttpContext context, AdminToken token, Overviews overviews) =>
        Page(token.IsHeldBy(context.Request) ? overviews.Gather() : new SignInForm(token.IsSet), context);

    private static async Task<IResult> SignInAsync(HttpRequest request, AdminToken token, OperatorSessions sessions, ServerSettings settings, ILogger<OperatorSessions> logger)
    {
        var context = request.HttpContext;
        if (!RequestOrigin.IsOwnPage(request, settings.PublicUrl))
        {
            return Answer.Problem(StatusCodes.Status403Forbidden, RequestOrigin.Refusal);
        }

        if (!token.Is(await ReadTokenAsync(request), context))
        {
            token.StopGuessing(context);
            return Page(new SignInForm(token.IsSet, WasRefused: true), context, StatusCodes.Status403Forbidden);
        }

        sessions.SignIn(context);
        LogSignedIn(logger, context.Connection.RemoteIpAddress);
        return BackToStart(context);
    }

    private static IResult SignOut(HttpContext context, OperatorSessions sessions, ServerSettings settings)
    {
        if (!RequestOrigin.IsOwnPage(context.Request, settings.PublicUrl))
        {
            return Answer.Problem(StatusCodes.Status403Forbidden, RequestOrigin.Refusal);
        }

        sessions.SignOut(context);
        return BackToStart(context);
    }

    private static IResult ConfirmRemoval(HttpRequest request, AdminToken token, Catalog catalog)
    {
        if (!token.IsHeldBy(request) || Module.TextIn(request)?.Trim() is not { } name)
        {
            return BackToStart(request.HttpContext);
        }

        var edition = ModuleAnswers.Edition.TextIn(request);
        return catalog.FindSummary(name, edition) is { } found && catalog.FindEditions(name) is { } editions
            ? Page(new RemovalForm(editions, edition is null ? null : found.Digest), request.HttpContext)
            : ModuleAnswers.Missing(catalog, name, edition);
    }

    private static async Task<IResult> RemoveAsync(HttpRequest request, MibStore store, ILogger<MibStore> logger, IHostApplicationLifetime lifetime)
    {
        var name = Module.TextIn(request) ?? "";
        var outcome = await UploadEndpoints.RemoveAsync(name, request, store, logger, lifetime);
        return outcome is NoContent ? Page(new RemovalDone(name), request.HttpContext) : outcome;
    }

    private static async Task<string> ReadTokenAsync(HttpRequest request)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = LongestSignIn;
        try
        {
            return request.HasFormContentType ? (await request.ReadFormAsync())["token"].ToString() : "";
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or NotSupportedException)
        {
            return "";
        }
    }

    private static IResult Page(object page, HttpContext context, int statusCode = StatusCodes.Status200OK) => HtmlAnswers.Render(page, context, statusCode);

    private static IResult BackToStart(HttpContext context)
    {
        context.Response.Headers.Location = new Links(context.Request).Operator;
        return Results.StatusCode(StatusCodes.Status303SeeOther);
    }

    private static ValueTask<object?> NeverCachedAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        call.HttpContext.Response.ForbidCaching();
        return next(call);
    }

    [LoggerMessage(LogLevel.Information, "The operator signed in from {Address}.")]
    private static partial void LogSignedIn(ILogger logger, System.Net.IPAddress? address);
}
