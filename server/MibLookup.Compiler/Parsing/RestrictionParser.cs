using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Parsing;

/// <summary>Reads what narrows a type: named numbers, ranges and sizes.</summary>
internal sealed class RestrictionParser(TokenCursor cursor)
{
    // Each use of a type may go through all its ranges.
    private const int MostRanges = 256;

    private readonly HashSet<string> labels = [];
    private readonly HashSet<long> numbers = [];

    public void ReadInto(TypeSyntax type, bool isMember)
    {
        if (type.Members is not null)
        {
            return;
        }

        var startsValues = cursor.Current.Kind == TokenKind.OpenBrace
            ? cursor.Peek(1) is { Keyword: not Keyword.Size } && cursor.Peek(2).Kind != TokenKind.DotDot
            : !isMember && cursor.Current.IsPlainWord && cursor.Peek(1).Kind == TokenKind.OpenParen && cursor.Peek(3).Kind == TokenKind.CloseParen;
        if (startsValues)
        {
            type.Values = ReadNamedNumbers();
        }
        else if (type.Form == TypeForm.Bits && !isMember)
        {
            cursor.Diagnostics.Add(DiagnosticCode.EmptyList, type.Symbol.Offset, "BITS names no bits.");
        }

        if (cursor.Current is { Kind: TokenKind.OpenParen } or { Keyword: Keyword.Size } || (!startsValues && cursor.Current.Kind == TokenKind.OpenBrace))
        {
            ReadRanges(type);
        }
    }

    private List<NamedNumber>? ReadNamedNumbers()
    {
        List<NamedNumber> values = [];
        labels.Clear();
        numbers.Clear();
        for (var list = BracedList.Open(cursor); list.MoveNext();)
        {
            var label = ReadLabel();
            var number = cursor.Skip(TokenKind.OpenParen) ? Numbers.Read(cursor.Current, cursor.Bytes(cursor.Current)) : null;
            if (number is not ({ } value and >= long.MinValue and <= long.MaxValue))
            {
                cursor.Diagnostics.Add(DiagnosticCode.BadLabel, label.Offset, $"{label.Name} has no number, and was left out.");
                while (!cursor.AtClause && cursor.Current.Kind is not (TokenKind.Comma or TokenKind.CloseBrace) && !cursor.Skip(TokenKind.CloseParen))
                {
                    cursor.Take();
                }

                continue;
            }

            cursor.Take();
            cursor.Expect(TokenKind.CloseParen, ")");
            var (isNewLabel, isNewNumber) = (labels.Add(label.Name), numbers.Add((long)value));
            if (!isNewLabel || !isNewNumber)
            {
                cursor.Diagnostics.Add(DiagnosticCode.DuplicateLabel, label.Offset, $"The {(isNewLabel ? $"number {value}" : $"label {label.Name}")} is used twice.");
            }

            if (isNewLabel || isNewNumber)
            {
                values.Add(new NamedNumber(label.Name, (long)value));
            }
        }

        return values.Count == 0 ? null : values;
    }

    /// <summary>A label is all that stands before its number on the line, such as <c>link down</c> or <c>802.11a/b</c>.</summary>
    private Symbol ReadLabel()
    {
        var first = cursor.Take();
        var last = first;
        while (!cursor.AtClause && cursor.Current.Kind is not (TokenKind.OpenParen or TokenKind.Comma or TokenKind.CloseBrace) && cursor.OnSameLine(last, cursor.Current))
        {
            last = cursor.Take();
        }

        var label = new Symbol(cursor.Text(first.Start, last.End), first.Start);
        if (last == first)
        {
            Spelling.Check(label, isType: false, cursor.Diagnostics);
        }
        else
        {
            cursor.Diagnostics.Add(DiagnosticCode.OddLabel, first.Start, $"The label '{label.Name}' is more than one word.");
        }

        return label;
    }

    private void ReadRanges(TypeSyntax type)
    {
        var start = cursor.Current.Start;
        var depth = 0;
        var (isSize, isWellFormed) = (false, cursor.Current.Kind == TokenKind.OpenParen);
        List<ValueRange> ranges = [];
        do
        {
            switch (cursor.Current.Kind)
            {
                case TokenKind.OpenParen or TokenKind.OpenBrace:
                    depth++;
                    cursor.Take();
                    break;
                case TokenKind.CloseParen or TokenKind.CloseBrace:
                    depth--;
                    cursor.Take();
                    break;
                case TokenKind.Bar or TokenKind.Comma:
                    isWellFormed &= cursor.Take().Kind == TokenKind.Bar;
                    break;
                case TokenKind.Word when cursor.Current.Keyword == Keyword.Size || Keywords.FindMisspelt(cursor.Text(cursor.Current)) == Keyword.Size:
                    isSize = true;
                    isWellFormed &= cursor.Take().Keyword == Keyword.Size && cursor.Current.Kind == TokenKind.OpenParen;
                    break;
                default:
                    if (ReadRange() is not { } range)
                    {
                        cursor.Report(DiagnosticCode.BadRange, $"Expected a number, but found {cursor.Describe()}; the restriction was left out.");
                        SkipRestOfRanges(depth);
                        return;
                    }

                    ranges.Add(range);
                    break;
            }
        }
        while (!AtEndOfRanges() && (depth > 0 || (isSize && ranges.Count == 0)));

        if (!isWellFormed || depth != 0 || ranges.Count == 0)
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadRange, start, "The restriction's punctuation was mended.");
        }

        if (ranges.Count > MostRanges)
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadRange, start, $"The restriction has over {MostRanges} ranges, and was read as one that spans them.");
            ranges = [new ValueRange(ranges.Min(range => range.Min), ranges.Max(range => range.Max))];
        }

        if (ranges.Count > 0)
        {
            (type.Sizes, type.Ranges) = isSize ? (ranges, (List<ValueRange>?)null) : (null, ranges);
        }
    }

    // A comma before a word is the next member of a SEQUENCE, after a lost parenthesis.
    private bool AtEndOfRanges() => cursor.AtClause || (cursor.Current.Kind == TokenKind.Comma && cursor.Peek(1).IsPlainWord);

    private void SkipRestOfRanges(int depth)
    {
        while (depth > 0 && !AtEndOfRanges())
        {
            var kind = cursor.Take().Kind;
            depth += kind is TokenKind.OpenParen or TokenKind.OpenBrace ? 1 : kind is TokenKind.CloseParen or TokenKind.CloseBrace ? -1 : 0;
        }
    }

    private ValueRange? ReadRange()
    {
        var start = cursor.Current.Start;
        if (ReadBound() is not { } low || (cursor.Skip(TokenKind.DotDot) ? ReadBound() : low) is not { } high)
        {
            return null;
        }

        if (low > high)
        {
            cursor.Diagnostics.Add(DiagnosticCode.BadRange, start, $"The bounds {low}..{high} were put in order.");
        }

        return new ValueRange(Math.Min(low, high), Math.Max(low, high));
    }

    private decimal? ReadBound()
    {
        if (cursor.Current.Keyword is Keyword.Min or Keyword.Max)
        {
            cursor.Report(DiagnosticCode.MinOrMax, $"{cursor.Describe()} was read as the bound of the type.");
            return cursor.Take().Keyword == Keyword.Min ? TypeSyntax.Min : TypeSyntax.Max;
        }

        var number = Numbers.Read(cursor.Current, cursor.Bytes(cursor.Current));
        cursor.Position += number is null ? 0 : 1;
        return number;
    }
}
