using MibLookup.Server.Remote;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Tests.Remote;

/// <summary>These judge URLs as text, and connect to nothing.</summary>
public sealed class UpstreamUrlTests
{
    [Theory]
    [InlineData("http://10.0.0.5:8161/", "http://10.0.0.5:8161", "/modules/A-MIB/source")]
    [InlineData("https://ann:pw@mibs.example/base/", "https://mibs.example/base", "/modules/A-MIB/source")]
    [InlineData("http://[::1]:81/key/@mib@/@mib@.txt?k=v#f", "http://[::1]:81", "/key/A-MIB/A-MIB.txt?k=v")]
    public void An_upstream_goes_by_a_name_without_credentials(string url, string name, string route)
    {
        var upstream = Upstream.Parse(url)!;

        Assert.Equal((name, route), (upstream.ToString(), upstream.RouteOf("A-MIB")));
    }

    [Theory]
    [InlineData("ftp://ann:s3cret@mibs.example/@mib@")]
    [InlineData("https://mibs.example/?key=s3cret")]
    [InlineData("https://@mib@.example/s3cret")]
    [InlineData("http://ann:s3cret@169.254.7.7/@mib@")]
    [InlineData("http://[fe80::1]/s3cret")]
    public void An_unusable_upstream_stops_the_start_and_is_not_repeated(string url)
    {
        var options = SettingsSource.FromOptions(new Dictionary<string, string[]> { ["Upstreams"] = [url] });

        var fault = Assert.Single(Assert.Throws<SettingsException>(() => SettingsLoader.Load(options)).Faults);

        Assert.StartsWith("--upstream must be", fault);
        Assert.DoesNotContain("s3cret", fault);
    }

    [Theory]
    [InlineData("http://a.example/x", "/y", "http://a.example/y")]
    [InlineData("http://a.example/x", "https://10.0.0.5/y", "https://10.0.0.5/y")]
    [InlineData("https://a.example/x", "http://a.example/y", null)]
    [InlineData("http://a.example/x", "http://169.254.7.7/y", null)]
    [InlineData("http://a.example/x", "ftp://a.example/y", null)]
    public void A_redirect_may_lead_to_a_private_address_but_not_to_a_link_local_one_or_out_of_https(string from, string location, string? expected) =>
        Assert.Equal(expected, Upstream.Redirect(new Uri(from), new Uri(location, UriKind.RelativeOrAbsolute))?.ToString());
}
