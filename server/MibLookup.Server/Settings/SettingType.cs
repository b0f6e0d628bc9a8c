using System.Globalization;
using System.Net;
using MibLookup.Model;
using MibLookup.Server.Remote;

namespace MibLookup.Server.Settings;

/// <summary>A kind of value that a setting takes.</summary>
/// <param name="Expected">Completes the sentence "It must be ...".</param>
/// <param name="Parse">Takes the text and the source's base folder. Gives null for an invalid text.</param>
/// <param name="IsSecret">Keeps the text out of messages.</param>
internal sealed record SettingType<T>(string Expected, Func<string, string, T?> Parse, bool IsSecret = false);

internal static class SettingType
{
    // TimeSpan.Parse would read both "30" and "30:00:00" as thirty days.
    private static readonly string[] DurationFormats = [@"h\:mm\:ss", @"h\:mm\:ss\.FFFFFFF", @"d\.hh\:mm\:ss"];

    public static SettingType<string> FilePath { get; } = new(
        "a path", (text, folder) => text.Length == 0 || text.Contains('\0') ? null : Path.GetFullPath(text, folder));

    public static SettingType<string> Secret { get; } = new(
        "text with no control characters, and no spaces at its ends",
        (text, _) => text == text.Trim() && !text.Any(char.IsControl) ? text : null,
        IsSecret: true);

    public static SettingType<string> ServerUrl { get; } = new(
        "an http or https URL with no query, such as https://mibs.example.net",
        (text, _) => WebUrl(text) is { Query: "", Fragment: "", UserInfo: "" } ? text.TrimEnd('/') : null);

    public static SettingType<string> UpstreamUrl { get; } = new(
        "an http or https URL that is not link-local: a server's, with no query, or a template such as https://mibs.example.org/asn1/@mib@",
        (text, _) => Upstream.Parse(text) is null ? null : text,
        IsSecret: true);

    public static SettingType<string[]> ListenUrls { get; } = new(
        "an address such as http://localhost:8161, http://127.0.0.1:0 (any free port) or http://*:8161 (every interface)",
        (text, _) => text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is { Length: > 0 } urls
            && urls.All(IsListenUrl) ? urls : null);

    public static SettingType<IPNetwork?> Network { get; } = new(
        "an IP address or a network, such as 127.0.0.1 or 10.0.0.0/8",
        (text, _) => !text.AsSpan().ContainsAny('.', ':') ? null
            : IPAddress.TryParse(text, out var address) ? new IPNetwork(address, 8 * address.GetAddressBytes().Length)
            : IPNetwork.TryParse(text, out var network) ? network : null);

    public static SettingType<string> ModulePattern { get; } = new(
        "a module name, in which * stands for any characters",
        (text, _) => text.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.' or '*') ? text : null);

    public static SettingType<bool?> Flag { get; } = new("true or false", (text, _) => bool.TryParse(text, out var flag) ? flag : null);

    public static SettingType<TimeSpan?> Duration { get; } = new(
        "a duration above zero, such as 00:05:00 (five minutes) or 30.00:00:00 (thirty days)",
        (text, _) => TimeSpan.TryParseExact(text, DurationFormats, CultureInfo.InvariantCulture, out var time) && time > TimeSpan.Zero ? time : null);

    public static SettingType<int?> Count { get; } = new(
        $"a whole number from 1 to {int.MaxValue}", (text, _) => Positive(text) is <= int.MaxValue and var count ? (int)count : null);

    public static SettingType<long?> LongCount { get; } = new("a whole number above zero", (text, _) => Positive(text));

    public static SettingType<T?> Choice<T>()
        where T : struct, Enum => new(Spelling.Alternatives(WireNames.All<T>()), (text, _) => WireNames.Parse<T>(text));

    private static long? Positive(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0 ? number : null;

    private static Uri? WebUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" && !text.Any(char.IsWhiteSpace) ? url : null;

    private static bool IsListenUrl(string text)
    {
        BindingAddress address;
        try
        {
            address = BindingAddress.Parse(text);
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException)
        {
            return false;
        }

        // Kestrel takes any other host name, a misspelt "localhost" included, to mean every interface.
        var isHost = address.IsUnixPipe
            || address.Host is "*" or "+"
            || IPAddress.TryParse(address.Host, out _)
            || (address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase) && address.Port != 0);
        return isHost && address is { Scheme: "http" or "https", PathBase: "", Port: >= IPEndPoint.MinPort and <= IPEndPoint.MaxPort };
    }
}
