using System.Text.Json;

namespace MibLookup.Model;

/// <summary>The JSON of the HTTP API, for a program that makes its own requests or stores the answers.</summary>
public static class MibJson
{
    /// <summary>Read-only options that know every request and answer, and need no reflection.</summary>
    public static JsonSerializerOptions Options => WireJson.Default.Options;
}
