namespace MibLookup.Store.Sqlite;

/// <summary>
/// Keeps SQLite's log small. SQLite starts the log afresh only at a moment when no reader uses it, and never waits for one,
/// so on a busy server an import would make it grow without end.
/// </summary>
internal sealed class WriteAheadLog(Session writer, string databasePath)
{
    /// <summary>A little more than the pages after which SQLite checkpoints by itself.</summary>
    public const long UsualBytes = 64L << 20;

    // A lookup is over well within this. A backup or an export may not be, and is not waited for.
    private static readonly TimeSpan ReaderPatience = TimeSpan.FromSeconds(1);

    private long nextTryAt = UsualBytes;

    /// <summary>Comes after a commit. A failure is no failure of that commit, which is safe in the log.</summary>
    public void KeepSmall()
    {
        var bytes = new FileInfo(databasePath + "-wal") is { Exists: true } log ? log.Length : 0;
        if (bytes <= UsualBytes)
        {
            nextTryAt = UsualBytes;
        }
        else if (bytes > nextTryAt)
        {
            nextTryAt = TryEmpty() ? UsualBytes : bytes + (UsualBytes / 2);
        }
    }

    /// <summary>Moves the log into the database, and gives its room back to the disk.</summary>
    public bool TryEmpty()
    {
        writer.WaitForLocks(ReaderPatience);
        try
        {
            return writer.Number("PRAGMA wal_checkpoint(TRUNCATE)") == 0;
        }
        catch (StoreException)
        {
            return false;
        }
        finally
        {
            writer.WaitForLocks(Session.LockPatience);
        }
    }
}
