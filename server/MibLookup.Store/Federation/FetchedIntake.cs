using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Files;
using MibLookup.Model;
using MibLookup.Store.Importing;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store;

/// <param name="Source">The server or upstream that the text came from.</param>
public sealed record FetchedText(string Name, byte[] Text, string Source);

public sealed record FetchedCopy(ModuleSummary Edition, string Source);

/// <summary>Stores what other servers send. Only the module that was asked for is taken, whatever else the text holds.</summary>
internal static class FetchedIntake
{
    public static List<long> Add(StoreChange change, IReadOnlyList<FetchedText> texts)
    {
        var reader = new MibReader(change.Limits with { ArchiveBytes = change.Limits.ModuleBytes });
        var asked = texts.ToDictionary(text => new InputFile($"{text.Source} {text.Name}", IsNamed: true) { Content = new MemoryStream(text.Text) });
        var files = reader.Read(asked.Keys, (input, file) => (Text: asked[input], file.Refusal, Edition: Pick(file, asked[input])), change.Cancellation).ToList();
        foreach (var file in files.Where(file => file.Edition is null))
        {
            change.Tally.Count(file.Refusal ?? DiagnosticCode.NoModule.About(file.Text.Source, $"The text that was sent is not {file.Text.Name}."));
        }

        return change.Writer.Write(session => files.Select(file => file.Edition).OfType<IncomingEdition>().Select(edition => change.Add(session, edition)).ToList());
    }

    /// <summary>The copies of the same modules that their sources had sent before.</summary>
    public static List<long> ReplacedBy(Session session, List<long> added) =>
    [
        .. added.SelectMany(id => session.List(
            """
            SELECT old.Id FROM Editions AS new JOIN Editions AS old ON old.Name = new.Name AND old.Name = new.Name COLLATE BINARY
            WHERE new.Id = ?1 AND old.Origin = ?2 AND old.FetchedFrom = new.FetchedFrom AND coalesce(old.Identity = new.Identity, 1)
            """,
            row => row.Long(0), id, (long)Origin.Fetched)).Except(added),
    ];

    private static IncomingEdition? Pick(MibFile file, FetchedText text) =>
        file.Modules.FirstOrDefault(module => module.Edition.Name.Equals(text.Name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? IncomingEdition.From(found, Origin.Fetched) with { FetchedFrom = text.Source }
            : null;
}
