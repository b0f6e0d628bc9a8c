namespace MibLookup.Store.Search;

/// <summary>Cuts text into words, also at humps and digits: <c>ifHCInOctets</c> has four, <c>IPv6</c> two and <c>QoS</c> one.</summary>
internal ref struct WordSplitter(ReadOnlySpan<char> text)
{
    // Chinese and Japanese have no spaces, so each of their characters is a word.
    private const char FirstIdeograph = '\u2E80';

    private readonly ReadOnlySpan<char> text = text;

    public int Start { get; private set; }

    public int End { get; private set; }

    public readonly ReadOnlySpan<char> Current => text[Start..End];

    public readonly WordSplitter GetEnumerator() => this;

    public bool MoveNext()
    {
        var start = End;
        while (start < text.Length && !char.IsLetterOrDigit(text[start]))
        {
            start++;
        }

        if (start == text.Length)
        {
            return false;
        }

        (Start, End) = (start, text[start] >= FirstIdeograph ? start + 1 : char.IsDigit(text[start]) ? EndOfDigits(start) : EndOfLetters(start));
        return true;
    }

    private readonly int EndOfDigits(int position)
    {
        while (char.IsDigit(At(position)))
        {
            position++;
        }

        return position;
    }

    private readonly int EndOfLetters(int start)
    {
        var capitalsEnd = start;
        while (IsCapital(capitalsEnd))
        {
            capitalsEnd++;
        }

        var end = capitalsEnd;
        while (IsSmall(end))
        {
            end++;
        }

        return (Capitals: capitalsEnd - start, Small: end - capitalsEnd) switch
        {
            // VLANs and SNMPv2 are acronyms with a tail. Otherwise the last capital starts the next word.
            ( > 1, 1) when text[capitalsEnd] == 's' || (text[capitalsEnd] == 'v' && char.IsDigit(At(end))) => end,
            ( > 1, > 0) => capitalsEnd - 1,

            // QoS and PoE.
            (1, 1) when text[capitalsEnd] == 'o' && IsCapital(end) && !IsSmall(end + 1) && (!IsCapital(end + 1) || IsSmall(end + 2)) => end + 1,
            _ => end,
        };
    }

    private readonly char At(int position) => position < text.Length ? text[position] : ' ';

    private readonly bool IsCapital(int position) => char.IsAsciiLetterUpper(At(position));

    private readonly bool IsSmall(int position) =>
        At(position) is var letter && (char.IsAsciiLetterLower(letter) || (letter is > '\x7F' and < FirstIdeograph && char.IsLetter(letter)));
}
