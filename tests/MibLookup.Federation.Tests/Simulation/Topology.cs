namespace MibLookup.Federation.Tests;

internal static class Topology
{
    /// <summary>Each server's friends in a chain, a ring or a connected random mesh.</summary>
    public static List<SortedSet<int>> Create(Random random, int size)
    {
        var pairs = random.Next(3) switch
        {
            0 => Chain(size),
            1 => Ring(size),
            _ => Mesh(random, size, extra: random.Next(size)),
        };

        var friends = Enumerable.Range(0, size).Select(_ => new SortedSet<int>()).ToList();
        foreach (var (one, other) in pairs)
        {
            friends[one].Add(other);
            friends[other].Add(one);
        }

        return friends;
    }

    public static HashSet<(int, int)> Chain(int size) => [.. Enumerable.Range(1, size - 1).Select(index => (index - 1, index))];

    public static HashSet<(int, int)> Ring(int size) => [.. Chain(size), (0, size - 1)];

    /// <summary>A random tree, and <paramref name="extra"/> more friendships if there is room for them.</summary>
    public static HashSet<(int, int)> Mesh(Random random, int size, int extra)
    {
        HashSet<(int, int)> pairs = [.. Enumerable.Range(1, size - 1).Select(index => (random.Next(index), index))];
        while (pairs.Count < Math.Min(size - 1 + extra, size * (size - 1) / 2))
        {
            var higher = random.Next(1, size);
            pairs.Add((random.Next(higher), higher));
        }

        return pairs;
    }
}
