using System.Text;
using MibLookup.Compiler.Files;
using MibLookup.Server.Security;
using MibLookup.Server.Settings;
using Microsoft.AspNetCore.Http.Features;

namespace MibLookup.Server.Uploads;

/// <summary>Reads what a request brings, within the limits. A fault is a <see cref="BadHttpRequestException"/>, which becomes problem details.</summary>
internal static class RequestBody
{
    public const string TextField = "text";

    /// <summary>Caps the body before it is read. The holder of the token may send as much as an archive can hold.</summary>
    public static (long Bytes, string Setting) ApplyLimit(HttpRequest request)
    {
        var services = request.HttpContext.RequestServices;
        var limits = services.GetRequiredService<ServerSettings>().Limits;
        var limit = services.GetRequiredService<AdminToken>().IsHeldBy(request)
            ? (Bytes: Math.Max(limits.Compiler.ArchiveBytes, limits.RequestBytes), Setting: "Limits.ArchiveBytes")
            : (Bytes: limits.RequestBytes, Setting: "Limits.RequestBytes, for a request without the token");
        if (request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>() is var size && size.MaxRequestBodySize != limit.Bytes)
        {
            size.MaxRequestBodySize = limit.Bytes;
        }

        if (request.ContentLength > limit.Bytes && HttpProtocol.IsHttp11(request.Protocol))
        {
            // Kestrel closes the connection rather than read such a body. A client that is not told would send its next request there.
            request.HttpContext.Response.OnStarting(() =>
            {
                request.HttpContext.Response.Headers.Connection = "close";
                return Task.CompletedTask;
            });
        }

        return request.ContentLength > limit.Bytes ? throw TooLarge(limit) : limit;
    }

    /// <summary>The files of a multipart form and its <c>text</c> field, or else the body as one file. Large ones wait in temporary files.</summary>
    public static async Task<List<InputFile>> ReadFilesAsync(HttpRequest request, string? name)
    {
        var limit = ApplyLimit(request);
        try
        {
            await BufferAsync(request);
            var files = await IsFormAsync(request) ? await ReadFormAsync(request, limit.Bytes) : [Upload(name ?? "body", request.Body)];
            files.RemoveAll(file => file.Content!.Length == 0);
            return files.Count > 0 ? files : throw new BadHttpRequestException("The request holds no file. Send one as the body, or in a multipart form.");
        }
        catch (BadHttpRequestException failure) when (failure.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw TooLarge(limit);
        }
    }

    /// <summary>Takes in the whole body, into a temporary file if it is large, unless that has been done.</summary>
    public static async Task BufferAsync(HttpRequest request)
    {
        if (!request.Body.CanSeek)
        {
            request.Body = await TemporaryFile.HoldAsync(request.Body, request.HttpContext);
        }
    }

    public static BadHttpRequestException TooLarge((long Bytes, string Setting) limit) =>
        new($"The body is over the limit of {limit.Bytes} bytes ({limit.Setting}).", StatusCodes.Status413PayloadTooLarge);

    // curl labels any --data-binary as a form, so that label counts only if the body starts like one.
    private static async Task<bool> IsFormAsync(HttpRequest request)
    {
        var start = new byte[TextField.Length + 1];
        await request.Body.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false);
        request.Body.Position = 0;
        return request.HasFormContentType
            && (request.ContentType!.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) || Ascii.Equals(start, TextField + "="));
    }

    private static async Task<List<InputFile>> ReadFormAsync(HttpRequest request, long limit)
    {
        try
        {
            var form = await request.ReadFormAsync(new FormOptions { MultipartBodyLengthLimit = limit, ValueLengthLimit = (int)Math.Min(limit, 64 << 20) });
            List<InputFile> files = [];
            foreach (var file in form.Files)
            {
                // A form's files are windows on the one body, which several threads could not read at once.
                files.Add(Upload(file.FileName, await TemporaryFile.HoldAsync(file.OpenReadStream(), request.HttpContext)));
            }

            return [.. files, .. form[TextField].Select(text => Upload(TextField, new MemoryStream(Encoding.UTF8.GetBytes(text!))))];
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException)
        {
            throw new BadHttpRequestException($"The form cannot be read: {failure.Message}");
        }
    }

    private static InputFile Upload(string name, Stream content) => new(name, IsNamed: true) { Content = content };
}
