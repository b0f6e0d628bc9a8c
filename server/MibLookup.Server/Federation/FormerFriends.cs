using MibLookup.Store;

namespace MibLookup.Server.Federation;

/// <summary>Drops what friends have told a server that no longer has any. While one is left, the peer does this itself.</summary>
internal sealed partial class FormerFriends(MibStore store, ILogger<FormerFriends> logger)
{
    public void DropTheirEntries()
    {
        try
        {
            if (!store.Directory.IsEmpty)
            {
                store.Directory.Apply([], [.. store.Directory.LoadAll().Where(entry => entry.Via is not null)]);
                LogDropped();
            }
        }
        catch (StoreException failure)
        {
            LogFailure(failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Information, "This server has no friends any more, so it has dropped the entries that they brought.")]
    private partial void LogDropped();

    [LoggerMessage(LogLevel.Error, "The entries of former friends cannot be dropped. {Reason}")]
    private partial void LogFailure(string reason);
}
