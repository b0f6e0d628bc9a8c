using MibLookup.Testing;

namespace MibLookup.Fuzz.Growth;

/// <summary>Posts each shape, as large as a request without the token may be, to a new server, and reads off what that took.</summary>
internal static class RequestCost
{
    public const int LargestBody = 16 << 20;

    public static async Task PrintAsync(IEnumerable<Shape> shapes)
    {
        Console.WriteLine("| input | answer as | status | MB of answer | processor seconds | MB added to the peak |\n|---|---|--:|--:|--:|--:|");
        foreach (var shape in shapes)
        {
            string[] formats = shape.Parser switch
            {
                Parser.Mib => ["application/json"],
                Parser.Walk or Parser.Varbinds => ["application/json", "text/plain", "text/html"],
                _ => [],
            };
            foreach (var format in formats)
            {
                await PrintAsync(shape, format);
            }
        }
    }

    public static HttpRequestMessage RequestFor(Shape shape, string format) => new(HttpMethod.Post, shape.Parser == Parser.Mib ? "/lint" : "/translate")
    {
        Content = new ByteArrayContent(shape.Make(LargestBody)),
        Headers = { { "Accept", format } },
    };

    private static async Task PrintAsync(Shape shape, string format)
    {
        using var folder = new TempFolder();
        using var server = ServerProcess.Start(folder, ["--urls", "http://127.0.0.1:0"]);
        using var request = RequestFor(shape, format);
        using var http = new HttpClient { BaseAddress = await server.WaitForUrlAsync() };
        await http.GetStringAsync("/lookup?object=ifDescr");

        var (time, peak) = (server.Process.TotalProcessorTime, server.Process.PeakWorkingSet64);
        using var response = await http.SendAsync(request);
        Console.WriteLine(
            $"| {shape.Title} | {format} | {(int)response.StatusCode} | {response.Content.Headers.ContentLength / 1e6:F0} "
            + $"| {(server.Process.TotalProcessorTime - time).TotalSeconds:F1} | {(server.Process.PeakWorkingSet64 - peak) / 1e6:F0} |");
    }
}
