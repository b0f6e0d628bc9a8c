using System.Buffers;
using System.IO.Hashing;
using MibLookup.Server.Throttling;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Answers;

/// <summary>Sends a finished answer, or 304 if the client has it already.</summary>
internal static class ResponseBody
{
    /// <summary>Copies the body before it returns, so the caller's buffer is free at once.</summary>
    public static Task SendAsync(HttpResponse response, string contentType, ReadOnlySpan<byte> body)
    {
        var request = response.HttpContext.Request;
        if (response.StatusCode == StatusCodes.Status200OK && (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method)))
        {
            // Made from the content, so that mirrors agree on it and an import changes it only where the answer changes.
            // Weak, because the compressed form has the same one.
            var tag = $"W/\"{XxHash3.HashToUInt64(body):x16}\"";
            response.Headers.ETag = tag;
            if (request.Headers.IfNoneMatch.Count > 0 && IsKnownTo(request, tag))
            {
                response.StatusCode = StatusCodes.Status304NotModified;
                return Task.CompletedTask;
            }
        }

        LargeAnswers.Admit(response.HttpContext, body.Length);
        response.ContentType = contentType;
        response.ContentLength = body.Length;
        response.BodyWriter.Write(body);
        var flush = response.BodyWriter.FlushAsync();
        return flush.IsCompletedSuccessfully ? Task.CompletedTask : flush.AsTask();
    }

    private static bool IsKnownTo(HttpRequest request, string tag) =>
        request.GetTypedHeaders().IfNoneMatch.Any(known => known.Equals(EntityTagHeaderValue.Any) || known.Tag.AsSpan().SequenceEqual(tag.AsSpan("W/".Length)));
}
