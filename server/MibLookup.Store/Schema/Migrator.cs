using System.Reflection;
using MibLookup.Store.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Migrations;

namespace MibLookup.Store.Schema;

/// <summary>Brings a database to this version's schema.</summary>
internal static class Migrator
{
    public static void Run(string dataDirectory, string databasePath)
    {
        using var session = new Session(databasePath, setUp: "");

        // Building EF Core's model takes most of a second, so a usual start only compares the lists.
        if (IsUpToDate(session, databasePath))
        {
            return;
        }

        using var onlyUs = ChangeLock.Acquire(dataDirectory, CancellationToken.None);

        // EF Core's own lock is a table row, which outlives a killed process and would block every later start.
        session.Script("PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock;");
        using var context = new StoreContext(session.Connection);
        context.Database.Migrate();
    }

    private static bool IsUpToDate(Session session, string databasePath)
    {
        var known = typeof(Migrator).Assembly.GetTypes().Select(type => type.GetCustomAttribute<MigrationAttribute>()?.Id).OfType<string>().ToList();
        var applied = session.Number("SELECT count(*) FROM sqlite_schema WHERE name = '__EFMigrationsHistory'") == 0 ? []
            : session.List("SELECT MigrationId FROM __EFMigrationsHistory", row => row.Text(0));
        return applied.Except(known).FirstOrDefault() is { } unknown
            ? throw new StoreException($"{databasePath} was written by a newer version of MIB Lookup (format {unknown}), and was left as it is.")
            : applied.Count == known.Count;
    }
}
