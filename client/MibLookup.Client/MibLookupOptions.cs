namespace MibLookup.Client;

/// <summary>How a <see cref="MibLookupClient"/> is set up. The client reads these once, when it is made.</summary>
public sealed class MibLookupOptions
{
    /// <summary>The server that is asked if <see cref="Servers"/> is empty.</summary>
    public static Uri DefaultServer => new("http://localhost:8161");

    /// <summary>The servers' URLs. The next is asked only when one fails.</summary>
    public IList<Uri> Servers { get; } = [];

    /// <summary>The cache's folder, which processes may share. The default is in the user's own cache folder; null keeps nothing.</summary>
    public string? CacheDirectory { get; set; } = UsersCacheDirectory();

    /// <summary>Answers from the cache alone, and contacts nobody.</summary>
    public bool Offline { get; set; }

    /// <summary>The first server's <c>AdminToken</c>, for uploads, removals and private modules. No other server ever gets it.</summary>
    public string? Token { get; set; }

    /// <summary>How long a server may be silent before the next is asked.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>Is told, in a sentence, of trouble that did not fail a call: a server passed over, a cache that cannot be written.</summary>
    public Action<string>? OnWarning { get; set; }

    /// <summary>Adjusts the HTTP handler, as for a proxy or a client certificate. Its redirects stay off, since the client follows referrals itself.</summary>
    public Action<SocketsHttpHandler>? ConfigureHandler { get; set; }

    public TimeProvider TimeProvider { get; set; } = TimeProvider.System;

    private static string? UsersCacheDirectory()
    {
        if (OperatingSystem.IsWindows())
        {
            return Below(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), @"miblookup\cache");
        }

        return Below(Environment.GetEnvironmentVariable("XDG_CACHE_HOME"), "miblookup")
            ?? Below(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), OperatingSystem.IsMacOS() ? "Library/Caches/miblookup" : ".cache/miblookup");

        static string? Below(string? folder, string name) => Path.IsPathRooted(folder) ? Path.Combine(folder, name) : null;
    }
}
