namespace MibLookup.Server.Lookups;

/// <summary>What a program finds where a browser finds the front page.</summary>
/// <param name="Example">A lookup to try, as a path on this server.</param>
/// <param name="OpenApi">The path of the OpenAPI document.</param>
internal sealed record ServerSummary(string Name, string Version, int Modules, long Items, string Example, string OpenApi);
