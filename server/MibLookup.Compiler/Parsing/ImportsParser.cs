using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;

namespace MibLookup.Compiler.Parsing;

/// <summary>Reads IMPORTS, and skips EXPORTS, since the SMI exports everything.</summary>
internal static class ImportsParser
{
    /// <summary>Finds imports that a lost keyword or an early semicolon cut off.</summary>
    public static bool StartsListWithoutKeyword(TokenCursor cursor, ModuleSyntax module) =>
        module.Definitions.Count == 0 && cursor.Current.Kind == TokenKind.Word && !AtEndOfList(cursor)
        && cursor.Peek(1) is { Kind: TokenKind.Comma } or { Keyword: Keyword.From };

    public static void Read(TokenCursor cursor, ModuleSyntax module)
    {
        var isExports = cursor.Skip(Keyword.Exports);
        if (!isExports && !cursor.Skip(Keyword.Imports))
        {
            cursor.Report(DiagnosticCode.MissingKeyword, "These names are outside IMPORTS, and were read as a part of it.");
        }

        List<Symbol> symbols = [];
        while (cursor.Current.Kind != TokenKind.Semicolon && !AtEndOfList(cursor))
        {
            if (cursor.Skip(Keyword.From))
            {
                if (cursor.Current.Kind == TokenKind.Word)
                {
                    module.Imports.Add(new ImportClause(ReadModuleName(cursor), symbols));
                    symbols = [];
                }
            }
            else if (cursor.Current.Kind == TokenKind.Word)
            {
                ReadSymbol(cursor, symbols);
            }
            else
            {
                cursor.SkipExtra();
            }
        }

        cursor.Expect(TokenKind.Semicolon, ";");
        if (symbols.Count > 0 && !isExports)
        {
            cursor.Diagnostics.Add(DiagnosticCode.MissingKeyword, symbols[0].Offset, $"No FROM says where {symbols[0].Name} comes from.");
        }
    }

    private static bool AtEndOfList(TokenCursor cursor) =>
        cursor.AtEnd || cursor.Current.Keyword is Keyword.End or Keyword.Imports
        || (ModuleParser.StartsDefinition(cursor.Current, cursor.Peek(1), cursor.Peek(2), cursor.Peek(3))

            // A macro's name after a lost comma is still an import, unless clauses follow it.
            && (!cursor.Peek(1).Keyword.IsMacro() || cursor.Peek(2).Keyword.IsClause()));

    private static void ReadSymbol(TokenCursor cursor, List<Symbol> symbols)
    {
        if (cursor.Peek(1).Keyword is Keyword.Identifier or Keyword.String)
        {
            cursor.Report(DiagnosticCode.WrongImport, "ASN.1's own types are not imported.");
            cursor.Position += 2;
        }
        else
        {
            symbols.Add(cursor.TakeSymbol());
        }

        if (cursor.Current.Kind == TokenKind.Comma && cursor.Peek(1).Keyword == Keyword.From)
        {
            cursor.SkipExtra();
        }
        else if (cursor.Current is { Keyword: not Keyword.From, Kind: TokenKind.Word or TokenKind.Comma })
        {
            cursor.Expect(TokenKind.Comma, ",");
        }
    }

    private static Symbol ReadModuleName(TokenCursor cursor)
    {
        var name = cursor.TakeSymbol();
        if (cursor.Current.Kind == TokenKind.Dot && cursor.Peek(1).Start == cursor.Current.End && cursor.Peek(1).Kind == TokenKind.Word)
        {
            cursor.Report(DiagnosticCode.MisspeltModule, $"The file extension after {name.Name} was ignored.");
            cursor.Position += 2;
        }
        else if (cursor.Current.Kind == TokenKind.OpenBrace)
        {
            cursor.SkipGroup(TokenKind.OpenBrace, TokenKind.CloseBrace);
        }

        return name;
    }
}
