using System.Text.RegularExpressions;

namespace MibLookup.Server.OneBox;

/// <summary>Tells by its shape what a text is meant as, when no item or module answers to it.</summary>
internal static partial class BoxText
{
    /// <summary>An OID, or a name with a module or an instance. A lookup can say what is wrong with it, and a search cannot.</summary>
    public static bool IsAddress(string text) => Address().IsMatch(text);

    /// <summary>A varbind, or any text with an OID in it.</summary>
    public static bool IsOutput(string text) => Output().IsMatch(text);

    public static bool IsModuleName(string text) => ModuleName().IsMatch(text);

    /// <summary>A name in camel case, which a plain word is not.</summary>
    public static bool IsDescriptor(string text) => Descriptor().IsMatch(text);

    /// <summary>Gives each varbind its line back: a one-line field turns a walk's line ends into spaces.</summary>
    public static string RestoreLines(string text) => GapBeforeVarbind().Replace(text, "\n");

    [GeneratedRegex(@"\A(?:\.?[012]\.[0-9.]*|[A-Za-z][\w-]*(?:::|\.[0-9""']|\[)[^\s=|]*)\z")]
    private static partial Regex Address();

    // Five arcs, so that an IPv4 address or a version among words is no OID.
    [GeneratedRegex(@"(?:\b[012]|\biso|\benterprises)(?:\.[0-9]+){4}|\S = \S|\w::[a-z]\w*\.[0-9]")]
    private static partial Regex Output();

    [GeneratedRegex(@"\A[A-Z][A-Za-z0-9]*(?:-[A-Za-z0-9]+)+\z")]
    private static partial Regex ModuleName();

    [GeneratedRegex(@"\A(?=.*[a-z0-9][A-Z])[A-Za-z][A-Za-z0-9-]*\z")]
    private static partial Regex Descriptor();

    [GeneratedRegex(@" (?=(?:\.?[012]\.|iso\.|[\w-]+::)\S+ = )")]
    private static partial Regex GapBeforeVarbind();
}
