using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;

namespace MibLookup.Compiler.Parsing;

/// <summary>Reads a type: the SMI's own, and enough other ASN.1 to get past it.</summary>
internal sealed class TypeParser(TokenCursor cursor, int nestingLimit)
{
    private readonly RestrictionParser restrictions = new(cursor);

    public TypeSyntax? Read() => Read(depth: 0);

    private TypeSyntax? Read(int depth)
    {
        if (depth > nestingLimit)
        {
            cursor.Report(DiagnosticCode.LimitExceeded, $"Types are nested over {nestingLimit} deep (Limits.Nesting).");
            cursor.Position = cursor.Limit;
            return null;
        }

        var tag = ReadTag();
        if (cursor.Current.Kind != TokenKind.Word || cursor.AtClause)
        {
            cursor.Report(DiagnosticCode.BadClause, $"Expected a type, but found {cursor.Describe()}.");
            return null;
        }

        var type = ReadForm(depth);
        type.ApplicationTag = tag;
        restrictions.ReadInto(type, isMember: depth > 0);
        return type;
    }

    private int? ReadTag()
    {
        int? tag = null;
        if (cursor.Current.Kind == TokenKind.OpenBracket)
        {
            var isApplication = cursor.Bytes(cursor.Peek(1)).SequenceEqual("APPLICATION"u8);
            tag = isApplication && int.TryParse(cursor.Bytes(cursor.Peek(2)), out var number) ? number : null;
            cursor.SkipGroup(TokenKind.OpenBracket, TokenKind.CloseBracket);
        }

        _ = cursor.Skip(Keyword.Implicit) || cursor.Skip(Keyword.Explicit);
        return tag;
    }

    private TypeSyntax ReadForm(int depth)
    {
        var first = cursor.Take();
        switch (first.Keyword)
        {
            case Keyword.Integer:
                return Make(TypeForm.Integer, "INTEGER");
            case Keyword.Octet:
                ExpectSecondWord(Keyword.String);
                return Make(TypeForm.OctetString, "OCTET STRING");
            case Keyword.Object:
                ExpectSecondWord(Keyword.Identifier);
                return Make(TypeForm.ObjectIdentifier, "OBJECT IDENTIFIER");
            case Keyword.Bits:
                return Make(TypeForm.Bits, "BITS");
            case Keyword.Bit:
                // RFC 1442's forerunner of BITS.
                ExpectSecondWord(Keyword.String);
                return Make(TypeForm.Bits, "BIT STRING");
            case Keyword.Sequence or Keyword.Set when cursor.Current.Kind != TokenKind.OpenBrace && !StartsMembers():
                if (cursor.Current.Kind == TokenKind.OpenParen)
                {
                    cursor.SkipGroup(TokenKind.OpenParen, TokenKind.CloseParen);
                }

                ExpectSecondWord(Keyword.Of);
                return Make(TypeForm.SequenceOf, $"SEQUENCE OF {Read(depth + 1)?.Symbol.Name}".TrimEnd());
            case Keyword.Sequence or Keyword.Set:
                return ReadMembers(Make(TypeForm.Sequence, "SEQUENCE"), depth);
            case Keyword.Choice:
                return ReadMembers(Make(TypeForm.Choice, "CHOICE"), depth);
            case Keyword.Null or Keyword.Any:
                return Make(TypeForm.Other, first.Keyword.Spelling());
            default:
                var isQualified = cursor.Current.Kind == TokenKind.Dot && cursor.Current.Start == first.End && cursor.Peek(1).Start == first.End + 1;
                cursor.Position += isQualified ? 1 : 0;
                return Make(TypeForm.Named, cursor.Text(isQualified ? cursor.Take() : first));
        }

        TypeSyntax Make(TypeForm form, string name) => new(form, new Symbol(name, first.Start));
    }

    /// <summary>Finds the members of a SEQUENCE whose opening brace is lost.</summary>
    private bool StartsMembers() => cursor.Current.IsPlainWord && cursor.Peek(1).Kind == TokenKind.Word && cursor.Peek(2).Kind == TokenKind.Comma;

    private void ExpectSecondWord(Keyword keyword)
    {
        if (cursor.Skip(keyword))
        {
            return;
        }

        var isMisspelt = Keywords.FindMisspelt(cursor.Text(cursor.Current)) == keyword;
        cursor.Report(isMisspelt ? DiagnosticCode.MisspeltKeyword : DiagnosticCode.MissingKeyword, $"Expected {keyword.Spelling()}, but found {cursor.Describe()}.");
        cursor.Position += isMisspelt ? 1 : 0;
    }

    private TypeSyntax ReadMembers(TypeSyntax type, int depth)
    {
        type.Members = [];
        for (var list = BracedList.Open(cursor); list.MoveNext();)
        {
            // ASN.1 lets a member go unnamed, or be OPTIONAL.
            var isNamed = cursor.Current.IsPlainWord && cursor.Peek(1).Kind is TokenKind.Word or TokenKind.OpenBracket;
            var name = isNamed ? cursor.TakeSymbol() : new Symbol(cursor.Text(cursor.Current), cursor.Current.Start);
            type.Members.Add((name, Read(depth + 1)));
            cursor.Position += cursor.Bytes(cursor.Current).SequenceEqual("OPTIONAL"u8) ? 1 : 0;
        }

        return type;
    }
}
