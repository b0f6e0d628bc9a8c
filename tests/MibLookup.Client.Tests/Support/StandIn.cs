using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace MibLookup.Client.Tests.Support;

internal sealed record Exchange(string Path, string Authorization, string Body, int Status);

/// <summary>A server on loopback that behaves as a test says, and records what it was asked.</summary>
internal sealed class StandIn : IAsyncDisposable
{
    private static readonly HttpClient Http = new();

    private readonly WebApplication app;

    private StandIn(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(async context =>
        {
            var request = context.Request;
            var body = await new StreamReader(request.Body).ReadToEndAsync();
            context.Items["body"] = body;
            context.Response.OnStarting(() =>
            {
                Exchanges.Enqueue(new Exchange(request.Path, request.Headers.Authorization.ToString(), body, context.Response.StatusCode));
                return Task.CompletedTask;
            });
            await answer(context);
        });
    }

    public ConcurrentQueue<Exchange> Exchanges { get; } = [];

    public Uri Url => new(app.Urls.Single());

    public static async Task<StandIn> StartAsync(RequestDelegate answer)
    {
        var server = new StandIn(answer);
        await server.app.StartAsync();
        return server;
    }

    public static Task<StandIn> AnsweringAsync(int status, string body = "") => StartAsync(context =>
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsync(body);
    });

    public static Task<StandIn> ReferringAsync(Func<HttpRequest, string> location) => StartAsync(context =>
    {
        context.Response.Redirect(location(context.Request), permanent: false, preserveMethod: true);
        return Task.CompletedTask;
    });

    /// <summary>Passes requests on to a real server, and may tamper with its answers.</summary>
    public static Task<StandIn> BeforeAsync(RealServer server, Func<string, string>? tamper = null) => StartAsync(context => ForwardAsync(context, server, tamper));

    public static async Task ForwardAsync(HttpContext context, RealServer server, Func<string, string>? tamper = null)
    {
        var (request, response) = (context.Request, context.Response);
        using var message = new HttpRequestMessage(new HttpMethod(request.Method), new Uri(server.Url, request.Path + request.QueryString));
        message.Content = request.ContentType is { } type ? new StringContent((string)context.Items["body"]!, mediaType: new(type)) : null;
        message.Headers.TryAddWithoutValidation("If-None-Match", (IEnumerable<string?>)request.Headers.IfNoneMatch);
        using var answer = await Http.SendAsync(message);
        (response.StatusCode, response.ContentType) = ((int)answer.StatusCode, answer.Content.Headers.ContentType?.ToString());
        response.Headers.ETag = answer.Headers.ETag?.ToString();
        if (await answer.Content.ReadAsStringAsync() is { Length: > 0 } body)
        {
            await response.WriteAsync(tamper?.Invoke(body) ?? body);
        }
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
