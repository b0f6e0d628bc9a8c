using System.Text.RegularExpressions;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Mends the names that net-snmp cannot read. The others stay as they are, even against RFC 2578, because people's scripts use them.</summary>
internal static partial class LegalNames
{
    // net-snmp reads 127 characters of a word. This leaves room for a suffix.
    private const int LongestWord = 120;

    public static bool IsWord(string name) => name.Length <= LongestWord && Word().IsMatch(name);

    public static bool IsUsable(string name, bool isType) => IsWord(name) && !NetSnmpWords.IsReserved(name, isType);

    /// <summary>A name like <paramref name="name"/> that is not yet taken, and now is.</summary>
    public static string Take(string name, bool isType, TakenNames taken)
    {
        var stem = Mend(name, capital: isType);
        return !NetSnmpWords.IsReserved(stem, isType) && taken.Add(stem) ? stem : taken.AddNumbered(stem);
    }

    public static string OfModule(string name) => IsWord(name) ? name : Mend(name, capital: true);

    /// <summary>The labels as they are written, each beside its original. A number keeps only its first label.</summary>
    public static List<(NamedNumber Original, string Label)> OfLabels(IReadOnlyList<NamedNumber> values)
    {
        var taken = new TakenNames(values.Select(value => value.Name));
        HashSet<string> seen = [];
        return [.. values.DistinctBy(value => value.Value).Select(value =>
            (value, IsWord(value.Name) && seen.Add(value.Name) ? value.Name : Take(value.Name, isType: false, taken)))];
    }

    private static string Mend(string name, bool capital)
    {
        var signed = (name.StartsWith('-') ? "minus" + name : name).Replace("+", "-plus-");
        var word = Separators().Replace(AsciiText.From(signed), "-");
        word = word[..Math.Min(word.Length, LongestWord)].Trim('-');
        word = word.Length > 0 && char.IsAsciiLetter(word[0]) ? word : "n" + word;
        return (capital ? char.ToUpperInvariant(word[0]) : char.ToLowerInvariant(word[0])) + word[1..];
    }

    [GeneratedRegex(@"^(?![0-9]+\z)[A-Za-z0-9]+(-[A-Za-z0-9]+)*\z")]
    private static partial Regex Word();

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Separators();
}
