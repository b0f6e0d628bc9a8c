using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;

namespace MibLookup.Compiler.Parsing;

/// <summary>Reads a module's frame, and cuts its body into definitions.</summary>
internal sealed class ModuleParser
{
    private readonly TokenCursor cursor;
    private readonly ModuleSyntax module;
    private readonly CompilerLimits limits;
    private readonly TypeParser types;
    private readonly ClauseParser clauses;

    private ModuleParser(TokenCursor cursor, ModuleSyntax module, CompilerLimits limits)
    {
        (this.cursor, this.module, this.limits) = (cursor, module, limits);
        types = new TypeParser(cursor, limits.Nesting);
        clauses = new ClauseParser(cursor, types, module);
    }

    public static ModuleSyntax Parse(string name, ReadOnlyMemory<byte> source, CompilerLimits limits)
    {
        var module = new ModuleSyntax(name, source, new DiagnosticBag());
        limits.Budget?.Spend(WorkBudget.Module + source.Length);
        using var cursor = new TokenCursor(source, module.Diagnostics, limits.Budget);
        var parser = new ModuleParser(cursor, module, limits);
        parser.ReadHeader();
        parser.ReadBody();
        return module;
    }

    /// <summary>Whether tokens can only be the start of a definition, wherever they stand.</summary>
    public static bool StartsDefinition(Token name, Token second, Token third, Token fourth) => name.Kind == TokenKind.Word && second switch
    {
        { Keyword: Keyword.Macro } => third.Kind == TokenKind.Assign || third.Keyword == Keyword.Begin,
        { Keyword: Keyword.Object } => third.Keyword == Keyword.Identifier && fourth.Kind is TokenKind.Assign or TokenKind.OpenBrace && !name.Keyword.IsClause(),
        { Kind: TokenKind.Assign } => third.Kind is TokenKind.Word or TokenKind.OpenBracket && name.Keyword != Keyword.Identifier,
        _ => second.Keyword.IsMacro() && third.Keyword != Keyword.Macro && name.Keyword is not (Keyword.End or Keyword.Imports),
    };

    private bool StartsDefinition(int index) =>
        cursor[index].Kind == TokenKind.Word && StartsDefinition(cursor[index], cursor[index + 1], cursor[index + 2], cursor[index + 3]);

