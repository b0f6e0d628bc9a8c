using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using MibLookup.Model;

namespace MibLookup.Server.Tests.Support;

internal sealed record Problem(string Type, string Title, int Status, string Detail, string[]? Suggestions);

/// <summary>Requests that also check the status and media type of what comes back.</summary>
internal static class HttpChecks
{
    public static async Task<T> GetJsonAsync<T>(this RunningServer server, string path)
    {
        using var response = await server.Http.GetAsync(path);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        Assert.Equal("application/json", response.MediaType());
        return WireJson.Default.GetTypeInfo(typeof(T)) is JsonTypeInfo<T> wireType
            ? (await response.Content.ReadFromJsonAsync(wireType))!
            : (await response.Content.ReadFromJsonAsync<T>(JsonSerializerOptions.Web))!;
    }

    public static async Task<Problem> GetProblemAsync(this RunningServer server, string path, HttpStatusCode status)
    {
        using var response = await server.Http.GetAsync(path);
        return await response.ReadProblemAsync(status);
    }

    public static async Task<Problem> ReadProblemAsync(this HttpResponseMessage response, HttpStatusCode status)
    {
        Assert.Equal(status, response.StatusCode);
        Assert.Equal("application/problem+json", response.MediaType());
        var problem = (await response.Content.ReadFromJsonAsync<Problem>())!;
        Assert.Equal((int)status, problem.Status);
        return problem;
    }

    public static async Task<HttpResponseMessage> GetAcceptingAsync(this RunningServer server, string path, string accept)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path);
        request.Headers.TryAddWithoutValidation("Accept", accept);
        return await server.Http.SendAsync(request);
    }

    public static string? MediaType(this HttpResponseMessage response) => response.Content.Headers.ContentType?.MediaType;
}
