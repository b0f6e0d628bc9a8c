namespace MibLookup.Store.Sqlite;

/// <summary>A number that grows whenever what readers see has changed, cheap enough to ask for on every request.</summary>
internal sealed class StoreVersion(SessionPool sessions)
{
    // A change by this process shows at once. One by another shows after at most this long.
    private const int MillisecondsTrusted = 20;

    private readonly Lock reading = new();
    private long value;
    private long trustedUntil;

    public long Current
    {
        get
        {
            if (Environment.TickCount64 >= Volatile.Read(ref trustedUntil))
            {
                Reread();
            }

            return Volatile.Read(ref value);
        }
    }

    public static long In(Session session) => session.Number("SELECT Value FROM Counters WHERE Name = 'version'");

    public static void Raise(Session session) =>
        session.Execute("INSERT INTO Counters (Name, Value) VALUES ('version', 1) ON CONFLICT DO UPDATE SET Value = Value + 1");

    public void Reread()
    {
        lock (reading)
        {
            Volatile.Write(ref value, sessions.Read(In));
            Volatile.Write(ref trustedUntil, Environment.TickCount64 + MillisecondsTrusted);
        }
    }
}
