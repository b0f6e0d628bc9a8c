using System.Security.Cryptography;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Remote;

/// <summary>
/// Ends loops of upstreams. Each server adds its random mark to a header, and asks no upstream for a request that has that mark already.
/// Like a trace's context, the marks flow from a request into the downloads that it starts.
/// </summary>
internal sealed class UpstreamTrail
{
    public const string Header = "MibLookup-Via";

    private const int MarkLength = 16;

    // A longer loop ends too, though slowly: the request that comes round joins the download that started it.
    private const int MostMarks = 16;

    private readonly string ownMark = RandomNumberGenerator.GetHexString(MarkLength, lowercase: true);
    private readonly AsyncLocal<string[]?> marks = new();

    public bool HasComeRound => marks.Value?.Contains(ownMark) == true;

    /// <summary>The header's value for a request to an upstream.</summary>
    public string Onward => string.Join(", ", [.. marks.Value ?? [], ownMark]);

    public Task FollowAsync(HttpContext context, RequestDelegate next) => context.Request.Headers.ContainsKey(Header) ? WithMarksAsync(context, next) : next(context);

    // Being async keeps the marks from the connection's next request.
    private async Task WithMarksAsync(HttpContext context, RequestDelegate next)
    {
        marks.Value = [.. context.Request.Headers.GetCommaSeparatedValues(Header).Where(mark => mark.Length == MarkLength && mark.All(char.IsAsciiHexDigit)).TakeLast(MostMarks)];
        await next(context);
    }
}

internal static class UpstreamTrailExtensions
{
    public static void UseUpstreamTrail(this WebApplication app, ServerSettings settings)
    {
        if (settings.Upstreams.Count > 0)
        {
            app.Use(app.Services.GetRequiredService<UpstreamTrail>().FollowAsync);
        }
    }
}
