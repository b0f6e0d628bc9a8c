using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace MibLookup.Server.Tests.Remote;

/// <summary>A server on loopback that answers every GET as a test tells it to, and notes what it was asked.</summary>
internal sealed class FakeSource : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly ConcurrentQueue<string> requests = new();

    private FakeSource(WebApplication app) => this.app = app;

    public string Url { get; private set; } = "";

    public RequestDelegate Answer { get; set; } = Status(StatusCodes.Status404NotFound);

    /// <summary>The path and query of each GET.</summary>
    public IReadOnlyList<string> Requests => [.. requests];

    public static RequestDelegate Status(int status) => context =>
    {
        context.Response.StatusCode = status;
        return Task.CompletedTask;
    };

    public static RequestDelegate Text(string text) => context => context.Response.WriteAsync(text);

    public static Task Hang(HttpContext context) => Task.Delay(Timeout.Infinite, context.RequestAborted);

    public static async Task<FakeSource> StartAsync(RequestDelegate? answer = null)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var source = new FakeSource(builder.Build());
        source.Answer = answer ?? source.Answer;
        source.app.Run(source.HandleAsync);
        await source.app.StartAsync();
        source.Url = source.app.Urls.First();
        return source;
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    private Task HandleAsync(HttpContext context)
    {
        // As a friend, it is also sent federation messages.
        if (!HttpMethods.IsGet(context.Request.Method))
        {
            return Status(StatusCodes.Status204NoContent)(context);
        }

        requests.Enqueue($"{context.Request.Path}{context.Request.QueryString}");
        return Answer(context);
    }
}
