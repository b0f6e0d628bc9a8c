using MibLookup.Compiler;

namespace MibLookup.Server.Settings;

/// <summary>The sizes past which the server refuses an input.</summary>
internal sealed record LimitSettings
{
    private const int MiB = 1024 * 1024;

    /// <summary>The limits on files, archives and modules. An operator sets them beside the others, as <c>Limits.ModuleBytes</c> and so on.</summary>
    public CompilerLimits Compiler { get; init; } = CompilerLimits.Default;

    /// <summary>The body of a request that comes without the token.</summary>
    public long RequestBytes { get; init; } = 16 * MiB;

    public int Varbinds { get; init; } = 200_000;

    /// <summary>The size of one federation message, unpacked.</summary>
    public long FederationMessageBytes { get; init; } = 128 * MiB;

    public int PageSize { get; init; } = 1000;

    /// <summary>One client's costly requests, and apart from those its questions to other servers.</summary>
    public int CostlyPerMinute { get; init; } = 3000;

    /// <summary>The costly requests that are worked on at once. Others wait.</summary>
    public int CostlyAtOnce { get; init; } = 4;

    /// <summary>The large answers that clients have not read yet. One client may have a quarter of it.</summary>
    public long UnsentBytes { get; init; } = 512 * MiB;
}
