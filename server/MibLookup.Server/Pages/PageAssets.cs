using System.Security.Cryptography;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Pages;

/// <summary>The files of Pages/Assets, which are embedded so that the server runs from any folder.</summary>
internal sealed class PageAssets
{
    private const string ResourcePrefix = "assets/";

    private readonly Dictionary<string, Asset> assets = typeof(PageAssets).Assembly.GetManifestResourceNames()
        .Where(resource => resource.StartsWith(ResourcePrefix, StringComparison.Ordinal))
        .ToDictionary(resource => resource[ResourcePrefix.Length..], Load);

    /// <summary>Changes with the file's content, so a link that carries it can be cached for good.</summary>
    public string Version(string name) => assets[name].Version;

    public IResult Serve(string name, HttpContext context)
    {
        if (!assets.TryGetValue(name, out var asset))
        {
            return TypedResults.NotFound();
        }

        context.Response.Headers.CacheControl = context.Request.Query["v"] == asset.Version ? "public, max-age=31536000, immutable" : "no-cache";
        return TypedResults.Bytes(asset.Content, asset.ContentType, entityTag: new EntityTagHeaderValue($"\"{asset.Version}\""));
    }

    private static Asset Load(string resource)
    {
        using var stream = typeof(PageAssets).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        var contentType = new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(resource)];
        return new Asset(content, contentType, Convert.ToHexStringLower(SHA256.HashData(content), 0, 6));
    }

    private sealed record Asset(byte[] Content, string ContentType, string Version);
}
