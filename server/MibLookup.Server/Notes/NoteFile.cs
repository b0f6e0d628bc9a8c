using System.Text;
using MibLookup.Model;

namespace MibLookup.Server.Notes;

/// <summary>The notes in a JSON or CSV file, and what is wrong with it. Nothing is to be written from a file that has a fault.</summary>
internal sealed class NoteFile(string fileName)
{
    /// <summary>The columns of a CSV file, and the fields of a JSON entry.</summary>
    public static readonly string[] Fields = ["module", "name", "kind", "language", "text"];

    private const int MostFaults = 50;

    private readonly List<ItemNote> notes = [];
    private readonly List<string> faults = [];
    private readonly Dictionary<(string Module, string Name, string Kind, string Language), int> lines = [];

    public IReadOnlyList<ItemNote> Notes => notes;

    /// <summary>The first few, each as <c>file:line: message</c>.</summary>
    public IReadOnlyList<string> Faults => faults;

    /// <summary>The content says which format it is in. It is UTF-8, unless a byte order mark says otherwise.</summary>
    public static NoteFile Read(string fileName, Stream content)
    {
        var file = new NoteFile(fileName);
        using var reader = new StreamReader(content, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        var text = reader.ReadToEnd();
        if (text.IndexOf('\uFFFD', StringComparison.Ordinal) is >= 0 and var broken)
        {
            file.AddFault(text.AsSpan(0, broken).Count('\n') + 1, "This is not UTF-8. Save the file as UTF-8.");
        }
        else if (text.AsSpan().TrimStart() is ['[' or '{', ..])
        {
            JsonNotes.Read(Encoding.UTF8.GetBytes(text), file);
        }
        else
        {
            CsvNotes.Read(text, file);
        }

        return file;
    }

    /// <param name="valueOf">Gives the text of each of the <see cref="Fields"/>.</param>
    public void Add(int line, Func<string, string> valueOf)
    {
        var written = new ItemNote(valueOf("module").Trim(), valueOf("name").Trim(), valueOf("kind").Trim(), valueOf("language").Trim(), valueOf("text"));
        if (NoteRules.FindFault(written) is { } fault)
        {
            AddFault(line, fault);
            return;
        }

        var note = NoteRules.Tidy(written);
        var key = (note.Module.ToUpperInvariant(), note.Name, note.Kind, note.Language);
        if (lines.TryAdd(key, line))
        {
            notes.Add(note);
        }
        else
        {
            AddFault(line, $"Line {lines[key]} already gives {note.Name} a note of this kind in this language.");
        }
    }

    public void AddFault(int line, string message)
    {
        if (faults.Count < MostFaults)
        {
            faults.Add($"{fileName}:{line}: {message}");
        }
    }
}
