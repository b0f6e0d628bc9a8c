namespace MibLookup.Compiler.Writing;

/// <summary>What the writer changed, for the header. Each note is kept once.</summary>
internal sealed class Mends
{
    private readonly HashSet<string> seen = [];
    private readonly List<string> notes = [];

    public IReadOnlyList<string> Notes => notes;

    /// <summary>Whether net-snmp would fail on the original for one of these reasons.</summary>
    public bool AnyNeeded { get; private set; }

    /// <summary>Notes a change that is no reason to rewrite a module by itself.</summary>
    public void Tidy(string note)
    {
        if (seen.Add(note))
        {
            notes.Add(note);
        }
    }

    public void Need(string note)
    {
        AnyNeeded = true;
        Tidy(note);
    }
}
