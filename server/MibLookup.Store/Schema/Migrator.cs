using MibLookup.Store.Sqlite;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace MibLookup.Store.Schema;

/// <summary>Brings a database to this version's schema.</summary>
internal static class Migrator
{
    public static void Run(DataFolder folder)
    {
        // Building EF Core's model takes most of a second, so a usual start does without it.
        if (IsReady(folder.Database))
        {
            return;
        }

        using var onlyUs = folder.LockForChange(CancellationToken.None);

        // EF Core's own lock is a table row, which outlives a killed process and would block every later start.
        using var session = new Session(folder.Database, "PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock;");
        using var context = new StoreContext(session.Connection);
        try
        {
            context.Database.Migrate();
        }
        catch (SqliteException failure)
        {
            throw SqliteFailure.Explain(failure, folder.Database);
        }
    }

    // A backup that was copied into place has the right schema, but is not in WAL mode.
    private static bool IsReady(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var session = Session.ToInspect(path);
        session.Execute("BEGIN");
        return StoreFormat.Check(session, path) == FormatAge.Current && session.First("PRAGMA journal_mode", row => row.Text(0)) == "wal";
    }
}
