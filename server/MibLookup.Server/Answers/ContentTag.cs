using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Answers;

internal static class ContentTag
{
    /// <summary>The strong ETag of a file that is sent as it is.</summary>
    public static EntityTagHeaderValue Of(byte[] content, string suffix = "") => new($"\"{Convert.ToHexStringLower(SHA256.HashData(content))}{suffix}\"");
}
