using MibLookup.Model;

namespace MibLookup.Server;

internal static class SyntaxExtensions
{
    /// <summary>Whether the clause names a type whose definition was not found. Do not ask it of a table or a row.</summary>
    public static bool IsUnresolved(this MibSyntax syntax) =>
        syntax is { Base: null, Type: not ("CHOICE" or "NULL") } && !syntax.Type.StartsWith("SEQUENCE", StringComparison.Ordinal);
}
