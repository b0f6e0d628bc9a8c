using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.Extensions.Options;

namespace MibLookup.Server.Hosting;

/// <summary>Compresses answers that are large enough to gain from it.</summary>
internal sealed class Compression(IServiceProvider services, IOptions<ResponseCompressionOptions> options) : ResponseCompressionProvider(services, options)
{
    private const int SmallestBytes = 4096;

    // No page holds a secret, so there is nothing for an attack on compressed HTTPS to find.
    public static void AddTo(IServiceCollection services) => services.AddSingleton<IResponseCompressionProvider, Compression>().AddResponseCompression(options =>
    {
        options.EnableForHttps = true;
        options.MimeTypes = ["text/*", "application/json", "application/xml", "application/yaml", "image/svg+xml"];
    });

    public override bool ShouldCompressResponse(HttpContext context)
    {
        if (context.Response.ContentLength < SmallestBytes || !base.ShouldCompressResponse(context))
        {
            return false;
        }

        // A strong ETag promises the very same bytes.
        if (context.Response.Headers.ETag is [['"', ..] strong])
        {
            context.Response.Headers.ETag = $"W/{strong}";
        }

        return true;
    }
}
