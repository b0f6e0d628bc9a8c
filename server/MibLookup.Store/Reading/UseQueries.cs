using System.Text;
using MibLookup.Model;
using MibLookup.Store.Schema;
using MibLookup.Store.Sqlite;
using MibLookup.Store.Standards;

namespace MibLookup.Store.Reading;

/// <summary>The clause by which one definition refers to another.</summary>
public enum UseKind
{
    Index,
    Augments,
    Notification,
    Syntax,
    Group,
    Conformance,
}

public sealed record ItemUse(UseKind Kind, ItemReference User);

/// <param name="Importers">How many other modules import the name.</param>
/// <param name="Truncated">Whether the search stopped at a limit.</param>
public sealed record UseList(IReadOnlyList<ItemUse> Uses, int Importers, bool Truncated);

/// <summary>Finds the definitions that refer to an item: in its own module, and then in those that import it, standard ones first.</summary>
internal static class UseQueries
{
    private const int MostUses = 100;

    // No index leads from an item to its users, so the cost is bounded by the number of items looked at.
    private const int MostItemsScanned = 50_000;

    public static UseList Find(Session session, ItemReference used)
    {
        // The stored JSON is sifted for the quoted name, so that few rows have to be unpacked.
        var quotedName = Encoding.UTF8.GetBytes($"\"{used.Name}\"");
        var importers = Importers(session, used.Module, quotedName);
        var home = ModuleQueries.EditionsOf(session, used.Module).Where(edition => edition.IsCurrent)
            .Select(edition => new ItemRange(edition.Summary.Name, edition.Summary.LastUpdated, edition.FirstItem, edition.ItemCount));

        List<ItemUse> uses = [];
        var scanned = 0;
        foreach (var range in home.Concat(importers.OrderBy(range => StandardsTrack.Find(range.Module, range.LastUpdated) is null)))
        {
            if (uses.Count > MostUses || scanned > MostItemsScanned)
            {
                return Result(stoppedEarly: true);
            }

            uses.AddRange(UsesIn(session, range, used, quotedName).Take(MostUses + 1 - uses.Count));
            scanned += range.Count;
        }

        return Result(stoppedEarly: uses.Count > MostUses);

        UseList Result(bool stoppedEarly) => new([.. uses.Take(MostUses).Distinct()], importers.DistinctBy(range => range.Module).Count(), stoppedEarly);
    }

    private static List<ItemRange> Importers(Session session, string module, byte[] quotedName) => session.List(
        """
        SELECT edition.Name, edition.LastUpdated, edition.FirstItem, edition.ItemCount
        FROM Dependencies AS dependency
        CROSS JOIN Shown AS edition ON edition.Id = dependency.EditionId
        CROSS JOIN Details AS details ON details.EditionId = edition.Id
        WHERE dependency.Module = ?1 AND edition.IsCurrent AND edition.Name <> ?1 AND instr(details.Header, ?2) AND instr(details.Header, ?3)
        ORDER BY edition.Name
        """,
        row => new ItemRange(row.Text(0), row.Time(1), row.Long(2), row.Int(3)), module, quotedName, Encoding.UTF8.GetBytes($"\"{module}\""));

    private static IEnumerable<ItemUse> UsesIn(Session session, ItemRange range, ItemReference used, byte[] quotedName)
    {
        using var rows = session.Start("SELECT Name, Body FROM Items WHERE Id >= ?1 AND Id < ?1 + ?2 AND instr(Body, ?3) ORDER BY Id", range.First, range.Count, quotedName);
        while (rows.Read())
        {
            if (HowUsed(StoredForm.UnpackBody(rows.Bytes(1)), used) is { } kind)
            {
                yield return new ItemUse(kind, new ItemReference(range.Module, rows.Text(0)));
            }
        }
    }

    private static UseKind? HowUsed(MibItem user, ItemReference used) => user switch
    {
        { Augments: var row } when row == used => UseKind.Augments,
        { Indexes: { } indexes } when indexes.Any(index => index.Module == used.Module && index.Name == used.Name) => UseKind.Index,
        { Objects: { } objects } when objects.Contains(used) => user.Kind == ItemKind.Notification ? UseKind.Notification : UseKind.Group,
        { Syntax.Chain: [var type, ..] } when type == used => UseKind.Syntax,
        _ => NamesInConformance(user, used.Module).Contains(used.Name) ? UseKind.Conformance : null,
    };

    private static IEnumerable<string> NamesInConformance(MibItem statement, string module) =>
    [
        .. (statement.Requires ?? []).Where(clause => clause.Module == module).SelectMany(clause =>
            clause.MandatoryGroups.Concat(clause.OptionalGroups.Select(group => group.Name)).Concat(clause.Refinements.Select(refined => refined.Name))),
        .. (statement.Supports ?? []).Where(clause => clause.Module == module).SelectMany(clause =>
            clause.Includes.Concat(clause.Variations.Select(varied => varied.Name))),
    ];

    private sealed record ItemRange(string Module, DateTime? LastUpdated, long First, int Count);
}
