using System.Net;
using System.Text;

namespace MibLookup.Compiler.Tests.Files;

public sealed class DocumentTests
{
    private const string SignIn = "<!DOCTYPE html>\n<html><body><form>Sign in</form></body></html>";

    [Theory]
    [InlineData(SignIn, "web-page")]
    [InlineData("%PDF-1.7\nACME-MIB DEFINITIONS ::= BEGIN END", "pdf-document")]
    [InlineData("{\\rtf1\\ansi\nACME-MIB DEFINITIONS ::= BEGIN\\par END}", "office-document")]
    [InlineData("\u00D0\u00CF\u0011\u00E0 Word", "office-document")]
    [InlineData("Read the manual first.", "no-module")]
    [InlineData("", "no-module")]
    public void A_file_that_is_no_MIB_is_refused_as_what_it_is(string content, string code)
    {
        var file = Assert.Single(Reading.Bytes(Encoding.Latin1.GetBytes(content), "manual"));

        Assert.Equal((code, true), (file.Refusal?.Code, file.IsNoMib));
    }

    [Fact]
    public void A_Word_file_is_not_taken_for_the_zip_that_it_is() =>
        Assert.Equal(["file: office-document"], Reading.Bytes(Packing.Zip(("[Content_Types].xml", Reading.Utf8("<Types/>")))).Summary());

    [Theory]
    [InlineData("mibs/acme.mib", false)]
    [InlineData("ACME.MY", false)]
    [InlineData("ACME-MIB", false)]
    [InlineData("Acme-MIB.txt", false)]
    [InlineData("ACME-MIB.html", true)]
    [InlineData("README", true)]
    [InlineData("Release-Notes", true)]
    public void A_page_is_passed_over_unless_it_has_the_name_of_a_MIB(string name, bool isPassedOver) => Assert.Equal(isPassedOver, Reading.Text(SignIn, name).IsNoMib);

    [Fact]
    public void A_module_in_pre_elements_is_taken_without_its_tags_and_entities()
    {
        var module = Reading.Module("ACME-MIB", "1 < 2 & é, says <jo@example.com>");
        var marked = WebUtility.HtmlEncode(module).Replace("&lt;jo@example.com&gt;", "<jo@example.com>")
            .Replace("SNMPv2-TC", "<a\nhref=\"tc\">SNMPv2-TC</a>").Replace("acmeLevel", "</pre>\n<hr>\n<PRE class=\"page\">acmeLevel");
        var page = $"<html>\n<h1>ACME-MIB</h1>\n<pre>\n{marked}</pre>\n</html>";

        var found = Assert.Single(Reading.Text(page).Modules);

        Assert.Equal(module, found.Source());
        Assert.All(["IMPORTS", "acmeLevel"], word => found.AssertPlaced(word, page));
    }

    [Fact]
    public void A_module_that_is_only_wrapped_in_markup_is_taken() =>
        Assert.Equal(Reading.Acme, Reading.Text($"<html><body>\n{Reading.Acme}</body></html>").Source());

    [Theory]
    [InlineData("<tr><td class=\"line\">{0}</td></tr>\n")]
    [InlineData("{0}<br>\n")]
    [InlineData("\"{0}\",")]
    public void A_page_that_shows_a_module_as_rows_is_refused(string row)
    {
        var rows = string.Concat(Reading.Acme.Split('\n').Select(line => row.Replace("{0}", line)));

        Assert.Equal("web-page", Reading.Text($"<!doctype html>\n<body>{rows}</body>").Refusal?.Code);
    }

    [Fact]
    public void A_large_binary_is_passed_over_but_a_large_text_is_an_error()
    {
        using var folder = new TempFolder();
        var firmware = new byte[20_000];
        new Random(1).NextBytes(firmware);
        (string Name, byte[] Content)[] files = [("firmware", firmware), ("huge", Reading.Utf8(Reading.Acme + new string(' ', 20_000))), ("zeros", new byte[20_000])];
        Array.ForEach(files, file => folder.Write(file.Name, file.Content));
        folder.Write("all.zip", Packing.Zip(files));

        var read = Reading.Path(folder.Path, new CompilerLimits { ModuleBytes = 10_000 });

        Assert.Equal(6, read.Count);
        Assert.All(read, file => Assert.Equal(file.Path.EndsWith("huge", StringComparison.Ordinal) ? "limit-exceeded" : "no-module", file.Refusal?.Code));
    }

    [Fact]
    public async Task A_pipe_is_passed_over_without_waiting_for_a_writer()
    {
        using var folder = new TempFolder();
        await Tool.RunAsync("mkfifo", [folder.PathTo("pipe")]);
        File.CreateSymbolicLink(folder.PathTo("link"), "pipe");

        Assert.Equal([true, true], Reading.Path(folder.Path).Select(file => file.IsNoMib));
    }

    [Theory]
    [InlineData("no/such/file")]
    [InlineData("")]
    public void A_missing_file_is_an_error(string path) => Assert.Equal([$"{path}: unreadable-file"], Reading.Path(path).Summary());
}
