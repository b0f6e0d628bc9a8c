using MibLookup.Client;

namespace MibLookup.Cli;

/// <summary>What the options that every command takes have said. The environment fills in the rest.</summary>
internal sealed class Settings
{
    public List<string> Servers { get; init; } = [];

    public string? Cache { get; set; }

    public bool Offline { get; set; }

    public bool Json { get; set; }

    public double? TimeoutSeconds { get; init; }

    public string? Token { get; init; }

    public string? TokenFile { get; init; }

    public MibLookupClient Connect(Action<string> warn)
    {
        var options = new MibLookupOptions { Offline = Offline, OnWarning = warn, Token = ReadToken()?.Trim() };
        options.CacheDirectory = Cache ?? Variable("MIBLOOKUP_CACHE") ?? options.CacheDirectory;
        if (TimeoutSeconds is { } seconds)
        {
            options.Timeout = seconds is > 0 and <= 86_400 ? TimeSpan.FromSeconds(seconds) : throw new WrongCallException("--timeout takes more than 0 and at most 86400 seconds.");
        }

        foreach (var server in Servers.Count > 0 ? [.. Servers] : Variable("MIBLOOKUP_SERVER")?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries) ?? [])
        {
            options.Servers.Add(Uri.TryCreate(server, UriKind.RelativeOrAbsolute, out var url) ? url : throw new WrongCallException($"'{server}' is not a URL."));
        }

        try
        {
            return new MibLookupClient(options);
        }
        catch (ArgumentException exception)
        {
            throw new WrongCallException(exception.Message);
        }
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private string? ReadToken()
    {
        if (TokenFile is null)
        {
            return Token ?? Variable("MIBLOOKUP_TOKEN");
        }

        using var file = new StreamReader(Token is null ? InputFile.Open(TokenFile) : throw new WrongCallException("Give --token or --token-file, not both."));
        return file.ReadToEnd();
    }
}
