using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Parsing;

/// <summary>Reads what follows a clause's keyword or a "::=", other than types.</summary>
internal sealed class ValueParser(TokenCursor cursor)
{
    private static readonly string[] Accesses =
        ["read-only", "read-write", "read-create", "not-accessible", "accessible-for-notify", "write-only", "not-implemented"];

    private static readonly string[] Statuses = ["current", "mandatory", "deprecated", "obsolete", "optional"];

    private readonly List<OidPart> parts = [];

    public string? ReadAccess() => ReadOneOf(Accesses, "an access");

    public string? ReadStatus() => ReadOneOf(Statuses, "a status");

    public TextSpan? ReadText()
    {
        if (cursor.Current.Kind != TokenKind.Text)
        {
            cursor.Report(DiagnosticCode.UnquotedText, $"Expected a quoted text, but found {cursor.Describe()}.");
            if (cursor.AtClause)
            {
                return null;
            }
        }

        var token = cursor.Take();
        return new TextSpan(token.Start, token.End);
    }

    public DateTime? ReadDate()
    {
        if (ReadText() is not { } span)
        {
            return null;
        }

        var text = cursor.Text(span.Start, span.End);
        var date = SmiDate.Parse(text);
        if (date is null)
        {
            cursor.Diagnostics.Add(DiagnosticCode.InvalidDate, span.Start, $"\"{text}\" is not a date, so it counts as none.");
        }

        return date;
    }

    public List<Symbol> ReadNames()
    {
        List<Symbol> names = [];
        for (var list = BracedList.Open(cursor); list.MoveNext();)
        {
            names.Add(cursor.TakeSymbol());
        }

        return names;
    }

    /// <summary>Reads a DEFVAL back into text, with comments dropped and the spacing made regular.</summary>
    public string? ReadDefault()
    {
        var isBraced = cursor.Expect(TokenKind.OpenBrace, "{");
        var value = new StringBuilder();
        for (var depth = 0; !cursor.AtClause && (depth > 0 || cursor.Current.Kind != TokenKind.CloseBrace);)
        {
            var touchesPrevious = cursor[cursor.Position - 1] is { Kind: not (TokenKind.OpenBrace or TokenKind.Comma) } previous && previous.End == cursor.Current.Start;
            var token = cursor.Take();
            depth += token.Kind == TokenKind.OpenBrace ? 1 : token.Kind == TokenKind.CloseBrace ? -1 : 0;
            var isJoined = value.Length == 0 || token.Kind == TokenKind.Comma || (touchesPrevious && token.Kind != TokenKind.CloseBrace);
            var quote = token.Kind == TokenKind.Text ? "\"" : "";
            value.Append(isJoined ? "" : " ").Append(quote).Append(cursor.Text(token)).Append(quote);
        }

        _ = isBraced ? cursor.Expect(TokenKind.CloseBrace, "}") : cursor.Skip(TokenKind.CloseBrace);
        return value.Length == 0 ? null : value.ToString();
    }

    public ArraySegment<OidPart>? ReadEnterprise()
    {
        if (!cursor.Current.IsPlainWord)
        {
            return ReadOid("ENTERPRISE");
        }

        var (name, offset) = cursor.TakeSymbol();
        return new([new OidPart(name, null, offset)]);
    }

