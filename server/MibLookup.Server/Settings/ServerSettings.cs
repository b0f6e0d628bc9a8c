using System.Net;
using MibLookup.Store;

namespace MibLookup.Server.Settings;

/// <summary>All that an operator can set, at its defaults. Paths are absolute.</summary>
/// <remarks>The records that hold a secret print only their name, so that logging one leaks nothing.</remarks>
internal sealed record ServerSettings
{
    public const string DefaultUrl = "http://localhost:8161";

    public IReadOnlyList<string> Urls { get; init; } = [DefaultUrl];

    public string Data { get; init; } = Path.GetFullPath(Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "miblookup"));

    /// <summary>Files and folders to import at the start.</summary>
    public IReadOnlyList<string> Mibs { get; init; } = [];

    public TlsSettings Tls { get; init; } = new();

    /// <summary>The address at which others reach this server, without a final slash. Its path is the prefix of every link.</summary>
    public string? PublicUrl { get; init; }

    /// <summary>The reverse proxies whose word on a client's address and scheme is taken.</summary>
    public IReadOnlyList<IPNetwork> TrustedProxies { get; init; } = [];

    /// <summary>The bearer token for writes. Without one the server accepts none.</summary>
    public string? AdminToken { get; init; }

    /// <summary>Other MIB Lookup servers, or URL templates with <c>@mib@</c>.</summary>
    public IReadOnlyList<string> Upstreams { get; init; } = [];

    public FederationSettings Federation { get; init; } = new();

    public LimitSettings Limits { get; init; } = new();

    /// <exception cref="StoreException">The data folder cannot be used.</exception>
    public MibStore OpenStore() => MibStore.Open(Data, Limits.Compiler, new ModulePatterns(Federation.Private));

    public override string ToString() => nameof(ServerSettings);
}

/// <summary>The PEM files for https addresses. The key may be in the certificate's file.</summary>
internal sealed record TlsSettings(string? Certificate = null, string? Key = null);
