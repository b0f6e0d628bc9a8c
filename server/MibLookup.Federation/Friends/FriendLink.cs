namespace MibLookup.Federation;

/// <summary>How far this server has followed one friend's messages.</summary>
internal sealed class FriendLink(string url, Outbox outbox)
{
    private DateTime? askAgainFrom;
    private bool awaitsAnswer;
    private bool hasRestarted;
    private long? lastEpochSeen;

    public string Url => url;

    public Outbox Outbox => outbox;

    public long? Epoch { get; private set; }

    public long? StateNumber { get; private set; }

    public bool InStep { get; private set; }

    public void Follow(IKnow message)
    {
        NoteEpoch(message.Epoch);
        (Epoch, StateNumber, InStep, awaitsAnswer) = (message.Epoch, message.StateNumber, true, false);
    }

    public void Follow(Update message)
    {
        NoteEpoch(message.Epoch);
        InStep = StateNumber is { } held
            && (message.Epoch is null || message.Epoch == Epoch)
            && (message.Previous is { } previous ? previous == held : message.StateNumber - held is 0 or 1);
        if (InStep)
        {
            StateNumber = message.StateNumber;
        }
        else
        {
            outbox.Ask();
        }
    }

    public void Answer()
    {
        hasRestarted = false;
        outbox.Answer();
    }

    /// <summary>State numbers cannot show that entries were refused or dropped because of a clock, so this asks until it is answered.</summary>
    public void AskAgainFrom(DateTime time) => askAgainFrom = askAgainFrom < time ? askAgainFrom : time;

    public void Heartbeat(DateTime now)
    {
        if (askAgainFrom <= now)
        {
            (askAgainFrom, awaitsAnswer) = (null, true);
        }

        if (awaitsAnswer)
        {
            outbox.Ask();
        }

        // Its question was lost, and an old i_know that reached it late may have told it that it is in step.
        if (hasRestarted)
        {
            Answer();
        }

        outbox.Heartbeat();
    }

    private void NoteEpoch(long? epoch)
    {
        hasRestarted |= lastEpochSeen is not null && epoch is not null && epoch != lastEpochSeen;
        lastEpochSeen = epoch ?? lastEpochSeen;
    }
}
