using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Translation;

/// <summary>Sends the translation of a text while the text is still arriving.</summary>
internal static class PlainTextAnswer
{
    public const string ContentType = "text/plain; charset=utf-8";

    // Kestrel takes in this much of a body by itself, whatever the handler is waiting for.
    private const int BufferedByKestrel = 256 * 1024;

    // A body of unknown length gets this long to end, or to pass the limit while that can still be answered with a 413.
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(1);

    /// <param name="formTexts">What a form holds, or null if the body itself is the text.</param>
    public static async Task WriteAsync(HttpContext context, IEnumerable<Stream>? formTexts, StreamTranslator translator)
    {
        var (request, aborted) = (context.Request, context.RequestAborted);
        context.Response.ContentType = ContentType;
        context.Response.Headers.Append(HeaderNames.Vary, HeaderNames.Accept);
        if (formTexts is not null || request.ContentLength <= BufferedByKestrel)
        {
            await translator.TranslateAsync((formTexts ?? [request.Body]).Select(text => StreamTranslator.BlocksOf(text, aborted)), survey: null, Send);
            return;
        }

        await using var spool = new BodySpool(request.Body, aborted);
        if (request.ContentLength is null)
        {
            await spool.Filled.WaitAsync(HeadStart, aborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        try
        {
            // A client that is still sending reads nothing, so once its body has failed a write must not go on waiting for it.
            await translator.TranslateAsync([spool.ReadAsync()], survey: null, text => context.Response.Body.WriteAsync(text, spool.Failed));
        }
        catch (Exception) when (spool.Failed.IsCancellationRequested)
        {
            if (!context.Response.HasStarted)
            {
                await spool.Filled;
            }

            // The status has gone out, and only a broken connection can say that the text is not whole.
            context.Abort();
        }

        ValueTask Send(ReadOnlyMemory<byte> text) => context.Response.Body.WriteAsync(text, aborted);
    }
}
