using System.Reflection;
using MibLookup.Compiler;
using MibLookup.Store.Sqlite;
using Microsoft.EntityFrameworkCore.Migrations;

namespace MibLookup.Store.Schema;

internal enum FormatAge
{
    /// <summary>No migration has finished yet.</summary>
    Blank,
    Earlier,
    Current,
}

/// <summary>Tells whether this version may use a database, without changing it.</summary>
internal static class StoreFormat
{
    private static readonly List<string> Known =
        [.. typeof(StoreFormat).Assembly.GetTypes().Select(type => type.GetCustomAttribute<MigrationAttribute>()?.Id).OfType<string>()];

    /// <summary>Comes inside a transaction, so that another process's migration is seen whole or not at all.</summary>
    /// <exception cref="StoreException">The database is another program's, or a newer version's.</exception>
    public static FormatAge Check(Session session, string path)
    {
        var tables = session.List("SELECT name FROM sqlite_schema WHERE type = 'table'", row => row.Text(0));
        var applied = tables.Contains("__EFMigrationsHistory") ? session.List("SELECT MigrationId FROM __EFMigrationsHistory", row => row.Text(0)) : [];
        if (applied.Count == 0 && tables.TrueForAll(table => table.StartsWith("__EFMigrations", StringComparison.Ordinal)))
        {
            return FormatAge.Blank;
        }

        if (applied.Count == 0)
        {
            throw new StoreException($"{path} is another program's database, and was left as it is.");
        }

        if (applied.Except(Known).FirstOrDefault() is { } unknown)
        {
            throw Newer(path, $"format {unknown}");
        }

        // The schema may be the same, and yet the stored items hold what this version would misread.
        var compiler = session.Number("SELECT max(CompilerVersion) FROM Editions");
        return compiler > CompiledModule.CompilerVersion ? throw Newer(path, $"compiler {compiler}")
            : applied.Count < Known.Count ? FormatAge.Earlier
            : FormatAge.Current;
    }

    private static StoreException Newer(string path, string sign) =>
        new($"{path} was written by a newer version of MIB Lookup ({sign}), and was left as it is. Run that version, or restore an earlier backup.");
}
