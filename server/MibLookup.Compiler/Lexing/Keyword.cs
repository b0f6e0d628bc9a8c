using System.Text;
using System.Text.Json;

namespace MibLookup.Compiler.Lexing;

/// <summary>The reserved words. Each is spelt as its name in capitals with hyphens, and the order matters to <see cref="Keywords"/>.</summary>
internal enum Keyword : byte
{
    None,

    // Macros that define an item with an OID
    ModuleIdentity, ObjectIdentity, ObjectType, NotificationType, TrapType,
    ObjectGroup, NotificationGroup, ModuleCompliance, AgentCapabilities,

    // Clauses that take quoted text
    Description, Reference, Organization, ContactInfo, ProductRelease, Units, DisplayHint, LastUpdated, Revision,

    // Other clauses
    Syntax, WriteSyntax, Access, MaxAccess, MinAccess, Status, Index, Augments, Defval, Objects, Notifications, Variables,
    Enterprise, Module, MandatoryGroups, Group, Object, Supports, Includes, Variation, CreationRequires,

    // The rest
    TextualConvention, Definitions, Begin, End, Imports, Exports, From, Macro, Implied,
    Integer, Octet, String, Identifier, Bits, Bit, Sequence, Set, Of, Choice, Size, Min, Max, Implicit, Explicit, Null, Boolean, Any,
}

internal static class Keywords
{
    private static readonly string[] Spellings =
        [.. Enum.GetNames<Keyword>().Select(JsonNamingPolicy.KebabCaseUpper.ConvertName)];

    private static readonly (byte[] Spelling, Keyword Keyword)[][] ByLength =
    [
        .. Enumerable.Range(0, Spellings.Max(spelling => spelling.Length) + 1).Select(length => Enum.GetValues<Keyword>()
            .Where(keyword => keyword != Keyword.None && keyword.Spelling().Length == length)
            .Select(keyword => (Encoding.ASCII.GetBytes(keyword.Spelling()), keyword))
            .ToArray()),
    ];

    public static string Spelling(this Keyword keyword) => Spellings[(int)keyword];

    public static bool IsValueMacro(this Keyword keyword) => keyword is >= Keyword.ModuleIdentity and <= Keyword.AgentCapabilities;

    public static bool IsMacro(this Keyword keyword) => keyword.IsValueMacro() || keyword == Keyword.TextualConvention;

    public static bool TakesText(this Keyword keyword) => keyword is >= Keyword.Description and <= Keyword.Revision;

    public static bool TakesProse(this Keyword keyword) => keyword is >= Keyword.Description and <= Keyword.ProductRelease;

    public static bool IsClause(this Keyword keyword) => keyword is >= Keyword.Description and <= Keyword.CreationRequires;

    public static Keyword Find(ReadOnlySpan<byte> word)
    {
        if (word.Length < 2 || word.Length >= ByLength.Length || !char.IsAsciiLetterUpper((char)word[1]))
        {
            return Keyword.None;
        }

        foreach (var (spelling, keyword) in ByLength[word.Length])
        {
            if (spelling[0] == word[0] && word.SequenceEqual(spelling))
            {
                return keyword;
            }
        }

        return Keyword.None;
    }

    /// <summary>The keyword that a word such as <c>Description</c> or <c>MAX_ACCESS</c> was meant to be.</summary>
    public static Keyword FindMisspelt(string word) => Find(Encoding.ASCII.GetBytes(word.ToUpperInvariant().Replace('_', '-')));
}
