using MibLookup.Server.Uploads;
using MibLookup.Store;

namespace MibLookup.Server.Answers;

/// <summary>Gives problem details to the failures that no handler described: unknown routes, wrong methods and exceptions.</summary>
internal sealed partial class ProblemMiddleware(RequestDelegate next, ILogger<ProblemMiddleware> logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;

        // Answers quote what users and MIB authors wrote, so a browser must never guess that one is a page.
        response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await next(context);
            if (response is { StatusCode: >= StatusCodes.Status400BadRequest, HasStarted: false, ContentType: null })
            {
                await Answer.Problem(response.StatusCode, Explain(context)).ExecuteAsync(context);
            }
        }
        catch (OperationCanceledException) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, so there is nobody to tell.
        }
        catch (BadHttpRequestException exception) when (!response.HasStarted)
        {
            await ReplaceResponseAsync(context, Answer.Problem(exception.StatusCode, exception.Message));
        }
        catch (Exception exception) when (!response.HasStarted && AnswerToFault(exception) is { } answer)
        {
            LogFault(context.Request.Method, context.Request.Path, exception.Message);
            await ReplaceResponseAsync(context, answer);
        }
        catch (Exception exception) when (!response.HasStarted)
        {
            LogFailure(exception, context.Request.Method, context.Request.Path);
            await ReplaceResponseAsync(context, Answer.Problem(StatusCodes.Status500InternalServerError, "The server failed. Its log says why."));
        }
    }

    // The exceptions' own messages name the server's files, so those are for the log.
    private static Answer? AnswerToFault(Exception exception) => exception switch
    {
        StoreException { Fault: StoreFault.DiskFull } => Answer.Problem(
            StatusCodes.Status507InsufficientStorage, "The server's disk is full, so the change was not finished. Send it again when there is room."),
        TemporaryFileException => Answer.Problem(
            StatusCodes.Status507InsufficientStorage, "The server cannot hold the body: the disk of its temporary folder is full, or cannot be written."),
        StoreException { Fault: StoreFault.Busy } => Answer.Problem(StatusCodes.Status503ServiceUnavailable, "Another process keeps the store locked. Try again."),
        StoreException { Fault: StoreFault.Damaged } => Answer.Problem(StatusCodes.Status500InternalServerError, "The server's database is damaged."),
        _ => null,
    };

    private static Task ReplaceResponseAsync(HttpContext context, Answer answer)
    {
        context.Response.Clear();
        context.Response.Headers.XContentTypeOptions = "nosniff";
        return answer.ExecuteAsync(context);
    }

    private static string Explain(HttpContext context) => context.Response.StatusCode switch
    {
        StatusCodes.Status404NotFound => $"There is no route {context.Request.Path.Value}. The routes are listed at {context.Request.PathBase}/swagger.",
        StatusCodes.Status405MethodNotAllowed => $"This route does not take {context.Request.Method}. It takes {context.Response.Headers.Allow}.",
        _ => "The server cannot answer this request.",
    };

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed. {Reason}")]
    private partial void LogFault(string method, PathString path, string reason);

    [LoggerMessage(LogLevel.Error, "{Method} {Path} failed.")]
    private partial void LogFailure(Exception exception, string method, PathString path);
}
