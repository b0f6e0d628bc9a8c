using MibLookup.Compiler.Files;

namespace MibLookup.Compiler.Tests.Files;

public sealed class SplittingTests
{
    private const string RfcBreak = "\n\nDoe & Roe               Standards Track                 [Page #]\n\f\nRFC 9999                 The Acme MIB                   June 2031\n\n";

    [Fact]
    public void A_plain_file_is_its_own_edition_with_no_copy()
    {
        var content = Reading.Utf8($"-- Copyright Acme – 2031\r\n\f\n{Reading.Acme}\n-- Doe              [Page 3]\n\f\n");

        Assert.Same(content, Assert.Single(MibFile.Read("file", content).Modules).Edition.Text);
    }

    [Fact]
    public void Each_module_of_a_file_keeps_its_comments_and_loses_the_prose()
    {
        var (first, second) = ($"-- First\n{Reading.Acme}", $"-- Second\n{Reading.Module("OTHER-MIB")}");
        var text = $"Dear customer,\nhere they are.\n```\n{first}```\nAnd \"the other:\n{second}Regards\n";

        var modules = Reading.Text(text).Modules;

        Assert.Equal([first, second], modules.Select(module => module.Source()));
        modules[1].AssertPlaced("OTHER-MIB", text);
    }

    [Fact]
    public void Files_that_were_joined_lose_their_marks_and_padding()
    {
        var second = $"-- Second\n{Reading.Module("OTHER-MIB")}";

        Assert.Equal([Reading.Acme, second], Reading.Text($"\uFEFF{Reading.Acme}\uFEFF{second}\u001A").Modules.Select(module => module.Source()));
    }

    [Fact]
    public void A_header_inside_a_description_starts_no_module()
    {
        var text = Reading.Module("ACME-MIB", "Write\nOTHER-MIB DEFINITIONS ::= BEGIN\nfirst.");

        Assert.Equal(text, Reading.Text(text).Source());
    }

    [Fact]
    public void Compiler_directives_may_follow_the_name()
    {
        var text = Reading.Acme.Replace(" DEFINITIONS", "\n  FORCE-INCLUDE <mib.h>\n  EXCLUDE egp\n  DEFINITIONS");

        Assert.Equal("1.3.6.1.4.1.99.1", Compilation.Of(text).OidOf("acmeLevel"));
        Assert.Equal("ACME-MIB", Assert.Single(Reading.Text(text).Modules).Edition.Name);
    }

    [Fact]
    public void A_module_with_no_name_is_not_passed_over()
    {
        var file = Reading.Text(Reading.Acme.Replace("ACME-MIB ", "-- ACME-MIB\n"));

        Assert.Equal(("nameless-module", false), (file.Refusal?.Code, file.IsNoMib));
    }

    [Theory]
    [InlineData(RfcBreak)]
    [InlineData("\nExpires: May 2031                                  [Page # ]\nINTERNET-DRAFT          Acme MIB           December 2030\n\n")]
    [InlineData("\nDoe/Roe                                                #\n\nInternet Draft     draft-doe-acme-00.txt     November 2030\n\n")]
    [InlineData("\nJ. Doe               Page #                     2/9/2030\n             draft-doe-acme-00.txt        February 2030\n\n")]
    [InlineData("                      Acme MIB                March 2030\n\n\n")]
    [InlineData("\n  Doe      Internet Draft - Expires April 2031       # \f\n        Acme Device Management           Oct. 2030\n        Information Base\n\n")]
    public void Page_breaks_are_removed_from_code_and_from_descriptions(string pageBreak)
    {
        var filler = string.Concat(Enumerable.Repeat("and so on ", 50));
        var module = Reading.Module("ACME-MIB", $"It starts {filler}\n@and ends.").Replace("IMPORTS", "@IMPORTS").Replace("END", $"-- {filler}\n@END").Replace("\n\n", "\n");
        var page = 7;
        var text = "1. Introduction\n\n" + string.Concat(module.Select(sign => sign == '@' ? pageBreak.Replace("#", $"{++page}") : $"{sign}")) + "\n2. Security\n";

        var found = Assert.Single(Reading.Text(text).Modules);

        Assert.Equal(module.Replace("@", ""), found.Source().TrimStart('\n'));
        Assert.All(["ACME-MIB", "IMPORTS", "It starts", "and ends"], word => found.AssertPlaced(word, text));
    }

    [Fact]
    public void Lines_of_a_description_that_look_like_margins_stay()
    {
        var history = $"\n\n    Revision 1 of this object            March 2030\n\n    See the manual                          [Page 4]\n{new string('x', 500)}";
        var text = Reading.Module("ACME-MIB", history + history + history);

        Assert.Equal(text, Reading.Text(text).Source());
    }

    [Theory]
    [InlineData("rfc1213.txt", "RFC1213-MIB")]
    [InlineData("rfc2564.txt", "APPLICATION-MIB")]
    [InlineData("rfc2788.txt", "NETWORK-SERVICES-MIB")]
    [InlineData("rfc2863.txt", "IF-MIB")]
    [InlineData("rfc4001.txt", "INET-ADDRESS-MIB")]
    public void An_RFC_gives_the_same_words_as_the_module_published_alone(string rfc, string name)
    {
        var extracted = Assert.Single(Reading.Path(Corpus.PathTo($"corpus/rfc/{rfc}"))).Source();

        Assert.Equal(Words(File.ReadAllText(Path.Join(Corpus.Standard, name))), Words(extracted));

        static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    [Fact]
    public void Reading_an_edition_again_gives_the_same_bytes()
    {
        string[] pieces =
        [
            Reading.Acme, "OTHER-MIB DEFINITIONS ::= BEGIN", "END", "BEGIN", "DEFINITIONS ::=", "\n", "\n", "\n", "\r", " ", "\f", "\"", "-- note", "– note", "prose",
            "\uFEFF", "\u001A", "\u00A0", "DESCRIPTION \"", "a OBJECT IDENTIFIER ::= { b 1 }", "<pre>", "</pre>", "&lt;", RfcBreak.Replace('#', '3'),
        ];
        var random = new Random(1);
        for (var round = 0; round < 5000; round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 16)));
            foreach (var module in MibFile.Read("file", Reading.Utf8(text)).Modules)
            {
                var again = MibFile.Read("file", module.Edition.Text).Modules;
                Assert.True(again is [var only] && only.Edition.Digest == module.Edition.Digest && only.Edition.Name == module.Edition.Name, Uri.EscapeDataString(text));
            }
        }
    }
}
