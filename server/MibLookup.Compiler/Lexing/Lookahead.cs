namespace MibLookup.Compiler.Lexing;

/// <summary>
/// How far the lexer may still look ahead, in all, to judge quotes. A real module is looked over two or three times at most.
/// One that makes every quote look to its end runs out, and its quotes are then judged by what is near.
/// </summary>
internal struct Lookahead(int sourceLength)
{
    private const int Passes = 16;
    private const int Nearest = 256;

    private long left = (long)Passes * sourceLength;

    /// <summary>The source, up to where a look from an offset must stop.</summary>
    public readonly ReadOnlySpan<byte> Window(ReadOnlySpan<byte> source, int from) => source[..(int)Math.Min(source.Length, from + Math.Max(left, Nearest))];

    public void Spend(int bytes) => left -= bytes;
}
