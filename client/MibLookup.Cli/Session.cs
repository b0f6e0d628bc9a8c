using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using MibLookup.Cli.Output;
using MibLookup.Client;

namespace MibLookup.Cli;

/// <summary>What a command works with.</summary>
internal sealed class Session(Settings settings, MibLookupClient client, Terminal terminal)
{
    private const int BrokenPipe = 32;

    public MibLookupClient Client => client;

    public Terminal Terminal => terminal;

    public bool Json => settings.Json;

    public bool UsedCache { get; private set; }

    /// <summary>Runs a command, and turns each expected failure into a plain line and an exit status.</summary>
    public static int Run(Settings settings, Func<Session, Task<int>> command)
    {
        using var terminal = new Terminal();
        try
        {
            using var client = settings.Connect(terminal.NoticeOnce);
            var status = command(new Session(settings, client, terminal)).GetAwaiter().GetResult();
            terminal.Flush();
            return status;
        }
        catch (IOException exception) when (exception.HResult == BrokenPipe && !OperatingSystem.IsWindows())
        {
            // The reader, such as head, has all that it wants.
            return ExitStatus.Found;
        }
        catch (Exception exception) when (exception is MibLookupException or WrongCallException or IOException or UnauthorizedAccessException)
        {
            terminal.Notice(Describe(exception));
            return StatusOf(exception);
        }
    }

    public static string Describe(Exception failure) =>
        failure is MibNotFoundException { Suggestions: [_, ..] names } ? $"{failure.Message} Did you mean {string.Join(", ", names)}?" : failure.Message;

    public static int StatusOf(Exception failure) => failure switch
    {
        MibUnavailableException => ExitStatus.Unavailable,
        WrongCallException or MibRequestException { StatusCode: HttpStatusCode.BadRequest or HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden } => ExitStatus.WrongCall,
        _ => ExitStatus.NotFound,
    };

    /// <summary>The value of a reply. The user is told if it is from the cache.</summary>
    public T Take<T>(Reply<T> reply)
    {
        if (reply.FromCache && !UsedCache)
        {
            UsedCache = true;
            terminal.Notice(settings.Offline ? "Offline: answering from the cache." : "No server answered: answering from the cache.");
        }

        return reply.Value;
    }

    /// <summary>Prints an answer as the server's API has it, with <c>fromCache</c> added.</summary>
    public void PrintJson<T>(T value, JsonTypeInfo<T> type)
    {
        var answer = JsonSerializer.SerializeToNode(value, type)!;
        answer["fromCache"] = UsedCache;
        terminal.WriteLine(answer.ToJsonString());
    }
}
