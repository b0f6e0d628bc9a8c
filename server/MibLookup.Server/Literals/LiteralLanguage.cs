using System.Text;

namespace MibLookup.Server.Literals;

/// <summary>
/// How a scripting language spells data. Programs evaluate what we write, so each <see cref="Escape"/> leaves nothing
/// in a string that its language would interpolate or take for the string's end.
/// </summary>
/// <param name="Escape">Null for a character that stands for itself.</param>
internal sealed record LiteralLanguage(string MediaType, Func<Rune, string?> Escape)
{
    public static LiteralLanguage Perl { get; } = new("text/x-perl", rune => Backslashed(rune, "\\\"$@") ?? (IsPlain(rune) ? null : $"\\x{{{rune.Value:x}}}"))
    {
        Pair = " => ",
        Constants = ("1", "0", "undef"),
    };

    public static LiteralLanguage Php { get; } = new("text/x-php", rune => Backslashed(rune, "\\\"$") ?? (IsPlain(rune) ? null : $"\\u{{{rune.Value:x}}}"))
    {
        Map = ("[", "]"),
        Pair = " => ",
    };

    public static LiteralLanguage Python { get; } = new("text/x-python", rune => Backslashed(rune, "\\\"") ?? (IsPlain(rune) ? null : rune.IsBmp ? $"\\u{rune.Value:x4}" : $"\\U{rune.Value:x8}"))
    {
        Constants = ("True", "False", "None"),
    };

    // Tcl 8 and 9 share no escape for a character past U+FFFF, so that one is written as it is.
    public static LiteralLanguage Tcl { get; } = new("text/x-tcl", rune => Backslashed(rune, "\\\"$[]{}") ?? (IsPlain(rune) || !rune.IsBmp ? null : $"\\u{rune.Value:x4}"))
    {
        List = ("{", "}"),
        Pair = " ",
        Separator = " ",
        Constants = ("true", "false", "{}"),
        BracesOuterMap = false,
    };

    public (string Open, string Close) Map { get; private init; } = ("{", "}");

    public (string Open, string Close) List { get; private init; } = ("[", "]");

    public string Pair { get; private init; } = ": ";

    public string Separator { get; private init; } = ", ";

    public (string True, string False, string Null) Constants { get; private init; } = ("true", "false", "null");

    /// <summary>False where the text as a whole is the map, as a Tcl dict is.</summary>
    public bool BracesOuterMap { get; private init; } = true;

    private static bool IsPlain(Rune rune) => rune.Value is >= ' ' and <= '~';

    private static string? Backslashed(Rune rune, string special) =>
        rune.Value == '\n' ? "\\n" : rune.IsAscii && special.Contains((char)rune.Value) ? $"\\{rune}" : null;
}
