using System.CommandLine;
using System.Diagnostics;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using MibLookup.Model;

namespace MibLookup.Benchmarks;

/// <summary>Times one request of many OIDs against <c>snmptranslate</c> reading them from its standard input.</summary>
internal static class TranslateBenchmark
{
    public static Command Create()
    {
        var mibs = new Argument<DirectoryInfo>("mibs") { Description = "A folder of modules." }.AcceptExistingOnly();
        var count = new Option<int>("--oids") { Description = "How many OIDs to translate.", DefaultValueFactory = _ => 100_000 };
        var rounds = new Option<int>("--rounds") { Description = "How often to measure, on the same server.", DefaultValueFactory = _ => 5 };
        var command = new Command("translate", "Translate many OIDs in one request.") { mibs, count, rounds };
        command.SetAction((call, _) => RunAsync(call.GetValue(mibs)!.FullName, call.GetValue(count), call.GetValue(rounds)));
        return command;
    }

    private static async Task RunAsync(string mibs, int count, int rounds)
    {
        using var server = await BenchmarkServer.StartAsync(new() { ["Mibs.0"] = mibs });
        var oids = await InstancesAsync(server.Http, count);
        var text = Encoding.ASCII.GetBytes(string.Concat(oids.Select(oid => $".{oid}\n")));
        var json = JsonSerializer.SerializeToUtf8Bytes(new TranslateRequest([.. oids.Select(oid => new Varbind(oid.ToString()))]), WireJson.Default.TranslateRequest);
        Console.WriteLine("| round | snmptranslate | text | ratio | JSON | ratio |");
        Console.WriteLine("|---|---|---|---|---|---|");
        for (var round = 1; round <= rounds; round++)
        {
            var peer = await TimeAsync(() => RunPeerAsync(mibs, text), "\n", count);
            var asText = await TimeAsync(() => PostAsync(server.Http, text, "text/plain"), "::", count);
            var asJson = await TimeAsync(() => PostAsync(server.Http, json, "application/json"), "\"partial\":false", count);
            Console.WriteLine($"| {round} | {peer:0.00} s | {asText:0.00} s | {asText / peer:0.00} | {asJson:0.00} s | {asJson / peer:0.00} |");
        }
    }

    /// <summary>Instances of all the scalars and columns, in random order, so that nothing is gained from the OID before.</summary>
    private static async Task<Oid[]> InstancesAsync(HttpClient http, int count)
    {
        List<MibItem> objects = [];
        foreach (var module in (await http.GetFromJsonAsync("/modules", WireJson.Default.ModulePage))!.Modules)
        {
            objects.AddRange((await http.GetFromJsonAsync($"/modules/{module.Name}", WireJson.Default.MibModule))!.Items.Where(item => item.HasInstances));
        }

        Console.WriteLine($"{count:N0} instances of {objects.Count:N0} objects.");
        var random = new Random(1);
        return Array.ConvertAll(random.GetItems(objects.ToArray(), count), item => item.Oid!.Append(item.Kind == ItemKind.Scalar ? 0 : (uint)random.Next(1, 1000)));
    }

    /// <returns>The seconds taken, once the output shows that the work was done.</returns>
    private static async Task<double> TimeAsync(Func<Task<byte[]>> translate, string markOfAnAnswer, int count)
    {
        var start = Stopwatch.GetTimestamp();
        var output = await translate();
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        var answered = output.AsSpan().Count(Encoding.ASCII.GetBytes(markOfAnAnswer));
        return answered >= count ? seconds : throw new InvalidOperationException($"Only {answered} of {count} OIDs were answered.");
    }

    private static async Task<byte[]> PostAsync(HttpClient http, byte[] body, string mediaType)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/translate") { Content = new ByteArrayContent(body) { Headers = { ContentType = new(mediaType) } } };
        request.Headers.Accept.Add(new(mediaType));
        using var response = await http.SendAsync(request);
        return await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync();
    }

    private static async Task<byte[]> RunPeerAsync(string mibs, byte[] input)
    {
        // -Ir: without it, an index that is out of its range leaves the OID unnamed.
        var start = new ProcessStartInfo("snmptranslate", ["-Ir", "-Ln", "-M", mibs, "-m", "ALL", "-"]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        using var output = new MemoryStream();
        var reading = process.StandardOutput.BaseStream.CopyToAsync(output);
        await process.StandardInput.BaseStream.WriteAsync(input);
        process.StandardInput.Close();
        await reading;
        await process.WaitForExitAsync();
        return output.ToArray();
    }
}
