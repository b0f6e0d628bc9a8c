namespace MibLookup.Compiler;

/// <summary>
/// All that one run may cost, over all its files, threads and imports. The size of an input says little about that: a definition can
/// be written in ten bytes, and one line can import a module of many megabytes. Costs are estimates, in bytes that are held or in
/// steps of some ten nanoseconds, so the same input always meets the same end.
/// </summary>
public sealed class WorkBudget(long units)
{
    internal const int Token = 32;
    internal const int Definition = 450;
    internal const int ForeignName = 300;
    internal const int Search = 8;
    internal const int Module = 2000;

    /// <summary>A finding, and the copies that an answer makes of it.</summary>
    internal const int Finding = 3000;

    private long left = units;

    /// <exception cref="OverBudgetException">Nothing is left.</exception>
    internal void Spend(long cost)
    {
        if (Interlocked.Add(ref left, -cost) < 0)
        {
            throw new OverBudgetException();
        }
    }
}

/// <summary>Ends a run that has used up its <see cref="WorkBudget"/>.</summary>
public sealed class OverBudgetException() : Exception("The input takes more work than is allowed.");
