using MibLookup.Federation;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Tests.Settings;

public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_new_server_listens_on_localhost_contacts_nobody_and_has_no_token()
    {
        var settings = Load("{}");

        Assert.Equal(["http://localhost:8161"], settings.Urls);
        Assert.Null(settings.AdminToken);
        Assert.Empty(settings.Upstreams);
        Assert.Empty(settings.Federation.Friends);
    }

    [Fact]
    public void A_file_sets_every_kind_of_value_and_its_paths_are_relative_to_it()
    {
        var settings = Load("""
            {
              // Comments and a final comma are fine.
              "Urls": "http://*:80;http://[::1]:81", "Data": "store", "Mibs": ["a", "b"],
              "PublicUrl": "https://mibs.example.net/", "AdminToken": "token", "Upstreams": ["https://example.org/@mib@"],
              "Federation": {
                "Friends": [{ "Url": "https://example.com", "Secret": "secret" }],
                "Remote": "refer", "Mirror": true, "Rivals": "prefer-friend", "Restricted": ["ACME-*"], "Private": [],
                "Heartbeat": "00:00:00.25", "Timeout": "2.12:00:00"
              },
              "Limits": { "PageSize": 50, "ArchiveBytes": 8589934592 },
            }
            """);

        Assert.Equal(["http://*:80", "http://[::1]:81"], settings.Urls);
        Assert.Equal(folder.PathTo("store"), settings.Data);
        Assert.Equal([folder.PathTo("a"), folder.PathTo("b")], settings.Mibs);
        Assert.Equal(("https://mibs.example.net", "token"), (settings.PublicUrl, settings.AdminToken));
        Assert.Equal(["https://example.org/@mib@"], settings.Upstreams);
        var federation = settings.Federation;
        Assert.Equal([new FriendSettings("https://example.com", "secret")], federation.Friends);
        Assert.Equal((RemoteMode.Refer, true, Rivals.PreferFriend), (federation.Remote, federation.Mirror, federation.Rivals));
        Assert.Equal(["ACME-*"], federation.Restricted);
        Assert.Empty(federation.Private);
        Assert.Equal((TimeSpan.FromMilliseconds(250), TimeSpan.FromHours(60)), (federation.Heartbeat, federation.Timeout));
        Assert.Equal(new LimitSettings { PageSize = 50, Compiler = new() { ArchiveBytes = 8L << 30 } }, settings.Limits);
    }

    [Fact]
    public void Variables_override_the_file_and_options_override_both_a_whole_list_at_a_time()
    {
        var settings = Load(
            """{ "AdminToken": "file", "PublicUrl": "http://file", "Data": "file", "Mibs": ["a", "b", "c"] }""",
            new() { ["MIBLOOKUP_ADMINTOKEN"] = "variable", ["MIBLOOKUP_Data"] = "variable", ["MIBLOOKUP_MIBS__0"] = "d" },
            new() { ["Data"] = ["option"], ["Urls"] = [] });

        Assert.Equal(("http://file", "variable", Path.GetFullPath("option")), (settings.PublicUrl, settings.AdminToken, settings.Data));
        Assert.Equal([Path.GetFullPath("d")], settings.Mibs);
    }

    [Fact]
    public void A_variable_can_give_the_secret_of_a_friend_in_the_file()
    {
        var settings = Load(
            """{ "PublicUrl": "http://c", "Federation": { "Friends": [{ "Url": "http://a", "Secret": "one" }, { "Url": "http://b" }] } }""",
            new() { ["MIBLOOKUP_FEDERATION__FRIENDS__1__SECRET"] = "two" });

        Assert.Equal([new FriendSettings("http://a", "one"), new FriendSettings("http://b", "two")], settings.Federation.Friends);
    }

    [Fact]
    public void Variables_of_the_client_and_empty_ones_are_passed_over()
    {
        var settings = Load(
            """{ "Data": "store" }""", new() { ["MIBLOOKUP_SERVER"] = "http://a", ["MIBLOOKUP_CACHE"] = "cache", ["MIBLOOKUP_DATA"] = "" });

        Assert.Equal(folder.PathTo("store"), settings.Data);
    }

    [Theory]
    [InlineData("""{ "AdminTokn": "x" }""", "AdminTokn is not a setting. Did you mean AdminToken?")]
    [InlineData("""{ "Colour": {} }""", "Colour is not a setting. The settings here are Urls, Data")]
    [InlineData("""{ "Federation": { "Miror": true } }""", "Federation.Miror is not a setting. Did you mean Federation.Mirror?")]
    [InlineData("""{ "Federation": { "Friends": [{ "Uri": "http://a" }] } }""", "Federation.Friends.0.Uri is not a setting")]
    [InlineData("""{ "Federation": { "Friends": ["http://a"] } }""", "Federation.Friends.0 must be a group")]
    [InlineData("""{ "PublicUrl": "http://b", "Federation": { "Friends": [{ "Url": "http://a" }] } }""", "Federation.Friends.0.Secret is not set")]
    [InlineData("""{ "Federation": { "Friends": [{ "Url": "http://a", "Secret": "s" }] } }""", "PublicUrl is not set")]
    [InlineData("""{ "PublicUrl": "http://a/", "Federation": { "Friends": [{ "Url": "http://a", "Secret": "s" }] } }""", "own PublicUrl")]
    [InlineData("""{ "Federation": { "Remote": "always" } }""", "Federation.Remote must be fetch, refer or never, not 'always'")]
    [InlineData("""{ "Federation": { "Mirror": "yes" } }""", "Federation.Mirror must be true or false")]
    [InlineData("""{ "Federation": { "Heartbeat": "30" } }""", "Federation.Heartbeat must be a duration")]
    [InlineData("""{ "Federation": { "Timeout": "48:00:00" } }""", "Federation.Timeout must be a duration")]
    [InlineData("""{ "Federation": { "Private": "LAB-*, TEST-*" } }""", "Federation.Private must be a module name")]
    [InlineData("""{ "Federation": true }""", "Federation must be a group")]
    [InlineData("""{ "PublicUrl": "mibs.example.net" }""", "PublicUrl must be an http or https URL")]
    [InlineData("""{ "Upstreams": ["http://a", "/mibs"] }""", "Upstreams.1 must be an http or https URL")]
    [InlineData("""{ "Data": ["a"] }""", "Data must be a path, not a list")]
    [InlineData("""{ "Mibs": { "Path": "a" } }""", "Mibs.Path is not a setting")]
    [InlineData("""{ "Limits": { "PageSize": 0 } }""", "Limits.PageSize must be a whole number")]
    [InlineData("""{ "Limits": { "PageSize": 9999999999 } }""", "Limits.PageSize must be a whole number")]
    [InlineData("""{ "Urls": "https://localhost:8161" }""", "Tls.Certificate is not set")]
    [InlineData("{\n  \"Data\" 1 }", "settings.json:2:10: the settings are not valid JSON")]
    [InlineData("""{ "Data": "a", "data": "b" }""", "duplicate key")]
    [InlineData("[]", "settings.json: cannot read")]
    public void A_misspelt_or_invalid_setting_in_the_file_is_named(string json, string fault) =>
        Assert.Contains(fault, Assert.Single(Assert.Throws<SettingsException>(() => Load(json)).Faults));

    [Theory]
    [InlineData("MIBLOOKUP_ADMIN_TOKEN", "x", "MIBLOOKUP_ADMIN_TOKEN is not a setting. Did you mean MIBLOOKUP_ADMINTOKEN?")]
    [InlineData("MIBLOOKUP_FEDERATION__MIROR", "true", "MIBLOOKUP_FEDERATION__MIROR is not a setting")]
    [InlineData("MIBLOOKUP_FEDERATON__MIRROR", "true", "Did you mean MIBLOOKUP_FEDERATION?")]
    [InlineData("MIBLOOKUP_LIMITS__PAGESIZE", "lots", "MIBLOOKUP_LIMITS__PAGESIZE must be a whole number")]
    public void A_misspelt_or_invalid_variable_is_named_as_it_is_written(string name, string value, string fault) =>
        Assert.Contains(fault, Assert.Single(Assert.Throws<SettingsException>(() => Load("{}", new() { [name] = value })).Faults));

    [Theory]
    [InlineData("")]
    [InlineData("8161")]
    [InlineData("ftp://localhost:8161")]
    [InlineData("http://locahost:8161")]
    [InlineData("http://localhost:port")]
    [InlineData("http://127.0.0.1:port")]
    [InlineData("http://[::1]:port")]
    [InlineData("http://localhost:99999")]
    [InlineData("http://localhost:0")]
    [InlineData("http://localhost:8161/mibs")]
    public void An_address_that_Kestrel_would_refuse_or_misread_is_invalid(string url) =>
        Assert.StartsWith("--urls must be", Assert.Throws<SettingsException>(() => Load("{}", options: new() { ["Urls"] = [url] })).Message);

    [Fact]
    public void All_faults_are_reported_at_once_and_none_shows_a_secret()
    {
        var exception = Assert.Throws<SettingsException>(() => Load("""{ "AdminToken": "hunter2 ", "AdminTokn": "hunter2" }"""));

        Assert.Equal(2, exception.Faults.Count);
        Assert.DoesNotContain("hunter2", exception.Message);
    }

    [Fact]
    public void A_missing_file_is_named() =>
        Assert.StartsWith(folder.PathTo("none.json"), Assert.Throws<SettingsException>(() => SettingsSource.FromFile(folder.PathTo("none.json"))).Message);

    private ServerSettings Load(string json, Dictionary<string, string>? variables = null, Dictionary<string, string[]>? options = null) =>
        SettingsLoader.Load(
            SettingsSource.FromFile(folder.Write("settings.json", json)),
            SettingsSource.FromEnvironment(variables ?? []),
            SettingsSource.FromOptions(options ?? []));
}
