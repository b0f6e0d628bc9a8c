namespace MibLookup.Fuzz.Targets;

/// <summary>A parser, and what must hold for every input. <paramref name="Check"/> throws if it does not.</summary>
internal sealed record FuzzTarget(string Name, Action<byte[]> Check)
{
    public static IReadOnlyList<FuzzTarget> All { get; } =
    [
        new("mib", MibTarget.Check),
        new("query", QueryTarget.Check),
        new("value", ValueTarget.Check),
        new("index", IndexTarget.Check),
        new("walk", WalkTarget.Check),
        new("message", MessageTarget.Check),
    ];

    /// <summary>The files in <c>Seeds/{Name}</c>.</summary>
    public List<byte[]> Seeds =>
        [.. typeof(FuzzTarget).Assembly.GetManifestResourceNames().Where(name => name.Replace('\\', '/').StartsWith(Name + "/", StringComparison.Ordinal)).Order().Select(Load)];

    public static FuzzTarget? Find(string name) => All.FirstOrDefault(target => target.Name == name);

    private static byte[] Load(string resource)
    {
        using var stream = typeof(FuzzTarget).Assembly.GetManifestResourceStream(resource)!;
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }
}
