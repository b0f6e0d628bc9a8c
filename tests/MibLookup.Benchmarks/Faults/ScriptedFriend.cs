using System.Security.Cryptography;
using System.Text;
using MibLookup.Federation;
using MibLookup.Model;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace MibLookup.Benchmarks.Faults;

/// <summary>A friend whose messages the caller sends, and so sees answered. It accepts every message, and serves every numbered module.</summary>
internal sealed class ScriptedFriend(WebApplication app) : IAsyncDisposable
{
    public const string Secret = "a secret for the scripted friend";

    private long stateNumber;

    public string Url => app.Urls.First();

    public static async Task<ScriptedFriend> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        app.Run(context =>
        {
            var module = context.Request.Path.Value!.Split('/').Select(NumberedModule.Named).FirstOrDefault(named => named is not null);
            context.Response.StatusCode = HttpMethods.IsPost(context.Request.Method) ? StatusCodes.Status204NoContent
                : module is null ? StatusCodes.Status404NotFound
                : StatusCodes.Status200OK;
            return module is null ? Task.CompletedTask : context.Response.WriteAsync(module.Text);
        });
        await app.StartAsync();
        return new ScriptedFriend(app);
    }

    public Task<HttpResponseMessage> AnnounceAsync(HttpClient server, IEnumerable<NumberedModule> modules)
    {
        var announcements = modules.Select(module => new Announcement(module.Offer, Url, DateTime.UtcNow, TimeSpan.FromDays(30)));
        using var xml = new MemoryStream();
        MessageXml.Write(new Update(++stateNumber, stateNumber - 1, Epoch: 1, [.. announcements]), xml);
        return PostAsync(server, xml.ToArray());
    }

    /// <param name="body">A message, gzipped or not.</param>
    public async Task<HttpResponseMessage> PostAsync(HttpClient server, byte[] body)
    {
        byte[] signed = [.. Encoding.UTF8.GetBytes(Url + "\n"), .. body];
        using var request = new HttpRequestMessage(HttpMethod.Post, "/federation") { Content = new ByteArrayContent(body) };
        request.Headers.Add("MibLookup-Sender", Url);
        request.Headers.Add("MibLookup-Signature", Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), signed)));
        if (body is [0x1F, 0x8B, ..])
        {
            request.Content.Headers.ContentEncoding.Add("gzip");
        }

        return await server.SendAsync(request);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
