using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Lexing;

namespace MibLookup.Compiler.Tests;

public class LexerTests
{
    [Fact]
    public void Lexing_a_valid_module_allocates_nothing()
    {
        var text = StarterEditions.All.Single(edition => edition.Name == "IF-MIB").Text;
        var diagnostics = new DiagnosticBag();
        var tokens = CountTokens(text, diagnostics);

        var before = GC.GetAllocatedBytesForCurrentThread();
        CountTokens(text, diagnostics);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.True(tokens > 1000);
    }

    [Theory]
    [InlineData("a-b--comment\nc", "a-b c")]
    [InlineData("(-5..'FF'H|7)", "( -5 .. 'FF'H | 7 )")]
    [InlineData("x::={y 1}", "x ::= { y 1 }")]
    [InlineData("a -- one\rb", "a b")]
    public void Text_is_cut_into_tokens(string text, string expected)
    {
        var source = Encoding.UTF8.GetBytes(text);
        var lexer = new Lexer(source, diagnostics: null);
        List<string> tokens = [];
        for (var token = lexer.Next(); token.Kind != TokenKind.EndOfInput; token = lexer.Next())
        {
            tokens.Add(Encoding.UTF8.GetString(source[token.Start..token.End]));
        }

        Assert.Equal(expected, string.Join(' ', tokens));
    }

    private static int CountTokens(byte[] text, DiagnosticBag diagnostics)
    {
        var lexer = new Lexer(text, diagnostics);
        var count = 0;
        while (lexer.Next().Kind != TokenKind.EndOfInput)
        {
            count++;
        }

        return count;
    }
}
