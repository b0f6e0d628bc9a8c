namespace MibLookup.Cli.Commands;

/// <summary>
/// The usual call of <c>translate</c>, read by hand: scripts make it once for each OID, and starting the full parser
/// takes longer than the lookup.
/// </summary>
internal sealed record PlainTranslateCall(Settings Settings, string[] Queries)
{
    /// <summary>Null for any other call, and for one with a mistake in it.</summary>
    public static PlainTranslateCall? Read(ReadOnlySpan<string> arguments)
    {
        var settings = new Settings();
        List<string> words = [];
        while (!arguments.IsEmpty)
        {
            var taken = 1;
            switch (arguments)
            {
                case ["--server", var url, ..] when IsWord(url):
                    settings.Servers.Add(url);
                    taken = 2;
                    break;
                case ["--cache", var folder, ..] when IsWord(folder) && settings.Cache is null:
                    (settings.Cache, taken) = (folder, 2);
                    break;
                case ["--offline", ..]:
                    settings.Offline = true;
                    break;
                case ["--json", ..]:
                    settings.Json = true;
                    break;
                case [var word, ..] when IsWord(word) && !word.StartsWith('/'):
                    words.Add(word);
                    break;
                default:
                    return null;
            }

            arguments = arguments[taken..];
        }

        return words is ["translate", .. var queries] ? new PlainTranslateCall(settings, [.. queries]) : null;
    }

    private static bool IsWord(string argument) => argument is [not '-', ..];
}
