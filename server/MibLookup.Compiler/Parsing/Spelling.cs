using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Syntax;

namespace MibLookup.Compiler.Parsing;

/// <summary>Reports names that break RFC 2578, section 3.1. They are kept as written, because that is what people will look up.</summary>
internal static class Spelling
{
    public static void Check(Symbol symbol, bool isType, DiagnosticBag diagnostics)
    {
        var (name, offset) = symbol;
        if (name.Contains('_'))
        {
            diagnostics.Add(DiagnosticCode.UnderscoreInName, offset, $"{name} has an underscore.");
        }

        if (char.IsAsciiDigit(name[0]))
        {
            diagnostics.Add(DiagnosticCode.LeadingDigit, offset, $"{name} starts with a digit.");
        }
        else if (isType ? char.IsAsciiLetterLower(name[0]) : char.IsAsciiLetterUpper(name[0]))
        {
            diagnostics.Add(DiagnosticCode.WrongInitialCase, offset, $"{name} starts with a {(isType ? "small letter" : "capital")}.");
        }
    }
}
