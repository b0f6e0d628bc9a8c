using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Remote;
using MibLookup.Server.Throttling;
using MibLookup.Server.Uploads;
using MibLookup.Store;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Translation;

internal static class TranslateEndpoints
{
    private const string PlainText = "text/plain";

    // A trap's varbinds, or the one OID of a script.
    private const int SmallBodyBytes = 16 * 1024;

    public static void MapTranslate(this IEndpointRouteBuilder app)
    {
        app.MapPost("/translate", TranslateAsync).Takes(CommonParameters.Remote).WithTags("Lookups")
            .WithName("Translate").WithSummary("Names OIDs and shows values: varbinds as JSON, or a walk, a trap log or any text.")
            .WithDescription("A text body gives {text, modules, unknown}. With Accept: text/plain the answer is the translated text alone.")
            .Accepts<TranslateRequest>(isOptional: true, "application/json", PlainText, "*/*")
            .Answers<TranslateAnswer>().Refuses(StatusCodes.Status413PayloadTooLarge).Refuses(StatusCodes.Status429TooManyRequests);
        app.MapRead("/translate", Form).Takes().ExcludeFromDescription();
    }

    private static Answer Form(HttpRequest request)
    {
        if (FormatNegotiation.Choose(request) == AnswerFormat.Html)
        {
            return Answer.Of(new TextTranslation(""));
        }

        request.HttpContext.Response.Headers.Allow = HttpMethods.Post;
        return Answer.Problem(StatusCodes.Status405MethodNotAllowed, "POST varbinds as JSON, or any text with OIDs in it.");
    }

    private static async Task<IResult> TranslateAsync(HttpRequest request, Catalog catalog, RemoteAnswers remote, CostlyWork costly)
    {
        var isSmall = request.ContentLength <= SmallBodyBytes;
        if (isSmall)
        {
            costly.AdmitSmall(request.HttpContext);
        }
        else
        {
            costly.Admit(request.HttpContext);
        }

        var limit = RequestBody.ApplyLimit(request);
        var missing = remote.MissingModulesFor(request);
        var wantsText = WantsPlainText(request);
        try
        {
            var body = await BodyShape.SniffAsync(request, wantsText);

            // Text in and text out takes little memory, and may go on for as long as a log does.
            if (!isSmall && !(body.Kind == BodyKind.Text && wantsText))
            {
                await RequestBody.BufferAsync(request);
                await costly.TakeTurnAsync(request.HttpContext);
            }

            if (body.Kind == BodyKind.Json)
            {
                var answer = await VarbindRequest.TranslateAsync(request, body.Encoding, catalog.Resolver, missing);
                return wantsText ? TypedResults.Text(VarbindRequest.AsLines(answer), PlainTextAnswer.ContentType) : Answer.Of(answer);
            }

            var texts = body.Kind == BodyKind.Form ? (await RequestBody.ReadFilesAsync(request, name: null)).ConvertAll(file => file.Content!) : null;
            var translator = new StreamTranslator(catalog.Resolver, missing);
            if (!wantsText)
            {
                return Answer.Of(await translator.GatherAsync(texts ?? [request.Body], request));
            }

            await PlainTextAnswer.WriteAsync(request.HttpContext, texts, translator);
            return TypedResults.Empty;
        }
        catch (BadHttpRequestException failure) when (failure.StatusCode == StatusCodes.Status413PayloadTooLarge && failure.GetType() != typeof(BadHttpRequestException))
        {
            // Kestrel's own exception does not name the setting.
            throw RequestBody.TooLarge(limit);
        }
    }

    private static bool WantsPlainText(HttpRequest request) =>
        (CommonParameters.Format.TextIn(request) ?? CommonParameters.Encoding.TextIn(request)) is null
        && MediaTypeHeaderValue.TryParseList(request.Headers.Accept, out var ranges)
        && ranges.MaxBy(range => (range.Quality ?? 1, !range.MatchesAllTypes)) is { Quality: not 0 } best
        && best.MediaType.Equals(PlainText, StringComparison.OrdinalIgnoreCase);
}
