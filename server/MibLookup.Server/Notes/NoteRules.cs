using System.Text.RegularExpressions;
using MibLookup.Model;

namespace MibLookup.Server.Notes;

/// <summary>What makes a note valid, however it arrives.</summary>
internal static partial class NoteRules
{
    public const int LongestText = 20_000;

    private const int LongestQuote = 60;

    /// <summary>What is wrong with the note, or null if nothing is.</summary>
    public static string? FindFault(ItemNote note) =>
        !Name().IsMatch(note.Module) ? $"The module must be a name such as IF-MIB, not {Quote(note.Module)}."
        : !Name().IsMatch(note.Name) ? $"The name must be an item's, such as ifDescr, not {Quote(note.Name)}."
        : !Kind().IsMatch(note.Kind) ? $"The kind must be a word of up to 40 letters, digits and hyphens, such as cli, not {Quote(note.Kind)}."
        : !LanguageTag().IsMatch(note.Language) ? $"The language must be a BCP 47 tag such as de or pt-BR, or zxx for no language, not {Quote(note.Language)}."
        : string.IsNullOrWhiteSpace(note.Text) ? "The text is empty."
        : note.Text.Length > LongestText ? $"The text has {note.Text.Length} characters, and the limit is {LongestText}."
        : note.Text.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\r' or '\t')) ? "The text holds a control character."
        : null;

    /// <summary>The one spelling of a valid note, so that writing it again changes nothing.</summary>
    public static ItemNote Tidy(ItemNote note) => note with
    {
        Kind = note.Kind.ToLowerInvariant(),
        Language = UsualCase(note.Language),
        Text = note.Text.Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd(),
    };

    // RFC 5646, section 2.1.1: zh-Hant-TW, and lower case from the first single letter on.
    private static string UsualCase(string tag)
    {
        var subtags = tag.ToLowerInvariant().Split('-');
        for (var index = 1; index < subtags.Length && subtags[index - 1].Length > 1; index++)
        {
            subtags[index] = subtags[index] switch
            {
                { Length: 2 } region => region.ToUpperInvariant(),
                { Length: 4 } script => char.ToUpperInvariant(script[0]) + script[1..],
                var other => other,
            };
        }

        return string.Join('-', subtags);
    }

    private static string Quote(string text) => text.Length > LongestQuote ? $"'{text[..LongestQuote]}…'" : $"'{text}'";

    // Wider than the SMI's rule, as the compiler is.
    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_.-]{0,255}\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9-]{0,39}\z")]
    private static partial Regex Kind();

    [GeneratedRegex(@"\A([A-Za-z]{2,3}|[xX](?=-))(-[A-Za-z0-9]{1,8}){0,8}\z")]
    private static partial Regex LanguageTag();
}
