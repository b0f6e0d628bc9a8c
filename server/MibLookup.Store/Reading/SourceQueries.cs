using MibLookup.Compiler.Editions;
using MibLookup.Model;
using MibLookup.Store.Schema;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Reading;

/// <summary>Reads stored texts for the compiler, which has the starter editions built in.</summary>
internal static class SourceQueries
{
    private const string Select = "SELECT Name, Text, Origin, Arrival, Digest FROM Sources JOIN ";

    public static Edition ById(Session session, long id) => session.First(Select + "Editions ON EditionId = Id WHERE Id = ?1", Read, id)!;

    /// <summary>The editions of a module, also those that are still to be compiled.</summary>
    public static List<Edition> Imported(Session session, string module) => OfName(session, "Editions", module);

    /// <summary>The editions of a module that a reader may see.</summary>
    public static List<Edition> Shown(Session session, string module) => OfName(session, "Shown", module);

    private static List<Edition> OfName(Session session, string editions, string module) =>
        session.List(Select + editions + " ON EditionId = Id WHERE Name = ?1 AND Origin <> ?2", Read, module, (long)Origin.Starter);

    private static Edition Read(Statement row) => new(row.Text(0), StoredForm.Decompress(row.Bytes(1)), (Origin)row.Int(2), row.Long(3), row.Text(4));
}
