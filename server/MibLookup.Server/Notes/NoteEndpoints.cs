using System.Text;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Hosting;
using MibLookup.Server.Queries;
using MibLookup.Server.Security;
using MibLookup.Server.Uploads;
using MibLookup.Store;
using MibLookup.Store.Notes;
using Microsoft.AspNetCore.Http.Features;

namespace MibLookup.Server.Notes;

internal static class NoteEndpoints
{
    private const string OneNote = "/{module}/{name}/{kind}/{language}";

    // Room for the longest text with every character escaped.
    private const int LongestBody = 8 * NoteRules.LongestText;

    private static readonly QueryParameter Module = new("module", "Keeps the notes on this module's items.");
    private static readonly QueryParameter Name = new("name", "Keeps the notes on items of this name.");
    private static readonly QueryParameter Kind = new("kind", "Keeps the notes of this kind.");
    private static readonly QueryParameter Language = new("language", "Keeps the notes in this language and its variants.");
    private static readonly QueryParameter After = new("after", "Starts after this note: the next field of the page before.");
    private static readonly PageSizeParameter Limit = new(usual: 200);
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    public static void MapNotes(this IEndpointRouteBuilder app)
    {
        var notes = app.MapGroup("/notes").WithTags("Notes");

        notes.MapRead("", List).Takes(Module, Name, Kind, Language, After, Limit)
            .WithName("ListNotes").WithSummary("The operator's notes on items, by module and name.")
            .Answers<NotePage>();

        notes.MapPost("", ImportAsync).RequiresToken().Takes(CommonParameters.FileName)
            .WithName("ImportNotes").WithSummary("Writes all the notes of a JSON or CSV file, or none if it has a fault.")
            .Answers<NoteReport>().Refuses(StatusCodes.Status422UnprocessableEntity);

        notes.MapPut(OneNote, PutAsync).RequiresToken().Takes()
            .WithName("PutNote").WithSummary("Writes one note. The body is its text, or JSON with a text field.")
            .Answers<NoteReport>().Refuses(StatusCodes.Status422UnprocessableEntity);

        notes.MapDelete(OneNote, DeleteAsync).RequiresToken().Takes()
            .WithName("DeleteNote").WithSummary("Deletes one note.")
            .Produces(StatusCodes.Status204NoContent).Refuses(StatusCodes.Status404NotFound);
    }

    private static Answer List(HttpRequest request, Catalog catalog) => Answer.Of(catalog.Notes.List(
        new NoteFilter(Module.TextIn(request), Name.TextIn(request), Kind.TextIn(request), Language.TextIn(request)), After.TextIn(request), Limit.ValueIn(request)));

    private static async Task<Answer> ImportAsync(HttpRequest request, MibStore store)
    {
        var uploads = await RequestBody.ReadFilesAsync(request, CommonParameters.FileName.TextIn(request));
        return await OwnThread.Run(() =>
        {
            var files = uploads.ConvertAll(upload => NoteFile.Read(upload.Path, upload.Content!));
            return files.SelectMany(file => file.Faults).ToList() is [_, ..] faults
                ? Unprocessable($"No note was written.\n{string.Join('\n', faults)}")
                : Answer.Of(store.Notes.Put([.. files.SelectMany(file => file.Notes)]));
        });
    }

    private static async Task<Answer> PutAsync(string module, string name, string kind, string language, HttpRequest request, MibStore store)
    {
        var note = new ItemNote(module, name, kind, language, await ReadTextAsync(request));
        return NoteRules.FindFault(note) is { } fault ? Unprocessable(fault) : Answer.Of(await OwnThread.Run(() => store.Notes.Put([NoteRules.Tidy(note)])));
    }

    private static async Task<IResult> DeleteAsync(string module, string name, string kind, string language, MibStore store) =>
        await OwnThread.Run(() => store.Notes.Delete(module, name, kind, language))
            ? Results.NoContent()
            : Answer.NotFound($"{module}::{name} has no note of the kind '{kind}' in the language '{language}'.", []);

    private static async Task<string> ReadTextAsync(HttpRequest request)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = LongestBody;
        try
        {
            using var reader = new StreamReader(request.Body, StrictUtf8, detectEncodingFromByteOrderMarks: false);
            var body = await reader.ReadToEndAsync(request.HttpContext.RequestAborted);
            return request.HasJsonContentType() ? JsonNotes.TextOf(JsonElement.Parse(body), "text") ?? throw new JsonException() : body;
        }
        catch (Exception failure) when (failure is DecoderFallbackException or JsonException)
        {
            throw new BadHttpRequestException("The body must be the note's text in UTF-8, or JSON such as {\"text\": \"show interfaces\"}.");
        }
    }

    private static Answer Unprocessable(string detail) => Answer.Problem(StatusCodes.Status422UnprocessableEntity, detail);
}
