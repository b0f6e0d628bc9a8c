namespace MibLookup.Server.Commands;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Some input had errors and the rest was done, or the machine refused: a port in use, a full disk.</summary>
    public const int Errors = 1;

    /// <summary>An unknown command or option, or an invalid setting. Nothing was done.</summary>
    public const int WrongCall = 2;

    /// <summary>What shells report for a program that Ctrl-C ended.</summary>
    public const int Interrupted = 130;
}