    private void ReadHeader()
    {
        while (!cursor.AtEnd && Keywords.FindMisspelt(cursor.Text(cursor.Current)) != Keyword.Definitions)
        {
            cursor.Take();
        }

        // Only an OID value may come between the name and DEFINITIONS.
        var followsName = cursor.Position <= 1 || cursor[1].Kind == TokenKind.OpenBrace;
        var isSpeltRight = cursor.Take().Keyword == Keyword.Definitions;

        // ASN.1 allows "IMPLICIT TAGS" here.
        cursor.Position += cursor.Peek(1).Kind == TokenKind.Word && cursor.Peek(2).Kind == TokenKind.Assign && cursor.Peek(3).Keyword == Keyword.Begin ? 2 : 0;
        var hasAssign = cursor.Skip(TokenKind.Assign);
        var begin = cursor.Current;
        cursor.Position += Keywords.FindMisspelt(cursor.Text(begin)) == Keyword.Begin ? 1 : 0;
        if (!followsName || !isSpeltRight || !hasAssign || begin.Keyword != Keyword.Begin)
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadHeader, cursor[0].Start, "The module's first line is not as ASN.1 has it.");
        }
    }

    private void ReadBody()
    {
        while (cursor.Position < cursor.Count)
        {
            cursor.Limit = cursor.Count;
            if (cursor.Current.Keyword is Keyword.Imports or Keyword.Exports || ImportsParser.StartsListWithoutKeyword(cursor, module))
            {
                ImportsParser.Read(cursor, module);
            }
            else if (cursor.Current.Kind == TokenKind.Word && cursor.Peek(1).Keyword == Keyword.Macro)
            {
                SkipMacro();
            }
            else
            {
                cursor.Limit = NextBoundary();
                SkipIfTooDeep();
                ReadUpToLimit();
            }
        }

        if (cursor[cursor.Count - 1].Keyword != Keyword.End)
        {
            cursor.Diagnostics.Add(DiagnosticCode.MissingEnd, cursor[cursor.Count - 1].End, "The module does not close with END.");
        }
    }

    private int NextBoundary()
    {
        var index = cursor.Position + 1;
        while (index < cursor.Count && !StartsDefinition(index) && !IsFrameKeyword(index))
        {
            index++;
        }

        return index;
    }

    private bool IsFrameKeyword(int index) =>
        cursor[index].Keyword is Keyword.End or Keyword.Imports && cursor[index + 1].Kind != TokenKind.OpenParen;

    private void SkipIfTooDeep()
    {
        for (var (index, depth) = (cursor.Position, 0); depth + cursor.Limit - index > limits.Nesting && index < cursor.Limit; index++)
        {
            depth = cursor[index].Kind switch { TokenKind.OpenBrace => depth + 1, TokenKind.CloseBrace => Math.Max(0, depth - 1), TokenKind.Assign => 0, _ => depth };
            if (depth > limits.Nesting)
            {
                cursor.Diagnostics.Add(DiagnosticCode.LimitExceeded, cursor[index].Start, $"Braces are nested over {limits.Nesting} deep (Limits.Nesting).");
                cursor.Position = cursor.Limit;
                return;
            }
        }
    }

    private void ReadUpToLimit()
    {
        var isSkipping = false;
        while (!cursor.AtEnd)
        {
            if (TryReadDefinition())
            {
                isSkipping = false;
            }
            else if (cursor.Current.Keyword == Keyword.End)
            {
                if (cursor.Position < cursor.Count - 1)
                {
                    cursor.Report(DiagnosticCode.ExtraEnd, "The module goes on after this END.");
                }

                cursor.Take();
            }
            else if (!isSkipping && cursor.Current.Kind is not (TokenKind.Word or TokenKind.Number or TokenKind.Text))
            {
                cursor.SkipExtra();
            }
            else
            {
                if (!isSkipping)
                {
                    cursor.Report(DiagnosticCode.UnexpectedText, $"Expected a definition, but found {cursor.Describe()}; skipped to the next one.");
                }

                cursor.Take();
                isSkipping = true;
            }
        }
    }

    private bool TryReadDefinition()
    {
        if (cursor.Current.Kind != TokenKind.Word || cursor.Current.Keyword.IsClause())
        {
            return false;
        }

        var (second, third) = (cursor.Peek(1), cursor.Peek(2));
        var startsLine = cursor.Position == 0 || !cursor.OnSameLine(cursor[cursor.Position - 1], cursor.Current);
        if (second.Keyword.IsMacro())
        {
            ReadMacroCall(cursor.TakeSymbol(), cursor.Take().Keyword);
        }
        else if (second.Keyword == Keyword.Object && third.Keyword == Keyword.Identifier && cursor.Peek(3).Kind is TokenKind.Assign or TokenKind.OpenBrace)
        {
            ReadNode(cursor.TakeSymbol(), keywords: 2);
        }
        else if (second.Kind == TokenKind.Assign && third.Kind is TokenKind.Word or TokenKind.OpenBracket)
        {
            ReadAssignment(cursor.TakeSymbol());
        }
        else if (startsLine && second.Kind == TokenKind.Assign && third.Kind == TokenKind.OpenBrace)
        {
            cursor.Report(DiagnosticCode.MissingKeyword, "'OBJECT IDENTIFIER' is missing before '::='.");
            ReadNode(cursor.TakeSymbol(), keywords: 0);
        }
        else
        {
            return startsLine && second.Kind == TokenKind.Word && TryReadUnusualValue();
        }

        return true;
    }

    /// <summary>Reads a definition whose macro is misspelt, or skips an ASN.1 value such as <c>maxLength INTEGER ::= 5</c>.</summary>
    private bool TryReadUnusualValue()
    {
        var words = cursor.Peek(2).Kind == TokenKind.Word && !cursor.Peek(2).Keyword.IsClause() ? 2 : 1;
        var written = cursor.Text(cursor.Peek(1)) + (words == 2 ? "-" + cursor.Text(cursor.Peek(2)) : "");
        var after = cursor.Peek(words + 1);
        var macro = Keywords.FindMisspelt(written);
        var isMacro = macro.IsValueMacro() && after.Keyword.IsClause();
        if (!isMacro && after.Kind != TokenKind.Assign)
        {
            return false;
        }

        var symbol = cursor.TakeSymbol();
        var isNode = !isMacro && written.StartsWith("OBJECT", StringComparison.OrdinalIgnoreCase);
        if (isMacro || (isNode && written != "ObjectName"))
        {
            cursor.Report(DiagnosticCode.MisspeltKeyword, $"This was read as {(isMacro ? macro.Spelling() : "OBJECT IDENTIFIER")}.");
        }

        cursor.Position += words;
        if (isMacro)
        {
            ReadMacroCall(symbol, macro);
        }
        else if (isNode)
        {
            ReadNode(symbol, keywords: 0);
        }
        else
        {
            cursor.Diagnostics.Add(DiagnosticCode.PlainAsn1, symbol.Offset, $"{symbol.Name} is a plain ASN.1 value, and was left out.");
            cursor.Take();
            cursor.SkipGroup(TokenKind.OpenBrace, TokenKind.CloseBrace);
        }

        return true;
    }

    private void ReadNode(Symbol symbol, int keywords)
    {
        cursor.Position += keywords;
        ReadMacroCall(symbol, Keyword.None);
    }

    private void ReadAssignment(Symbol symbol)
    {
        cursor.Take();
        if (cursor.Current.Keyword == Keyword.Object && cursor.Peek(2).Kind is TokenKind.OpenBrace or TokenKind.Assign)
        {
            cursor.Diagnostics.Add(DiagnosticCode.ExtraPunctuation, cursor[cursor.Position - 1].Start, "The '::=' belongs after OBJECT IDENTIFIER.");
            ReadNode(symbol, keywords: 2);
        }
        else if (cursor.Current.Keyword.IsMacro())
        {
            ReadMacroCall(symbol, cursor.Take().Keyword);
        }
        else if (cursor.Current.Keyword.IsClause() && cursor.Peek(1).Keyword != Keyword.Identifier)
        {
            cursor.Report(DiagnosticCode.MissingKeyword, "'TEXTUAL-CONVENTION' is missing after '::='.");
            ReadMacroCall(symbol, Keyword.TextualConvention);
        }
        else
        {
            Add(new Definition(symbol, Keyword.None, isType: true) { Type = types.Read() });
        }
    }

    private void ReadMacroCall(Symbol symbol, Keyword macro)
    {
        var definition = new Definition(symbol, macro, isType: macro == Keyword.TextualConvention);
        if (macro != Keyword.None && (cursor[cursor.Position - 2].Kind == TokenKind.Assign) != definition.IsType)
        {
            var (code, fault) = definition.IsType ? (DiagnosticCode.MissingPunctuation, "is missing") : (DiagnosticCode.ExtraPunctuation, "was ignored");
            cursor.Diagnostics.Add(code, symbol.Offset, $"A '::=' before {macro.Spelling()} {fault}.");
        }

        clauses.Read(definition);
        var value = definition.Value ?? [];
        for (var index = 1; index < value.Count - 1; index++)
        {
            if (value[index] is { Name: { } name, Number: not null } part)
            {
                limits.Budget?.Spend(WorkBudget.Definition);
                module.Add(new Definition(new Symbol(name, part.Offset), Keyword.None) { IsNamedArc = true, Value = value[..(index + 1)] });
            }
        }

        Add(definition);
    }

    private void Add(Definition definition)
    {
        limits.Budget?.Spend(WorkBudget.Definition);
        Spelling.Check(definition.Symbol, definition.IsType, cursor.Diagnostics);
        module.Add(definition);
    }

    /// <summary>The SMI's macros are built in, so a MACRO's body says nothing that we need.</summary>
    private void SkipMacro()
    {
        if (!cursor.Current.Keyword.IsMacro())
        {
            cursor.Report(DiagnosticCode.PlainAsn1, $"The macro {cursor.Describe()} was left out.");
        }

        cursor.Position += 2;
        while (!cursor.AtEnd && !cursor.Skip(Keyword.End) && !(cursor.Peek(1).Keyword.IsValueMacro() && cursor.Peek(2).Keyword.IsClause()))
        {
            cursor.Take();
        }
    }
}
