namespace MibLookup.Federation;

/// <summary>Spaces out the answers to a run of <see cref="WhatDoYouKnow"/>: a question costs a few bytes, and its answer the whole directory.</summary>
internal sealed class AnswerPace(TimeSpan heartbeat)
{
    private static readonly TimeSpan FirstGap = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestGap = TimeSpan.FromSeconds(30);

    private TimeSpan gap;

    /// <summary>The earliest time for the next answer.</summary>
    public DateTime Next { get; private set; }

    public void NoteAnswer(DateTime now)
    {
        var isRun = now - Next < gap;
        gap = new[] { isRun ? gap * 2 : FirstGap, LongestGap, heartbeat }.Min();
        Next = now + gap;
    }

    public void Reset() => (gap, Next) = (default, default);
}
