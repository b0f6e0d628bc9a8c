using System.Net.Sockets;

namespace MibLookup.Server.Hosting;

/// <summary>A server that is killed leaves the file of its Unix socket behind, and that would keep the next one from binding.</summary>
internal static class StaleSocket
{
    /// <summary>Leaves a socket that somebody listens on, and any file that is no socket.</summary>
    public static void RemoveAt(string path)
    {
        if (!OperatingSystem.IsWindows() && IsSocket(path) && IsRefused(path))
        {
            File.Delete(path);
        }
    }

    // .NET does not tell a file's type, but only a socket fails to open with ENXIO, or with EOPNOTSUPP on macOS.
    private static bool IsSocket(string path)
    {
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return fault.HResult == (OperatingSystem.IsMacOS() ? 102 : 6);
        }
    }

    private static bool IsRefused(string path)
    {
        // A blocking call would wait for a listener whose backlog is full.
        using var probe = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
        try
        {
            probe.Connect(new UnixDomainSocketEndPoint(path));
            return false;
        }
        catch (SocketException fault)
        {
            return fault.SocketErrorCode == SocketError.ConnectionRefused;
        }
    }
}
