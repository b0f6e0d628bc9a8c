namespace MibLookup.Server.Security;

/// <summary>Tells a request made by this server's own pages from one that another site has made a browser send.</summary>
internal static class RequestOrigin
{
    public const string Refusal =
        "This request did not come from one of this server's own pages. Behind a proxy, pass the Host header on, or set PublicUrl.";

    // SameSite alone is not enough: another port or a sibling host is the same site.
    // Browsers send Sec-Fetch-Site only to HTTPS and localhost, and Origin with every write.
    public static bool IsOwnPage(HttpRequest request, string? publicUrl) => request.Headers["Sec-Fetch-Site"] is { Count: > 0 } site
        ? site == "same-origin"
        : Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
            && (origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)
                || (publicUrl is not null && origin.GetLeftPart(UriPartial.Authority) == new Uri(publicUrl).GetLeftPart(UriPartial.Authority)));
}
