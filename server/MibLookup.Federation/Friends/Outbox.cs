namespace MibLookup.Federation;

/// <summary>
/// What one friend has yet to be told. It holds keys, not messages: an entry that changes many times is sent once,
/// as it then is.
/// </summary>
internal sealed class Outbox(string friend, PeerOptions options, long epoch, StateCounter counter, ModuleDirectory directory)
{
    /// <summary>More entries than this, waiting after a failed delivery, collapse into one i_know.</summary>
    private const int LongestBacklog = 1_000;

    private readonly AnswerPace pace = new(options.Heartbeat);
    private HashSet<EntryKey> waiting = [];
    private bool owesEverything;
    private bool owesAnswer;
    private bool owesQuestion;
    private bool owesHeartbeat;

    // An i_know was too large for one message, and its rest is waiting. Collapsing that would start it again.
    private bool isSendingRest;
    private long lastNumber;
    private Message? lastTaken;

    public bool HasMessages => owesEverything || owesAnswer || owesQuestion || owesHeartbeat || waiting.Count > 0;

    public DateTime? AnswerDue => owesAnswer ? pace.Next : null;

    public void Tell(EntryKey key) => waiting.Add(key);

    public void TellEverything() => owesEverything = true;

    public void Answer() => owesAnswer = true;

    public void Ask() => owesQuestion = true;

    public void Heartbeat() => owesHeartbeat = true;

    public void ResetPace() => pace.Reset();

    public Message? Take(DateTime now)
    {
        isSendingRest &= waiting.Count > 0;
        Message? message = owesEverything || AnswerDue <= now ? TakeEverything(now)
            : owesQuestion ? TakeQuestion()
            : TakeUpdate(now);
        lastTaken = message ?? lastTaken;
        return message;
    }

    public void PutBack()
    {
        switch (lastTaken)
        {
            case IKnow:
                owesEverything = true;
                break;
            case WhatDoYouKnow:
                owesQuestion = true;
                break;
            case Update update:
                lastNumber = update.Previous!.Value;
                owesHeartbeat = true;
                waiting.UnionWith(update.Modules.Select(EntryKey.Of));
                owesEverything |= waiting.Count > LongestBacklog && !isSendingRest;
                break;
        }

        lastTaken = null;
    }

    private IKnow TakeEverything(DateTime now)
    {
        if (owesAnswer)
        {
            pace.NoteAnswer(now);
        }

        (owesEverything, owesAnswer, owesHeartbeat) = (false, false, false);
        lastNumber = waiting.Count > 0 ? NextNumber() : counter.Read();
        var modules = Fill(directory.Entries, now);
        isSendingRest = waiting.Count > 0;
        return new IKnow(lastNumber, epoch, modules);
    }

    private WhatDoYouKnow TakeQuestion()
    {
        owesQuestion = false;
        return new WhatDoYouKnow();
    }

    private Update? TakeUpdate(DateTime now)
    {
        var modules = waiting.Count > 0 ? Fill(waiting.Select(directory.Find).OfType<DirectoryEntry>(), now) : [];
        if (modules.Count == 0 && !owesHeartbeat)
        {
            return null;
        }

        var previous = lastNumber;
        lastNumber = modules.Count > 0 ? NextNumber() : previous;
        owesHeartbeat = false;
        return new Update(lastNumber, previous, epoch, modules);
    }

    // News for this friend alone needs a new number too, or a heartbeat could not show that it was lost.
    private long NextNumber()
    {
        if (counter.Read() == lastNumber)
        {
            counter.NoteChange();
        }

        return counter.Read();
    }

    /// <summary>As many of the entries as fit in a message. Afterwards the others, and only they, are waiting.</summary>
    private List<Announcement> Fill(IEnumerable<DirectoryEntry> entries, DateTime now)
    {
        var modules = new List<Announcement>();
        var rest = new HashSet<EntryKey>();
        var size = 0L;
        foreach (var entry in entries.Where(entry => MayTell(entry, now)))
        {
            if (size < options.LargestMessage)
            {
                modules.Add(entry.Announcement);
                size += MessageWriter.EstimateSize(entry.Announcement);
            }
            else
            {
                rest.Add(EntryKey.Of(entry.Announcement));
            }
        }

        waiting = rest;
        return modules;
    }

    // A reserve is shown to those that it came from: they may have forgotten it in a restore, and only they can correct it.
    private bool MayTell(DirectoryEntry entry, DateTime now) =>
        (!entry.InReserve || entry.Announcement.Source == friend || entry.Via == friend) && !entry.Announcement.HasExpired(now);
}
