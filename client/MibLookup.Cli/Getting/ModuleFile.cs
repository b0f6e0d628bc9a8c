using System.Text.RegularExpressions;

namespace MibLookup.Cli.Getting;

/// <summary>A file that is to be written, and named as its module.</summary>
/// <param name="Extension">Empty for a module's own text.</param>
internal sealed partial record ModuleFile(string Module, string Extension, string Text)
{
    /// <summary>Whether a name can only be that of a plain file in the folder, on any system.</summary>
    public static bool IsModuleName(string name) => Name().IsMatch(name) && !WindowsDevice().IsMatch(name);

    // Looser than RFC 2578, since vendors' names have underscores and leading digits. With no dot, no server can pick a file's type.
    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_-]{0,199}\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A(?:CON|PRN|AUX|NUL|COM[0-9]|LPT[0-9])\z", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
