using System.Diagnostics;
using System.Text.RegularExpressions;
using Xunit;

namespace MibLookup.Testing;

/// <summary>The real <c>miblookup-server</c> as a child process, in a working folder that also holds its default data folder.</summary>
public sealed partial class ServerProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly TaskCompletionSource<Uri?> listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task<string> output;
    private readonly Task<string> error;

    private ServerProcess(ProcessStartInfo start)
    {
        process = Process.Start(start)!;
        output = ReadOutputAsync();
        error = process.StandardError.ReadToEndAsync();
    }

    /// <summary>As it is now, for figures such as its memory.</summary>
    public Process Process
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    /// <summary>Neither the developer's own settings nor their store may take part in a test.</summary>
    public static void DropOwnSettings(ProcessStartInfo start)
    {
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MIBLOOKUP_", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }
    }

    /// <param name="fileSizeLimit">Stands in for a full disk, which only root could make: no file can grow past this many bytes.</param>
    public static ServerProcess Start(TempFolder folder, string[] arguments, Dictionary<string, string>? environment = null, long? fileSizeLimit = null)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Tool.Find("dotnet");
        string[] command = [host, Path.Combine(AppContext.BaseDirectory, "miblookup-server.dll"), .. arguments];
        if (fileSizeLimit is not null)
        {
            // With the signal ignored, the write fails instead. The runtime's own mapping of code counts as a file, so that is turned off.
            command = ["sh", "-c", "trap '' XFSZ; DOTNET_EnableWriteXorExecute=0 exec \"$@\"", "sh", Tool.Find("prlimit"), $"--fsize={fileSizeLimit}:", .. command];
        }

        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        DropOwnSettings(start);
        start.Environment["MIBLOOKUP_DATA"] = folder.PathTo("data");
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        return new ServerProcess(start);
    }

    /// <summary>Runs a command to its end.</summary>
    public static async Task<ToolResult> RunAsync(TempFolder folder, string[] arguments, Dictionary<string, string>? environment = null, long? fileSizeLimit = null)
    {
        using var server = Start(folder, arguments, environment, fileSizeLimit);
        return await server.WaitForExitAsync();
    }

    /// <summary>Waits until the server says where it listens.</summary>
    public async Task<Uri> WaitForUrlAsync() =>
        await listening.Task.WaitAsync(Patience) ?? throw new InvalidOperationException($"The server ended: {await output}{await error}");

    public async Task<ToolResult> WaitForExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return new ToolResult(process.ExitCode, await output, await error);
    }

    /// <summary>Sends SIGTERM, as a service manager does, and waits for the end.</summary>
    public async Task<ToolResult> TerminateAsync()
    {
        await Tool.RunAsync("sh", ["-c", $"kill -TERM {process.Id}"]);
        return await WaitForExitAsync();
    }

    public async Task LiftFileSizeLimitAsync() => Assert.Equal(0, (await Tool.RunAsync("prlimit", [$"--pid={process.Id}", "--fsize=unlimited:"])).ExitCode);

    /// <summary>Ends the process at once, with no chance to clean up.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    [GeneratedRegex(@"listening on (http[^\s,]+)")]
    private static partial Regex ListeningLine { get; }

    private async Task<string> ReadOutputAsync()
    {
        using var text = new StringWriter { NewLine = "\n" };
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            text.WriteLine(line);
            if (ListeningLine.Match(line) is { Success: true } match)
            {
                listening.TrySetResult(new Uri(match.Groups[1].Value));
            }
        }

        listening.TrySetResult(null);
        return text.ToString();
    }
}
