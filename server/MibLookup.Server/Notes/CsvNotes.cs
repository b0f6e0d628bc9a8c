using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using MibLookup.Model;

namespace MibLookup.Server.Notes;

/// <summary>Notes as CSV (RFC 4180), with a header that names the columns.</summary>
internal static class CsvNotes
{
    public static void Read(string text, NoteFile file)
    {
        // Spreadsheets write semicolons where the decimal sign is a comma.
        var delimiter = text.AsSpan().IndexOfAny(",;\t") is >= 0 and var first ? text[first] : ',';
        using var parser = new CsvParser(
            new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = $"{delimiter}", IgnoreBlankLines = false });
        var line = 1;
        try
        {
            List<string> header = parser.Read() ? [.. parser.Record!.Select(column => column.Trim().ToLowerInvariant())] : [];
            if (NoteFile.Fields.Except(header).FirstOrDefault() is { } missing)
            {
                file.AddFault(line, $"The column {missing} is missing. The first line must name the columns: {string.Join(',', NoteFile.Fields)}.");
                return;
            }

            for (line = parser.RawRow + 1; parser.Read(); line = parser.RawRow + 1)
            {
                var row = parser.Record!;
                if (row.All(string.IsNullOrWhiteSpace))
                {
                    continue;
                }

                if (row.Length == header.Count)
                {
                    file.Add(line, field => row[header.IndexOf(field)]);
                }
                else
                {
                    file.AddFault(line, $"This has {Spelling.Count(row.Length, "field")} and the header has {header.Count}. Put a text with '{delimiter}' in double quotes.");
                }
            }
        }
        catch (CsvHelperException)
        {
            file.AddFault(line, "A quote is out of place. Put the whole field in double quotes, and double each quote inside it.");
        }
    }

    public static void Write(IEnumerable<ItemNote> notes, TextWriter output)
    {
        using var csv = new CsvWriter(output, CultureInfo.InvariantCulture, leaveOpen: true);
        foreach (var row in notes.Select(note => new[] { note.Module, note.Name, note.Kind, note.Language, note.Text }).Prepend(NoteFile.Fields))
        {
            Array.ForEach(row, field => csv.WriteField(field));
            csv.NextRecord();
        }
    }
}
