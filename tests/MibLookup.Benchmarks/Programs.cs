using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MibLookup.Testing;

namespace MibLookup.Benchmarks;

internal sealed record Run(double Seconds, long PeakBytes, string Output);

/// <summary>Runs our programs and their peers as whole processes.</summary>
internal static class Programs
{
    public static string Server { get; } = Path.Combine(AppContext.BaseDirectory, "miblookup-server");

    public static string Client { get; } = Path.Combine(AppContext.BaseDirectory, "miblookup");

    public static Process Start(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        ServerProcess.DropOwnSettings(start);
        var process = Process.Start(start)!;

        // A full pipe would block the program.
        _ = process.StandardError.BaseStream.CopyToAsync(Stream.Null);
        return process;
    }

    /// <summary>Status 1 passes, since it only says that some input had errors.</summary>
    public static async Task<Run> RunAsync(string program, params IEnumerable<string> arguments)
    {
        var started = Stopwatch.GetTimestamp();
        using var process = Start(program, arguments);
        var (output, exit, peak) = (process.StandardOutput.ReadToEndAsync(), process.WaitForExitAsync(), 0L);
        while (await Task.WhenAny(exit, Task.Delay(100)) != exit)
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return process.ExitCode <= 1 ? new Run(seconds, peak, await output) : throw new InvalidOperationException($"{program} ended with status {process.ExitCode}.");
    }

    /// <summary>The run with the median time.</summary>
    public static async Task<Run> MedianAsync(int rounds, Func<Task<Run>> run)
    {
        List<Run> runs = [];
        while (runs.Count < rounds)
        {
            runs.Add(await run());
        }

        return runs.OrderBy(one => one.Seconds).ElementAt(rounds / 2);
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception ended) when (ended is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
