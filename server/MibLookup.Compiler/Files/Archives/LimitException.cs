namespace MibLookup.Compiler.Files.Archives;

/// <summary>Ends the reading of a whole input, from however deep inside its streams a limit was passed.</summary>
internal sealed class LimitException(string message) : Exception(message)
{
    public static LimitException TooManyEntries(int most) => new($"The archive has over {most} entries (Limits.ArchiveEntries).");
}
