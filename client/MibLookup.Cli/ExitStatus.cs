namespace MibLookup.Cli;

/// <summary>Of several outcomes, the highest is the program's.</summary>
internal static class ExitStatus
{
    public const int Found = 0;

    /// <summary>Also for a partial match, an upload with errors, and a file that cannot be written.</summary>
    public const int NotFound = 1;

    public const int WrongCall = 2;

    /// <summary>No server answered, and the cache does not hold the answer.</summary>
    public const int Unavailable = 3;

    /// <summary>The status for something that is missing. Only a server can say that it does not exist.</summary>
    public static int Missing(bool fromCache) => fromCache ? Unavailable : NotFound;
}
