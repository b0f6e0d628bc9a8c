using System.CommandLine;
using System.Diagnostics;
using System.IO.Compression;
using System.Net.Http.Json;
using System.Xml;
using System.Xml.Linq;
using MibLookup.Benchmarks.Faults;
using MibLookup.Federation;
using MibLookup.Model;

namespace MibLookup.Benchmarks;

/// <summary>Times a large <c>i_know</c> from its POST to the 204, which comes once it is stored, against parsing its XML and nothing else.</summary>
internal static class IKnowBenchmark
{
    private const string Lookup = "/lookup?object=1.3.6.1.2.1.2.2.1.8.7";

    public static Command Create()
    {
        var modules = new Option<int>("--modules") { Description = "How many modules the message lists.", DefaultValueFactory = _ => 100_000 };
        var rounds = new Option<int>("--rounds") { Description = "How often to measure, each time with a new server.", DefaultValueFactory = _ => 3 };
        var command = new Command("i-know", "Take in a large i_know while lookups go on.") { modules, rounds };
        command.SetAction((call, _) => RunAsync(call.GetValue(modules), call.GetValue(rounds)));
        return command;
    }

    private static async Task RunAsync(int modules, int rounds)
    {
        await using var friend = await ScriptedFriend.StartAsync();
        var friendUrl = friend.Url;
        var xml = WriteMessage(modules, friendUrl);
        var body = Gzip(xml);
        Console.WriteLine($"An i_know of {modules:N0} modules: {xml.Length / 1e6:0.0} MB of XML, {body.Length / 1e6:0.0} MB gzipped.");
        Console.WriteLine("| XDocument.Load | XmlReader pass | taken in | ratio to XDocument.Load | lookups meanwhile | median | 99% | slowest | peak memory |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        for (var round = 0; round < rounds; round++)
        {
            var parsing = Fastest(() => XDocument.Load(new MemoryStream(xml)));
            var scanning = Fastest(() => Scan(xml));
            using var server = await BenchmarkServer.StartAsync(new()
            {
                ["PublicUrl"] = "http://mibs.invalid",
                ["Federation.Friends.0.Url"] = friendUrl,
                ["Federation.Friends.0.Secret"] = ScriptedFriend.Secret,
            });
            await LookUpUntilAsync(server.Http, Task.Delay(TimeSpan.FromSeconds(2)));

            var posting = PostAsync(server.Http, friend, body);
            var waits = await LookUpUntilAsync(server.Http, posting);
            var takingIn = await posting;

            var stored = (await server.Http.GetFromJsonAsync("/friends", WireJson.Default.FriendList))!.Friends[0].Entries;
            if (stored != modules)
            {
                throw new InvalidOperationException($"The server holds {stored} of the {modules} modules.");
            }

            Console.WriteLine(
                $"| {parsing.TotalSeconds:0.00} s | {scanning.TotalSeconds:0.00} s | {takingIn.TotalSeconds:0.00} s | {takingIn / parsing:0.0} | {waits.Count:N0} "
                + $"| {waits[waits.Count / 2]:0.0} ms | {waits[waits.Count * 99 / 100]:0.0} ms | {waits[^1]:0} ms | {server.PeakMemoryBytes / 1e6:0} MB |");
        }
    }

    private static byte[] WriteMessage(int modules, string source)
    {
        var (random, now) = (new Random(1), DateTime.UtcNow);
        Announcement Announce(int number)
        {
            var (name, vendor) = ($"{random.GetHexString(8)}Product{number}", (uint)random.Next(60_000));
            var identity = new Oid(1, 3, 6, 1, 4, 1, vendor, 9, (uint)number);
            TopNode[] nodes = [new($"v{name}MIB", identity), new($"v{name}Traps", new Oid(1, 3, 6, 1, 4, 1, vendor, 10, (uint)number))];
            var offer = new ModuleOffer($"V{name.ToUpperInvariant()}-MIB", identity, now.AddDays(-1 - random.Next(9000)), random.GetHexString(64, lowercase: true), nodes);
            return new Announcement(offer, source, now, TimeSpan.FromDays(30));
        }

        using var xml = new MemoryStream();
        MessageXml.Write(new IKnow(1, 1, [.. Enumerable.Range(0, modules).Select(Announce)]), xml);
        return xml.ToArray();
    }

    private static byte[] Gzip(byte[] xml)
    {
        using var body = new MemoryStream();
        using (var gzip = new GZipStream(body, CompressionLevel.Optimal))
        {
            gzip.Write(xml);
        }

        return body.ToArray();
    }

    private static void Scan(byte[] xml)
    {
        using var reader = XmlReader.Create(new MemoryStream(xml));
        reader.MoveToContent();
        reader.Skip();
    }

    private static TimeSpan Fastest(Action work) => Enumerable.Range(0, 3).Min(_ =>
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start);
    });

    private static async Task<TimeSpan> PostAsync(HttpClient http, ScriptedFriend friend, byte[] body)
    {
        var start = Stopwatch.GetTimestamp();
        using var response = await friend.PostAsync(http, body);
        response.EnsureSuccessStatusCode();
        return Stopwatch.GetElapsedTime(start);
    }

    /// <returns>The milliseconds that each lookup took, in order of size.</returns>
    private static async Task<List<double>> LookUpUntilAsync(HttpClient http, Task end)
    {
        List<double> waits = [];
        do
        {
            var start = Stopwatch.GetTimestamp();
            await http.GetByteArrayAsync(Lookup);
            waits.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            await Task.Delay(1);
        }
        while (!end.IsCompleted);

        waits.Sort();
        return waits;
    }
}