    public void ReadAssignedValue(Definition definition)
    {
        if (cursor.AtEnd)
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadOidValue, definition.Symbol.Offset, $"{definition.Name} has no '::=' and value, and was left out.");
            definition.Value = null;
            return;
        }

        cursor.Expect(TokenKind.Assign, "::=");
        if (definition.Macro == Keyword.TrapType && (cursor.Current.Kind != TokenKind.OpenBrace || cursor.Peek(2).Kind == TokenKind.CloseBrace))
        {
            ReadTrapNumber(definition);
        }
        else
        {
            definition.Value = ReadOid(definition.Name);
        }
    }

    private void ReadTrapNumber(Definition definition)
    {
        if (cursor.Current.Kind == TokenKind.OpenBrace)
        {
            cursor.SkipExtra();
        }

        definition.TrapNumber = ReadArc();
        if (definition.TrapNumber is null || definition.Value is null)
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadOidValue, definition.Symbol.Offset, $"The trap {definition.Name} needs an ENTERPRISE and a number, and was left out.");
            definition.Value = null;
        }
    }

    private ArraySegment<OidPart>? ReadOid(string owner)
    {
        var isBraced = cursor.Expect(TokenKind.OpenBrace, "{");
        parts.Clear();
        while (!cursor.AtClause && cursor.Current.Kind != TokenKind.CloseBrace && (isBraced || cursor.OnSameLine(cursor[cursor.Position - 1], cursor.Current)))
        {
            if (cursor.Current.Kind == TokenKind.Dot)
            {
                // "MODULE.name" is ASN.1's way to qualify a name; "1.3.6" is nobody's but a frequent slip.
                var isQualifier = parts is [{ Name: [>= 'A' and <= 'Z', ..] }] && cursor.Peek(1).Kind == TokenKind.Word;
                parts.RemoveRange(0, isQualifier ? 1 : 0);
                cursor.Report(DiagnosticCode.DottedOid, "The dot was read as a space.");
                cursor.Take();
            }
            else if (cursor.Current.Kind is TokenKind.Comma or TokenKind.OpenBrace or TokenKind.Semicolon or TokenKind.OpenParen or TokenKind.CloseParen)
            {
                cursor.SkipExtra();
            }
            else if (parts.Count > Oid.MaxLength || !TryReadPart())
            {
                var fault = parts.Count > Oid.MaxLength ? $"has over {Oid.MaxLength} arcs" : $"has {cursor.Describe()} where a name or a 32-bit number belongs";
                cursor.Report(DiagnosticCode.BadOidValue, $"The OID of {owner} {fault}, so it was left out.");
                cursor.Position = cursor.Limit;
                return null;
            }
        }

        _ = isBraced ? cursor.Expect(TokenKind.CloseBrace, "}") : cursor.Skip(TokenKind.CloseBrace);
        if (parts.Count == 0)
        {
            cursor.Report(DiagnosticCode.BadOidValue, $"The OID of {owner} is empty, so it was left out.");
            return null;
        }

        return new([.. parts]);
    }

    private bool TryReadPart()
    {
        var offset = cursor.Current.Start;
        var name = cursor.Current.Kind == TokenKind.Word ? cursor.Text(cursor.Take()) : null;
        var hasParentheses = name is not null && cursor.Skip(TokenKind.OpenParen);
        var number = name is null || hasParentheses ? ReadArc() : null;
        if (number is null && (name is null || hasParentheses))
        {
            return false;
        }

        if (hasParentheses)
        {
            cursor.Expect(TokenKind.CloseParen, ")");
        }

        parts.Add(new OidPart(name, number, offset));
        return true;
    }

    private uint? ReadArc()
    {
        if (Numbers.Read(cursor.Current, cursor.Bytes(cursor.Current)) is not ({ } number and >= 0 and <= uint.MaxValue))
        {
            return null;
        }

        cursor.Take();
        return (uint)number;
    }

    private string? ReadOneOf(string[] known, string what)
    {
        foreach (var word in known)
        {
            if (Ascii.Equals(cursor.Bytes(cursor.Current), word))
            {
                cursor.Take();
                return word;
            }
        }

        return ReadMisspelt(known, what);
    }

    private string? ReadMisspelt(string[] known, string what)
    {
        var written = cursor.AtClause ? "" : cursor.Text(cursor.Current).Replace("_", "").Replace("-", "");
        var meant = known.FirstOrDefault(word => word.Replace("-", "").Equals(written, StringComparison.OrdinalIgnoreCase));
        cursor.Report(DiagnosticCode.BadClause, $"Expected {what}, but found {cursor.Describe()}{(meant is null ? "" : $", which was read as {meant}")}.");
        cursor.Position += cursor.AtClause ? 0 : 1;
        return meant;
    }
}
