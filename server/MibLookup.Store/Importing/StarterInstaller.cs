using MibLookup.Compiler.Editions;
using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

/// <summary>Keeps the store's starter editions the same as this version's.</summary>
internal static class StarterInstaller
{
    public static bool IsInstalled(Session session) => StarterEditions.All.All(starter =>
        session.Number("SELECT CompilerVersion FROM Editions WHERE Digest = ?1", starter.Digest) > 0);

    public static void Install(StoreChange change) => change.Writer.Write(session =>
    {
        var stored = session.List("SELECT Id FROM Editions WHERE Origin = ?1", row => row.Long(0), (long)Origin.Starter);
        foreach (var outdated in stored.Except(StarterEditions.All.Select(starter => change.Add(session, IncomingEdition.From(starter)))))
        {
            StoreChange.Delete(session, outdated);
        }
    });
}
