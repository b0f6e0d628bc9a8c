namespace MibLookup.Client;

/// <summary>An answer, and where it came from.</summary>
/// <param name="Server">The server that answered, after any referral. Null if none did.</param>
public sealed record Reply<T>(T Value, Uri? Server)
{
    /// <summary>True if no server answered, so the value may be out of date, and a partial match may only mean that a module is not cached.</summary>
    public bool FromCache => Server is null;
}
