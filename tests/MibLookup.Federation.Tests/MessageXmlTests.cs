using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace MibLookup.Federation.Tests;

/// <summary>docs/protocol.md, "Messages".</summary>
public sealed class MessageXmlTests
{
    private const string Good = """
        <module name="IF-MIB" id="1.3.6.1.2.1.31"><source>https://a.example</source><timestamp>200104050000Z</timestamp>
        <TLnode name="ifMIB" id="1.3.6.1.2.1.31"/><timeout>60</timeout></module>
        """;

    private static readonly Announcement[] Modules =
    [
        From("a", Offer("IF-MIB") with { Restricted = true }) with { Timestamp = Noon.AddMilliseconds(120), Hops = 3 },
        new(new ModuleOffer("3Com_v1", null, null, null, []), "http://[2001:db8::1]:8080/a&b", Noon, Month) { Withdrawn = true },
    ];

    [Fact]
    public void Written_messages_follow_the_schema()
    {
        var schemas = new XmlSchemaSet();
        using var schema = XmlReader.Create(Repository.PathTo("schema/federation.xsd"));
        schemas.Add(XmlSchema.Read(schema, null)!);
        Message[] messages = [new IKnow(6, 1797830000000, Modules), new Update(7, 6, 1, Modules), new Update(0, null, null, []), new WhatDoYouKnow()];

        foreach (var document in messages.Select(message => XDocument.Parse(Write(message))))
        {
            document.Validate(schemas, (_, problem) => Assert.Fail(problem.Message), addSchemaInfo: true);
            Assert.Equal(XmlSchemaValidity.Valid, document.Root!.GetSchemaInfo()!.Validity);
        }
    }

    [Fact]
    public void A_message_is_read_as_it_was_written()
    {
        var read = Assert.IsType<Update>(ThroughXml(new Update(7, 6, long.MaxValue, Modules)));

        Assert.Equal((7, 6, long.MaxValue), (read.StateNumber, read.Previous!.Value, read.Epoch!.Value));
        Assert.Equal(Modules.Length, read.Modules.Count);
        foreach (var (written, back) in Modules.Zip(read.Modules))
        {
            Assert.Equal(written.Module.TopNodes, back.Module.TopNodes);
            Assert.Equal(written, back with { Module = back.Module with { TopNodes = written.Module.TopNodes } });
        }
    }

    [Fact]
    public void The_example_in_the_docs_is_read()
    {
        var example = File.ReadAllText(Repository.PathTo("docs/protocol.md")).Split("```xml")[1].Split("```")[0];

        Assert.True(Read(example) is { Skipped: [], Message: IKnow { Modules: [{ Module.TopNodes.Count: > 0 }] } });
    }

    [Fact]
    public void The_papers_form_is_read_and_what_is_unknown_is_ignored()
    {
        var extended = Good.Replace("<timeout>", "<new><source>x</source><module/></new><o:source xmlns:o='o'/><timeout unit='s'>").Replace(".example<", ".example/ <");

        var result = Read($"<update state_number='3' colour='red'><news><module/></news>{extended}</update>");

        Assert.True(result is { Skipped: [], Message: Update { StateNumber: 3, Previous: null, Epoch: null } });
        var module = Assert.Single(ModulesOf(result.Message));
        Assert.Equal(("https://a.example", new DateTime(2001, 4, 5), DateTimeKind.Utc, 0), (module.Source, module.Timestamp, module.Timestamp.Kind, module.Hops));
    }

    [Fact]
    public void Numbers_that_overflow_count_as_the_most_and_a_bad_date_as_none()
    {
        var huge = new string('9', 40);
        var module = Good.Replace("60</timeout>", $"{huge}</timeout><hops>{huge}</hops>").Replace("name=\"IF-MIB\"", "name='IF-MIB' last-updated='soon'");

        Assert.True(Read($"<i_know state_number='1'>{module}</i_know>").Message is IKnow { Modules: [{ Timeout.TotalDays: 90, Hops: 255, Module.LastUpdated: null }] });
    }

