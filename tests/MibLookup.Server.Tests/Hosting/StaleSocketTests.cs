using System.Net.Sockets;
using MibLookup.Server.Hosting;

namespace MibLookup.Server.Tests.Hosting;

public sealed class StaleSocketTests
{
    [Fact]
    public async Task A_server_starts_on_a_socket_that_nobody_listens_on_any_more()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Stale sockets are removed only on Unix.");
        using var folder = new TempFolder();
        using (Listen(folder.PathTo("first")))
        {
            // Disposal deletes the file under the name that was bound.
            File.Move(folder.PathTo("first"), folder.PathTo("socket"));
        }

        using var server = ServerProcess.Start(folder, ["--urls", $"http://unix:{folder.PathTo("socket")}"]);

        Assert.EndsWith("/socket", (await server.WaitForUrlAsync()).OriginalString);
    }

    [Fact]
    public void A_socket_in_use_and_a_plain_file_stay()
    {
        using var folder = new TempFolder();
        using var listener = Listen(folder.PathTo("socket"));
        string[] paths = [folder.PathTo("socket"), folder.Write("empty", "")];

        Array.ForEach(paths, StaleSocket.RemoveAt);

        Assert.All(paths, path => Assert.True(File.Exists(path), path));
    }

    private static Socket Listen(string path)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        socket.Bind(new UnixDomainSocketEndPoint(path));
        socket.Listen();
        return socket;
    }
}
