namespace MibLookup.Federation;

/// <summary>This server's state number. All that changes between two messages raises it by one.</summary>
internal sealed class StateCounter
{
    private long number;
    private bool changed;

    public void NoteChange() => changed = true;

    public long Read()
    {
        number += changed ? 1 : 0;
        changed = false;
        return number;
    }
}
