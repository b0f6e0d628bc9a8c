using System.Buffers;
using System.Net.Http.Json;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Translation;

internal static class Translating
{
    public static async Task<HttpResponseMessage> PostTranslateAsync(this RunningServer server, HttpContent body, string? accept = null, string query = "")
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/translate" + query) { Content = body };
        request.Headers.TryAddWithoutValidation("Accept", accept ?? "*/*");
        return await server.Http.SendAsync(request);
    }

    public static async Task<string> TranslateTextAsync(this RunningServer server, string text, string query = "")
    {
        using var response = await server.PostTranslateAsync(new StringContent(text), "text/plain", query);
        Assert.Equal("text/plain", response.MediaType());
        return await response.Content.ReadAsStringAsync();
    }

    public static async Task<TextTranslation> ReportOnAsync(this RunningServer server, string text)
    {
        using var response = await server.PostTranslateAsync(new StringContent(text));
        return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync(WireJson.Default.TextTranslation))!;
    }

    public static async Task<TranslateAnswer> TranslateJsonAsync(this RunningServer server, string json, string label = "application/json")
    {
        using var response = await server.PostTranslateAsync(new StringContent(json, Encoding.UTF8, label));
        return (await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync(WireJson.Default.TranslateAnswer))!;
    }

    /// <summary>Runs the translator itself, on the text in pieces of one size.</summary>
    public static byte[] Translate(this ObjectResolver resolver, byte[] text, int pieceBytes = int.MaxValue)
    {
        var output = new ArrayBufferWriter<byte>();
        var translator = new TextTranslator(resolver, output);
        foreach (var piece in text.Chunk(pieceBytes))
        {
            translator.Write(piece);
        }

        translator.Complete();
        return output.WrittenSpan.ToArray();
    }
}
