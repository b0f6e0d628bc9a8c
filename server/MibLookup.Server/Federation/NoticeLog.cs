using MibLookup.Federation;

namespace MibLookup.Server.Federation;

/// <summary>Logs trouble with announcements: one line for each friend and kind, until that kind has stayed away for an hour.</summary>
internal sealed partial class NoticeLog(TimeProvider time, ILogger<NoticeLog> logger)
{
    private readonly RecentTopics logged = new(capacity: 1000, time);

    public void Report(IReadOnlyList<PeerNotice> notices)
    {
        foreach (var notice in notices)
        {
            Report(notice.Friend, notice.Kind.ToString(), notice.Text);
        }
    }

    public void ReportSkipped(string friend, IReadOnlyList<string> skipped)
    {
        if (skipped is [var first, ..])
        {
            Report(friend, nameof(skipped), skipped.Count == 1 ? first : $"{first} So were others in the same message.");
        }
    }

    private void Report(string? friend, string kind, string text)
    {
        if (logged.IsNew($"{friend} {kind}"))
        {
            LogNotice(friend is null ? "Federation" : $"Friend {friend}", text);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Subject}: {Text}")]
    private partial void LogNotice(string subject, string text);
}
