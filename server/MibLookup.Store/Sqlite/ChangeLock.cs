namespace MibLookup.Store.Sqlite;

/// <summary>
/// Lets one import, removal or migration run at a time, across processes. Each spans many transactions, and relies on nobody else
/// changing the set of editions meanwhile. The system frees the lock when its holder dies.
/// </summary>
internal static class ChangeLock
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(20);

    public static IDisposable Acquire(string dataDirectory, CancellationToken cancellation)
    {
        var path = Path.Combine(dataDirectory, "change.lock");
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException failure) when (IsHeldByAnother(failure))
            {
                cancellation.WaitHandle.WaitOne(RetryAfter);
                cancellation.ThrowIfCancellationRequested();
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                throw new StoreException($"Cannot write to the data folder {dataDirectory}: {failure.Message}", failure);
            }
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsHeldByAnother(IOException failure) => (failure.HResult & 0xFFFF) is 11 or 35 or 32;
}
