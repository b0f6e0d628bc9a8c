using System.Text;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Remote;
using MibLookup.Server.Security;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Translation;

/// <summary>Translates a body of varbinds in JSON. It is read element by element, so that a bad varbind fails only itself.</summary>
internal static class VarbindRequest
{
    private const string Example = """{"varbinds": [{"oid": "1.3.6.1.2.1.2.2.1.8.7", "value": "1"}]}""";

    public static async Task<TranslateAnswer> TranslateAsync(HttpRequest request, Encoding? encoding, ObjectResolver resolver, MissingModules? missing)
    {
        using var document = await ParseAsync(request, encoding);
        var varbinds = VarbindsIn(document.RootElement, request);
        var answer = Translate(varbinds, resolver, new WalkSurvey(missing is null ? null : missing.Note), DocumentSize.For(request));
        return missing is not null && await missing.FetchAsync() ? Translate(varbinds, resolver, new WalkSurvey(), DocumentSize.For(request)) : answer;
    }

    /// <summary>One line for each result.</summary>
    public static string AsLines(TranslateAnswer answer) => string.Concat(answer.Results.Select(result =>
    {
        var name = result.Name is null ? OnOneLine(result.Oid) : $"{result.Module}::{result.Name}{(result.Suffix is null ? "" : ".")}{result.Suffix}";
        return (result.Error ?? result.Display) is { } value ? $"{name} = {OnOneLine(value)}\n" : name + "\n";
    }));

    private static string OnOneLine(string text) => text.All(sign => ValueText.IsVisible(sign) && sign is not ('"' or '\\')) ? text : ValueText.Quoted(text);

    private static async Task<JsonDocument> ParseAsync(HttpRequest request, Encoding? encoding)
    {
        await using var transcoded = encoding is null ? null : Encoding.CreateTranscodingStream(request.Body, encoding, Encoding.UTF8, leaveOpen: true);
        try
        {
            return await JsonDocument.ParseAsync(transcoded ?? request.Body, cancellationToken: request.HttpContext.RequestAborted);
        }
        catch (JsonException failure)
        {
            // The message ends with the same place, counted from 0.
            var reason = failure.Message.Split(" LineNumber:")[0];
            throw new BadHttpRequestException($"The body is not valid JSON at line {failure.LineNumber + 1}, column {failure.BytePositionInLine + 1}: {reason}");
        }
    }

    private static JsonElement VarbindsIn(JsonElement root, HttpRequest request)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("varbinds", out var varbinds) || varbinds.ValueKind != JsonValueKind.Array)
        {
            throw new BadHttpRequestException($"The JSON needs an array at $.varbinds, as in {Example}. To have it read as text, send it as text/plain.");
        }

        var services = request.HttpContext.RequestServices;
        var (count, limit) = (varbinds.GetArrayLength(), services.GetRequiredService<ServerSettings>().Limits.Varbinds);
        return count <= limit || services.GetRequiredService<AdminToken>().IsHeldBy(request) ? varbinds : throw new BadHttpRequestException(
            $"The body has {count} varbinds, over the limit of {limit} (Limits.Varbinds, for a request without the token).", StatusCodes.Status413PayloadTooLarge);
    }

    public static TranslateAnswer Translate(JsonElement varbinds, ObjectResolver resolver, WalkSurvey survey, DocumentSize size)
    {
        var translator = new VarbindTranslator(resolver, survey);
        List<VarbindTranslation> results = [];
        foreach (var result in varbinds.EnumerateArray().Select(element => Translate(element, translator)))
        {
            size.Add(result.Oid);
            size.Add(result.Display);
            size.Add(result.Error);
            results.Add(result);
        }

        var report = survey.ToReport();
        return new TranslateAnswer(results) { Modules = report.Modules, Unknown = report.Unknown, Truncated = report.Truncated };
    }

    private static VarbindTranslation Translate(JsonElement element, VarbindTranslator translator)
    {
        string? fault = null;
        var isObject = element.ValueKind == JsonValueKind.Object;
        var oid = isObject ? Field("oid") : TextOf(element, "A varbind");
        if (oid is null)
        {
            return new VarbindTranslation { Oid = "", Partial = true, Error = fault ?? "The varbind has no oid." };
        }

        var result = translator.Translate(isObject ? new Varbind(oid) { Value = Field("value"), Hex = Field("hex") } : new Varbind(oid));
        return fault is null ? result : result with { Error = result.Error ?? fault };

        string? Field(string name) => element.TryGetProperty(name, out var field) ? TextOf(field, name) : null;

        string? TextOf(JsonElement value, string what)
        {
            try
            {
                fault ??= value.ValueKind is JsonValueKind.String or JsonValueKind.Number or JsonValueKind.Null ? null : $"{what} must be a string or a number.";
                return value.ValueKind == JsonValueKind.String ? value.GetString() : value.ValueKind == JsonValueKind.Number ? value.GetRawText() : null;
            }
            catch (InvalidOperationException)
            {
                fault ??= $"{what} is not valid Unicode. Send raw octets as hex.";
                return null;
            }
        }
    }
}
