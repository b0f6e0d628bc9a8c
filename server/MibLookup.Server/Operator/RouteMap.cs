using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Operator;

/// <summary>Lays out what is learnt through whom as a tree in three columns: this server, its friends, and the sources behind each.</summary>
internal sealed class RouteMap
{
    public const int BoxWidth = 250;
    public const int BoxHeight = 50;

    private const int ColumnStep = BoxWidth + 70;
    private const int RowStep = BoxHeight + 12;
    private const int Margin = 2;
    private const int MostSourcesOfAFriend = 6;
    private const int LongestLabel = 27;

    private readonly List<Box> boxes = [];
    private readonly List<Line> lines = [];

    public RouteMap(FriendList friends, IReadOnlyList<DirectoryRoute> routes)
    {
        var byFriend = routes.ToLookup(route => route.Via, StringComparer.OrdinalIgnoreCase);
        var branches = friends.Friends.Select(friend => AddFriend(friend, [.. byFriend[friend.Url]])).ToList();
        var self = new Box(Margin, Middle(branches), "This server", Short(friends.PublicUrl ?? ""), "self");
        boxes.Insert(0, self);
        lines.AddRange(branches.Select(branch => Join(self, branch)));
    }

    public IReadOnlyList<Box> Boxes => boxes;

    public IReadOnlyList<Line> Lines => lines;

    public int Width => boxes.Max(box => box.X) + BoxWidth + Margin;

    public int Height => boxes.Max(box => box.Y) + BoxHeight + Margin;

    private int NextY => boxes.Count == 0 ? Margin : boxes.Max(box => box.Y) + RowStep;

    private Box AddFriend(FriendSummary friend, List<DirectoryRoute> routes)
    {
        var (x, top) = (Margin + (2 * ColumnStep), NextY);
        var behind = routes.FindAll(route => !route.Source.Equals(friend.Url, StringComparison.OrdinalIgnoreCase));
        List<Box> sources =
        [
            .. behind.Take(MostSourcesOfAFriend).Select((route, row) => new Box(
                x, top + (row * RowStep), Short(route.Source), $"{Spelling.Count(route.Modules, "module")}, {Spelling.Count(route.Hops, "hop")} away", "source") { Url = route.Source }),
        ];
        if (behind[sources.Count..] is [_, ..] rest)
        {
            sources.Add(new Box(x, sources[^1].Y + RowStep, Spelling.Count(rest.Count, "more server"), Spelling.Count(rest.Sum(route => route.Modules), "module"), "source"));
        }

        var own = routes.Except(behind).Sum(route => route.Modules);
        var box = new Box(
            Margin + ColumnStep, sources.Count > 0 ? Middle(sources) : top, Short(friend.Url), $"{friend.State.ToWireName()}, {Spelling.Count(own, "module")} of its own",
            friend.State == FriendStatus.Ok ? "friend" : "troubled")
        { Url = friend.Url };
        boxes.AddRange([box, .. sources]);
        lines.AddRange(sources.Select(source => Join(box, source)));
        return box;
    }

    private static int Middle(List<Box> column) => column.Count == 0 ? Margin : (column[0].Y + column[^1].Y) / 2;

    private static Line Join(Box left, Box right)
    {
        var (x, from, to) = (left.X + BoxWidth, left.Y + (BoxHeight / 2), right.Y + (BoxHeight / 2));
        var bend = (x + right.X) / 2;
        return new Line($"M{x} {from} C{bend} {from} {bend} {to} {right.X} {to}", right.Role);
    }

    // Servers often differ only in the port, so a long address loses its middle.
    private static string Short(string url)
    {
        var label = url.Split("://", 2)[^1];
        return label.Length <= LongestLabel ? label : $"{label[..(LongestLabel - 9)]}…{label[^8..]}";
    }

    /// <param name="Role">The CSS class.</param>
    public sealed record Box(int X, int Y, string Label, string Detail, string Role)
    {
        public string? Url { get; init; }
    }

    /// <param name="Path">SVG path data.</param>
    public sealed record Line(string Path, string Role);
}
