using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;

namespace MibLookup.Compiler.Parsing;

/// <summary>Steps through <c>{ a, b }</c> and mends its commas and braces. The caller reads each entry.</summary>
internal struct BracedList(TokenCursor cursor, bool isOpened)
{
    private int entryStart = -1;

    public static BracedList Open(TokenCursor cursor) => new(cursor, cursor.Expect(TokenKind.OpenBrace, "{"));

    /// <summary>Moves to the next entry, which starts with a word or a number.</summary>
    public bool MoveNext()
    {
        var isFirst = entryStart < 0;
        if (cursor.Position == entryStart)
        {
            // The caller could make nothing of this token, and has said so.
            cursor.Take();
        }

        var separators = 0;
        while (!cursor.AtClause && cursor.Current.Kind is not (TokenKind.Word or TokenKind.Number or TokenKind.CloseBrace))
        {
            var isExpectedComma = cursor.Current.Kind == TokenKind.Comma && !isFirst && separators == 0 && cursor.Peek(1).Kind != TokenKind.CloseBrace;
            separators++;
            if (isExpectedComma)
            {
                cursor.Take();
            }
            else
            {
                cursor.SkipExtra();
            }
        }

        if (cursor.AtClause || cursor.Current.Kind == TokenKind.CloseBrace)
        {
            Close(isFirst);
            return false;
        }

        if (!isFirst && separators == 0)
        {
            cursor.Expect(TokenKind.Comma, ",");
        }

        entryStart = cursor.Position;
        return true;
    }

    private readonly void Close(bool isEmpty)
    {
        if (isEmpty)
        {
            cursor.Report(DiagnosticCode.EmptyList, "The list is empty.");
        }

        if (isOpened)
        {
            cursor.Expect(TokenKind.CloseBrace, "}");
        }
        else
        {
            cursor.Skip(TokenKind.CloseBrace);
        }
    }
}
