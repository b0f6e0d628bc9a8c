using MibLookup.Model;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Federation;

/// <summary>The server's friends, and the strangers that take it for one of theirs.</summary>
internal sealed partial class Friendships(ServerSettings settings, TimeProvider time, ILogger<Friendships> logger)
{
    private readonly RecentTopics strangers = new(capacity: 20, time);
    private readonly RecentTopics forgeries = new(settings.Federation.Friends.Count, time);

    public IReadOnlyList<Friendship> All { get; } =
        [.. settings.Federation.Friends.Select(friend => new Friendship(friend, settings.PublicUrl!, time, logger))];

    public Friendship? Find(string url) => All.FirstOrDefault(friend => friend.Url.Equals(url, StringComparison.OrdinalIgnoreCase));

    public FriendList Summarize(bool forOperator)
    {
        var urls = strangers.List();
        return new FriendList(settings.PublicUrl, [.. All.Select(friend => friend.Summarize())], urls.Count, forOperator ? urls : null);
    }

    public void RecordStranger(string url)
    {
        if (strangers.IsNew(url))
        {
            LogStranger(url);
        }
    }

    public void RecordBadSignature(Friendship friend)
    {
        if (forgeries.IsNew(friend.Url))
        {
            LogBadSignature(friend.Url);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Refused a message from {Url}, which is not in Federation.Friends. If it should be a friend, add it there.")]
    private partial void LogStranger(string url);

    [LoggerMessage(LogLevel.Warning, "Refused a message in the name of {Url}: its signature is wrong. The two servers' secrets differ, or it was forged.")]
    private partial void LogBadSignature(string url);
}
