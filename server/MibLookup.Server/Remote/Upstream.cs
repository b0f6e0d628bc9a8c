using System.Net.Http.Headers;
using System.Text;

namespace MibLookup.Server.Remote;

/// <summary>One entry of the setting <c>Upstreams</c>: another MIB Lookup server, or a URL template. Nothing here does I/O.</summary>
internal sealed class Upstream
{
    private const string Placeholder = "@mib@";

    private readonly Uri url;
    private volatile bool isDown;

    private Upstream(Uri url)
    {
        this.url = url;
        IsTemplate = url.PathAndQuery.Contains(Placeholder, StringComparison.Ordinal);

        // This is all that is logged, shown or stored. A template may have a key in its path or query, so it goes by its host.
        var name = OriginOf(url) + (IsTemplate ? "" : url.AbsolutePath.TrimEnd('/'));
        Source = new Source(name, Via: name) { Upstream = this };
    }

    public bool IsTemplate { get; }

    public Source Source { get; }

    /// <summary>Whether the last request failed to reach it.</summary>
    public bool IsDown
    {
        get => isDown;
        set => isDown = value;
    }

    /// <summary>Null unless the text is a server's URL with no query, or has <c>@mib@</c> after the host.</summary>
    public static Upstream? Parse(string text)
    {
        if (text.Any(char.IsWhiteSpace) || !Uri.TryCreate(text, UriKind.Absolute, out var url) || !MayBeCalled(url))
        {
            return null;
        }

        var upstream = new Upstream(url);
        return upstream.IsTemplate || (url is { Query: "", Fragment: "" } && !text.Contains(Placeholder, StringComparison.Ordinal)) ? upstream : null;
    }

    /// <summary>Where a redirect leads, or null if it may not be followed. The connection judges what a name resolves to.</summary>
    public static Uri? Redirect(Uri from, Uri? location) =>
        location is not null && Uri.TryCreate(from, location, out var to) && MayBeCalled(to) && (to.Scheme == Uri.UriSchemeHttps || to.Scheme == from.Scheme) ? to : null;

    /// <summary>What follows the source's URL in a request for a module's text.</summary>
    public string RouteOf(string module) => IsTemplate
        ? url.PathAndQuery.Replace(Placeholder, Uri.EscapeDataString(module), StringComparison.Ordinal)
        : $"/modules/{Uri.EscapeDataString(module)}/source";

    /// <summary>The user and password of the URL. They go only to the scheme, host and port that the operator wrote.</summary>
    public AuthenticationHeaderValue? CredentialsFor(Uri target)
    {
        if (url.UserInfo.Length == 0 || OriginOf(target) != OriginOf(url))
        {
            return null;
        }

        var pair = Uri.UnescapeDataString(url.UserInfo.Contains(':') ? url.UserInfo : url.UserInfo + ":");
        return new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(pair)));
    }

    public override string ToString() => Source.Url;

    private static bool MayBeCalled(Uri url) => SourceAddresses.ScopeOf(OriginOf(url)) != AddressScope.Forbidden;

    private static string OriginOf(Uri url) => url.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);
}
