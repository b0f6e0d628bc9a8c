using System.Globalization;

namespace MibLookup.Benchmarks;

internal sealed record Load(double Rate, double P99Milliseconds, long Failures);

/// <summary>Loads a server on loopback with <c>wrk -t1 -c32</c>, going round a file of paths.</summary>
internal static class Wrk
{
    private const string Script = """
        local requests, next = {}, 0
        function init(arguments)
          for path in io.lines(arguments[1]) do requests[#requests + 1] = wrk.format("GET", path) end
        end
        function request()
          next = next % #requests + 1
          return requests[next]
        end
        function done(summary, latency)
          local e = summary.errors
          print(string.format("result %f %f %d", summary.requests / summary.duration * 1e6, latency:percentile(99) / 1000, e.connect + e.read + e.write + e.status + e.timeout))
        end
        """;

    public static async Task<Load> RunAsync(Uri server, string paths, int seconds)
    {
        var script = paths + ".lua";
        await File.WriteAllTextAsync(script, Script);
        var run = await Programs.RunAsync("wrk", "-t1", "-c32", $"-d{seconds}s", "--timeout", "10s", "-s", script, server.ToString(), "--", paths);
        var figures = Array.ConvertAll(run.Output.Split("result ")[1].Trim().Split(' '), figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return new Load(figures[0], figures[1], (long)figures[2]);
    }
}
