using System.Security.Cryptography;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Recovery;

/// <summary>
/// Even to read, SQLite needs a small file beside the database, which it deletes at a clean stop. A spare file holds
/// the room for that, so that a server can start and answer on a disk that has filled meanwhile.
/// </summary>
internal static class SpareRoom
{
    private const int Bytes = 256 * 1024;

    public static T DrawOn<T>(DataFolder folder, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (StoreException failure) when (failure.Fault == StoreFault.DiskFull && File.Exists(folder.Spare))
        {
            File.Delete(folder.Spare);
            return open();
        }
    }

    public static void Refill(DataFolder folder)
    {
        try
        {
            if (new FileInfo(folder.Spare) is not { Exists: true, Length: Bytes })
            {
                // Zeros would take no room on a file system that compresses.
                File.WriteAllBytes(folder.Spare, RandomNumberGenerator.GetBytes(Bytes));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // As much as fits will do. The last of these is how .NET reports a limit on the size of files.
        }
    }
}
