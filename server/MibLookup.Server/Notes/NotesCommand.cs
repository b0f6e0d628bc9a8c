using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Commands;
using MibLookup.Server.Settings;
using MibLookup.Store.Notes;

namespace MibLookup.Server.Notes;

internal static class NotesCommand
{
    public static Command Create(SettingOptions options)
    {
        var file = new Argument<FileInfo>("FILE") { Description = "JSON or CSV, with module, name, kind, language and text." };
        var import = new Command("import", "Write all the notes of a file, or none if it has a fault.") { file.AcceptExistingOnly() };
        import.SetAction(call => Import(options.LoadSettings(call), call.GetRequiredValue(file)));

        var format = new Option<string>("--format") { Description = "What to print.", DefaultValueFactory = _ => "json" };
        var export = new Command("export", "Print every note, in a form that import reads.") { format.AcceptOnlyFromAmong("json", "csv") };
        export.SetAction(call => Export(options.LoadSettings(call), asCsv: call.GetValue(format) == "csv"));

        return new Command("notes", "Import or export notes on items.") { import, export };
    }

    private static int Import(ServerSettings settings, FileInfo path)
    {
        using var content = Open(path);
        var file = NoteFile.Read(path.ToString(), content);
        if (file.Faults.Count > 0)
        {
            Console.Error.WriteLine(string.Join(Environment.NewLine, file.Faults.Append("No note was written.").Select(PlainText.OneLine)));
            return ExitStatus.Errors;
        }

        using var store = settings.OpenStore();
        var report = store.Notes.Put(file.Notes);
        Console.WriteLine($"{NoteSummary.Of(report)} {NoteSummary.OfUnknownItems(report)}".TrimEnd());
        return ExitStatus.Done;
    }

    private static FileStream Open(FileInfo path)
    {
        try
        {
            return path.OpenRead();
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new IOException(failure.Message, failure);
        }
    }

    private static int Export(ServerSettings settings, bool asCsv)
    {
        using var store = settings.OpenStore();
        var all = store.Catalog.Notes.List(new NoteFilter(), after: null, int.MaxValue);
        using var output = Console.OpenStandardOutput();
        if (asCsv)
        {
            using var text = new StreamWriter(output);
            CsvNotes.Write(all.Notes, text);
            return ExitStatus.Done;
        }

        using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        JsonSerializer.Serialize(json, all, WireJson.Default.NotePage);
        output.WriteByte((byte)'\n');
        return ExitStatus.Done;
    }
}
