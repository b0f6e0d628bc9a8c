using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace MibLookup.Server.Tests.Federation;

/// <summary>A web server on loopback that answers every request in one way, where a friend is expected.</summary>
internal sealed class StandInFriend(WebApplication app) : IAsyncDisposable
{
    private int requests;

    public string Url => app.Urls.First();

    public int Requests => Volatile.Read(ref requests);

    public static async Task<StandInFriend> StartAsync(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var friend = new StandInFriend(app);
        app.Run(context =>
        {
            Interlocked.Increment(ref friend.requests);
            return answer(context);
        });
        await app.StartAsync();
        return friend;
    }

    public static Task<StandInFriend> StartAsync(int status, string? location = null) => StartAsync(context =>
    {
        (context.Response.StatusCode, context.Response.Headers.Location) = (status, location);
        return Task.CompletedTask;
    });

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
