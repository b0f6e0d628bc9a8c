using MibLookup.Server.Throttling;

namespace MibLookup.Server.Security;

/// <summary>Slows the guessing of the token. A guess that is repeated is free, so a script with an old token locks nobody out.</summary>
internal sealed partial class TokenGuesses(TimeProvider clock, ILogger<TokenGuesses> logger) : IDisposable
{
    public const int PerMinute = 60;

    private readonly Allowance allowance = new(PerMinute);
    private readonly Memo<(string Client, string Hash), bool> made = new(clock, capacity: 10_000);
    private readonly RecentTopics logged = new(capacity: 50, clock);

    /// <summary>While this is true even the right token must fail, or the guessing could go on.</summary>
    public bool AreSpent(HttpContext context) => allowance.IsSpent(ClientAddress.Of(context));

    public void CountWrong(HttpContext context, byte[] hash)
    {
        var guess = (Client: ClientAddress.Of(context), Hash: Convert.ToHexString(hash));
        if (!made.TryGet(guess, out _))
        {
            made.Set(guess, true, TimeSpan.FromHours(1));
            allowance.TrySpend(guess.Client);
        }

        if (logged.IsNew(guess.Client))
        {
            LogWrongToken(guess.Client);
        }
    }

    public void Dispose() => allowance.Dispose();

    [LoggerMessage(LogLevel.Warning, "A wrong token came from {Client}.")]
    private partial void LogWrongToken(string client);
}
