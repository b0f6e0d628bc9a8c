namespace MibLookup.Federation.Tests;

internal static class Samples
{
    public static readonly DateTime Noon = new(2026, 6, 1, 12, 0, 0, DateTimeKind.Utc);
    public static readonly TimeSpan Month = TimeSpan.FromDays(30);

    private static readonly Oid Identity = Oid.Parse("1.3.6.1.4.1.32473.1");

    public static string UrlOf(string server) => $"https://{server}.example";

    public static string NameOf(string url) => url["https://".Length..^".example".Length];

    public static ModuleOffer Offer(string name, int? year = 2020, char digest = 'a') =>
        new(name, Identity, year is null ? null : new DateTime(year.Value, 1, 1, 0, 0, 0, DateTimeKind.Utc), new string(digest, 64), [new TopNode("sample", Identity)]);

    /// <summary>An announcement that <paramref name="source"/> made at noon.</summary>
    public static Announcement From(string source, ModuleOffer module) => new(module, UrlOf(source), Noon, Month);

    public static IReadOnlyList<Announcement> ModulesOf(Message message) => (message as IKnow)?.Modules ?? (message as Update)?.Modules ?? [];

    public static bool IsHeartbeat(Message message) => message is Update { Modules.Count: 0 };

    public static Message ThroughXml(Message message)
    {
        using var stream = new MemoryStream();
        MessageXml.Write(message, stream);
        stream.Position = 0;
        var result = MessageXml.Read(stream);
        Assert.Null(result.Error);
        Assert.Empty(result.Skipped);
        return result.Message!;
    }
}