    [Theory]
    [InlineData("IF-MIB", "../IF-MIB", "name")]
    [InlineData("IF-MIB", "IF&#10;MIB", "name")]
    [InlineData("name=\"IF-MIB\"", "", "name is missing")]
    [InlineData("ifMIB", "&lt;b>", "TLnode's name")]
    [InlineData("2.1.31\"/>", "4294967296\"/>", "TLnode's id")]
    [InlineData("2.1.31\">", ".\">", "id")]
    [InlineData("https://a.example", "file:///mibs", "source")]
    [InlineData("https://a.example", "https://user:word@a.example", "source")]
    [InlineData("https://a.example", "https://a.example/x?y=", "source")]
    [InlineData("https://a.example", "https://a.example/#", "source")]
    [InlineData("https://a.example", "https://a.example:99999", "source")]
    [InlineData("https://a.example", "https://", "source")]
    [InlineData("</source>", "</source><source>https://b.example</source>", "more than one source")]
    [InlineData("200104050000Z", "200113050000Z", "timestamp")]
    [InlineData(">60<", ">-1<", "timeout")]
    [InlineData("</module>", "<digest>abc</digest></module>", "digest")]
    [InlineData("</module>", "<hops>-1</hops></module>", "hops")]
    public void One_bad_module_is_skipped_with_its_reason_and_the_rest_is_used(string good, string bad, string reason)
    {
        var result = Read($"<i_know state_number='1'>{Good.Replace(good, bad)}{Good}</i_know>");

        Assert.Single(ModulesOf(result.Message!));
        Assert.Contains(reason, Assert.Single(result.Skipped));
        Assert.DoesNotContain('\n', result.Skipped[0]);
    }

    [Fact]
    public void Bad_modules_and_TLnodes_cannot_pile_up()
    {
        var crowded = Good.Replace("<timeout>60</timeout>", $"<timeout>60</timeout>{Repeat("<TLnode name='a' id='1'/>", 11_000)}");

        var result = Read($"<i_know state_number='1'>{crowded}{Repeat("<module/>", 5_000)}{Good}</i_know>");

        Assert.Single(ModulesOf(result.Message!));
        Assert.Contains("TLnodes", result.Skipped[0]);
        Assert.Equal(1_001, result.Skipped.Count);
    }

    [Theory]
    [InlineData("")]
    [InlineData("not XML")]
    [InlineData("<hello/>")]
    [InlineData("<i_know/>")]
    [InlineData("<i_know state_number='-1'/>")]
    [InlineData("<update state_number='1' epoch='99999999999999999999'/>")]
    [InlineData("<i_know state_number='1'>" + Good)]
    [InlineData("<what_do_you_know/><what_do_you_know/>")]
    [InlineData("<?xml version='1.0' encoding='nonsense'?><what_do_you_know/>")]
    [InlineData("<!DOCTYPE what_do_you_know [<!ENTITY a 'b'>]><what_do_you_know/>")]
    public void Bad_XML_gives_an_error_and_no_message(string xml) => Assert.True(Read(xml) is { Message: null, Error.Length: > 0 });

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains("nest", Read($"<i_know state_number='1'><module>{Repeat("<a>", 100_000)}{Repeat("</a>", 100_000)}</module></i_know>").Error);

    [Fact]
    public void No_damaged_message_makes_the_reader_or_the_peer_throw()
    {
        const string Replacements = "<>/&\"'=.0123456789-Z: \u00ff";
        var random = new Random(1);
        var whole = Write(new IKnow(1, 1, Modules));
        var server = new Network("a-b")["b"];
        for (var attempt = 0; attempt < 3_000; attempt++)
        {
            var damaged = new StringBuilder(whole) { [random.Next(whole.Length)] = Replacements[random.Next(Replacements.Length)] };

            var result = Read(damaged.ToString());

            Assert.NotEqual(result.Message is null, result.Error is null);
            server.Receive(UrlOf("a"), result.Message is null ? new WhatDoYouKnow() : ThroughXml(result.Message));
        }
    }

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static ReadResult Read(string xml) => MessageXml.Read(new MemoryStream(Encoding.UTF8.GetBytes(xml)));

    private static string Write(Message message)
    {
        using var stream = new MemoryStream();
        MessageXml.Write(message, stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
