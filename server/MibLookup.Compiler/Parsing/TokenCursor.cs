using System.Buffers;
using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;

namespace MibLookup.Compiler.Parsing;

/// <summary>
/// A position in a module's tokens. It never passes its <see cref="Limit"/>, which the module parser sets to the start of
/// the next definition: that is why a fault in one definition cannot reach another.
/// </summary>
internal sealed class TokenCursor : IDisposable
{
    private const int TokensPaidAtOnce = 4096;

    // The shared pool would keep the array of a huge module, and each smaller one that it outgrew.
    private static readonly ArrayPool<Token> Pool = ArrayPool<Token>.Create(maxArrayLength: 1 << 18, maxArraysPerBucket: 8);

    private readonly ReadOnlyMemory<byte> source;
    private readonly Token[] tokens;

    public TokenCursor(ReadOnlyMemory<byte> source, DiagnosticBag diagnostics, WorkBudget? budget)
    {
        (this.source, Diagnostics) = (source, diagnostics);
        tokens = Pool.Rent((source.Length / 16) + 16);
        var lexer = new Lexer(source.Span, diagnostics);
        while ((tokens[Count] = lexer.Next()).Kind != TokenKind.EndOfInput)
        {
            if (++Count % TokensPaidAtOnce == 0)
            {
                budget?.Spend(TokensPaidAtOnce * WorkBudget.Token);
            }

            if (Count == tokens.Length)
            {
                // Enough for the rest if it is as dense, since doubling would leave as much again behind.
                var expected = (long)Count * source.Length / tokens[Count - 1].End;
                var larger = Pool.Rent((int)Math.Min(Math.Max(expected, Count) * 5 / 4, source.Length + 2L));
                tokens.CopyTo(larger, 0);
                Pool.Return(tokens);
                tokens = larger;
            }
        }

        budget?.Spend(Count % TokensPaidAtOnce * WorkBudget.Token);
        Limit = Count;
    }

    public DiagnosticBag Diagnostics { get; }

    public int Count { get; }

    public int Position { get; set; }

    public int Limit { get; set; }

    public Token Current => Position < Limit ? tokens[Position] : Beyond();

    public bool AtEnd => Position >= Limit;

    /// <summary>True at a clause's keyword, at "::=" and at the limit: where an unclosed list must stop.</summary>
    public bool AtClause => AtEnd || Current.Kind == TokenKind.Assign
        || (Current.Keyword.IsClause() && Peek(1) is not ({ Keyword: Keyword.Identifier } or { Kind: TokenKind.OpenParen }));

    /// <summary>Any token of the module, whatever the limit.</summary>
    public Token this[int index] => tokens[index < 0 ? 0 : Math.Min(index, Count)];

    public Token Peek(int ahead) => Position + ahead < Limit ? tokens[Position + ahead] : Beyond();

    public Token Take()
    {
        var token = Current;
        Position += AtEnd ? 0 : 1;
        return token;
    }

    public bool Skip(TokenKind kind) => Current.Kind == kind && Take().Kind == kind;

    public bool Skip(Keyword keyword) => Current.Keyword == keyword && Take().Keyword == keyword;

    /// <summary>Takes a punctuation mark, or reports it missing and goes on as if it were there.</summary>
    public bool Expect(TokenKind kind, string spelling)
    {
        var found = Skip(kind);
        if (!found)
        {
            Diagnostics.Add(DiagnosticCode.MissingPunctuation, this[Position - 1].End, $"A '{spelling}' is missing.");
        }

        return found;
    }

    public void SkipExtra() => Diagnostics.Add(DiagnosticCode.ExtraPunctuation, Current.Start, $"This '{Text(Take())}' was ignored.");

    /// <summary>Skips a bracketed run that starts here, or as much of it as there is.</summary>
    public void SkipGroup(TokenKind open, TokenKind close)
    {
        var depth = 0;
        do
        {
            var kind = Take().Kind;
            depth += kind == open ? 1 : kind == close ? -1 : 0;
        }
        while (depth > 0 && !AtClause);
    }

    public void Report(DiagnosticCode code, string message) => Diagnostics.Add(code, Current.Start, message);

    public Symbol TakeSymbol() => new(Text(Current), Take().Start);

    public ReadOnlySpan<byte> Bytes(Token token) => source.Span[token.Start..token.End];

    public string Text(Token token) => token.Keyword != Keyword.None ? token.Keyword.Spelling() : Text(token.Start, token.End);

    public string Text(int start, int end) => Encoding.UTF8.GetString(source.Span[start..end]);

    /// <summary>The current token, for a message.</summary>
    public string Describe() => Current.Kind switch
    {
        TokenKind.EndOfInput => "the end of the definition",
        TokenKind.Text => "a quoted text",
        _ => $"'{Text(Current)}'",
    };

    public bool OnSameLine(Token first, Token second) => !source.Span[first.End..second.Start].ContainsAny((byte)'\n', (byte)'\r');

    public void Dispose() => Pool.Return(tokens);

    /// <summary>An end token placed just after the last one, where whatever is missing belongs.</summary>
    private Token Beyond() => new(TokenKind.EndOfInput, this[Limit - 1].End, this[Limit - 1].End);
}
