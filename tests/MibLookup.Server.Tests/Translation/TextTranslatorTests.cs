using System.Buffers;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Translation;

public sealed class TextTranslatorTests
{
    private const string Up = ".1.3.6.1.2.1.2.2.1.8.7 = INTEGER: 1";
    private const string UpNamed = "IF-MIB::ifOperStatus.7 = INTEGER: up(1)";
    private const string SixteenOctets = "6C 69 6E 65 20 6F 6E 65 0A 6C 69 6E 65 20 74 77 ";

    [Theory]
    [InlineData(Up, UpNamed)]
    [InlineData("iso.3.6.1.2.1.2.2.1.8.7 = INTEGER: 1\r\n", UpNamed + "\r\n")]
    [InlineData("SNMPv2-SMI::mib-2.2.2.1.8.7 = INTEGER: 1", UpNamed)]
    [InlineData(".iso.org.dod.internet.mgmt.mib-2.interfaces.ifTable.ifEntry.ifOperStatus.7 = INTEGER: up(1)", UpNamed)]
    [InlineData("IF-MIB::ifOperStatus[7] = INTEGER: 1", "IF-MIB::ifOperStatus[7] = INTEGER: up(1)")]
    [InlineData(".1.3.6.1.2.1.2.2.1.8.7 2\n.1.3.6.1.2.1.2.2.1.8.8 = 99", "IF-MIB::ifOperStatus.7 down(2)\nIF-MIB::ifOperStatus.8 = 99")]
    [InlineData(".1.3.6.1.2.1.2.2.1.6.2 \"5A AB F6 72 6E 77 \"", "IF-MIB::ifPhysAddress.2 5a:ab:f6:72:6e:77")]
    [InlineData(".1.3.6.1.2.1.2.2.1.6.2 = STRING: \"ABCDEF\"", "IF-MIB::ifPhysAddress.2 = STRING: 41:42:43:44:45:46")]
    [InlineData(".1.3.6.1.2.1.1.3.0 = Timeticks: (223) 0:00:02.23", "SNMPv2-MIB::sysUpTime.0 = Timeticks: (223) 0:00:02.23")]
    [InlineData("iso.3.6.1.2.1.1.2.0 = OID: iso.3.6.1.4.1.32473.1", "SNMPv2-MIB::sysObjectID.0 = OID: SNMPv2-SMI::enterprises.32473.1")]
    [InlineData(".1.3.6.1.2.1.2.2.1.22.1 = OID: .0.0", "IF-MIB::ifSpecific.1 = OID: SNMPv2-SMI::zeroDotZero")]
    [InlineData(".1.3.6.1.2.1.25.2.2.0 = INTEGER: 4096", "HOST-RESOURCES-MIB::hrMemorySize.0 = INTEGER: 4096 KBytes")]
    [InlineData(".1.3.6.1.2.1.25.1.2.0 = Hex-STRING: 07 E9 02 12 0E 22 19 00 2B 08 00 ", "HOST-RESOURCES-MIB::hrSystemDate.0 = STRING: 2025-2-18,14:34:25.0,+8:0")]
    [InlineData(".1.3.6.1.2.1.2.2.1.8.7 = Wrong Type (should be INTEGER): Gauge32: 1", "IF-MIB::ifOperStatus.7 = Wrong Type (should be INTEGER): Gauge32: 1")]
    [InlineData(".1.3.6.1.2.1.88.1.4.2.1.3.1.97.98 = Hex-STRING: A0 ", "DISMAN-EVENT-MIB::mteEventActions[\"a\"][\"b\"] = BITS: A0 notification(0) (2)")]
    [InlineData(".1.3.6.1.6.3.16.1.2.1.3.3.5.97.100.109.105.110 = STRING: \"g\"", "SNMP-VIEW-BASED-ACM-MIB::vacmGroupName[3][\"admin\"] = STRING: \"g\"")]
    [InlineData(".1.3.6.1.2.1.4.20.1.2.10.0.0.1 = INTEGER: 2", "IP-MIB::ipAdEntIfIndex.10.0.0.1 = INTEGER: 2")]
    [InlineData(".1.3.6.1.2.1.4.34.1.3.1.4.10.0.0.1 = INTEGER: 2", "IP-MIB::ipAddressIfIndex[ipv4][10.0.0.1] = INTEGER: 2")]
    public Task A_walk_reads_as_it_would_with_the_modules_loaded(string walk, string expected) => CheckAsync(walk, expected);

    [Theory]
    [InlineData($".1.3.6.1.2.1.1.1.0 = STRING: \"a \\\" 1.3.6.1.2.1.1.1\n{Up}\nend\"\n{Up}", $"SNMPv2-MIB::sysDescr.0 = STRING: \"a \\\" 1.3.6.1.2.1.1.1\n{Up}\nend\"\n{UpNamed}")]
    [InlineData($"NO-MIB::text.0 = STRING: \"\n{Up}\n\"", $"NO-MIB::text.0 = STRING: \"\n{Up}\n\"")]
    [InlineData($".1.3.6.1.2.1.1.1.0 = Hex-STRING: {SixteenOctets}\r\n6F 00 \r\n{Up}", $"SNMPv2-MIB::sysDescr.0 = STRING: \"line one\\nline two\\x00\"\r\n{UpNamed}")]
    [InlineData($".1.3.6.1.2.1.1.1.0 = Hex-STRING: {SixteenOctets}\n{Up}", $"SNMPv2-MIB::sysDescr.0 = STRING: \"line one\\nline tw\"\n{UpNamed}")]
    [InlineData($".1.3.6.1.2.1.1.1.0 = Hex-STRING: {SixteenOctets}\n", "SNMPv2-MIB::sysDescr.0 = STRING: \"line one\\nline tw\"\n")]
    [InlineData($".1.3.6.1.2.1.1.1.0 = Hex-STRING: {SixteenOctets}\nFF \t{Up}", $"SNMPv2-MIB::sysDescr.0 = Hex-STRING: {SixteenOctets}\nFF \t{UpNamed}")]
    [InlineData(".1.3.6.1.6.3.16.1.2.1.3.3.2.97.10 = \"\"", "SNMP-VIEW-BASED-ACM-MIB::vacmGroupName[3][0x610a] = \"\"")]
    [InlineData(".1.3.6.1.6.3.16.1.2.1.3.3.3.226.128.168", "SNMP-VIEW-BASED-ACM-MIB::vacmGroupName.3.3.226.128.168")]
    public Task What_a_device_wrote_neither_becomes_a_line_nor_is_taken_for_one(string walk, string expected) => CheckAsync(walk, expected);

    [Theory]
    [InlineData("1.3.6.1.2.1.2.2.1.8.7|2|1\n", "IF-MIB::ifOperStatus.7|2|up(1)\n")]
    [InlineData("1.3.6.1.2.1.1.1.0|4|see 1.3.6.1.2.1.1.5.0|x", "SNMPv2-MIB::sysDescr.0|4|see 1.3.6.1.2.1.1.5.0|x")]
    [InlineData("1.3.6.1.2.1.1.1.0|4x|610d0a62", "SNMPv2-MIB::sysDescr.0|4|\"a\\r\\nb\"")]
    [InlineData("1.3.6.1.2.1.2.2.1.6.2|4x|5aabf6726e77\r\n", "IF-MIB::ifPhysAddress.2|4|5a:ab:f6:72:6e:77\r\n")]
    [InlineData("1.3.6.1.2.1.1.2.0|6|1.3.6.1.4.1.32473", "SNMPv2-MIB::sysObjectID.0|6|SNMPv2-SMI::enterprises.32473")]
    [InlineData("1.3.6.1.2.1.1.3.0|67|37153422", "SNMPv2-MIB::sysUpTime.0|67|(37153422) 4 days, 7:12:14.22")]
    [InlineData("1.3.6.1.2.1.4.20.1.3.10.0.0.1|64x|ffffff00", "IP-MIB::ipAdEntNetMask.10.0.0.1|64|255.255.255.0")]
    public Task A_recording_keeps_its_three_fields(string recording, string expected) => CheckAsync(recording, expected);

    [Theory]
    [InlineData($".1.3.6.1.6.3.1.1.4.1.0 = OID: .1.3.6.1.6.3.1.1.5.3\t{Up}", $"SNMPv2-MIB::snmpTrapOID.0 = OID: IF-MIB::linkDown\t{UpNamed}")]
    [InlineData($"snmptrapd[7]: {Up}#011{Up}", $"snmptrapd[7]: {UpNamed}#011{UpNamed}")]
    [InlineData("\t.1.3.6.1.2.1.17 Enterprise Specific Trap (2) Uptime: 0:00:00.55", "\tBRIDGE-MIB::dot1dBridge Enterprise Specific Trap (BRIDGE-MIB::topologyChange(2)) Uptime: 0:00:00.55")]
    [InlineData("Poll 1.3.6.1.2.1.1.5.0 (or mib-2.1.6.0), then oids[1.3.6.1.2.1.1.1].", "Poll SNMPv2-MIB::sysName.0 (or SNMPv2-MIB::sysLocation.0), then oids[SNMPv2-MIB::sysDescr].")]
    [InlineData("{\"oid\":\"1.3.6.1.6.3.16.1.2.1.3.3.1.97\"}", "{\"oid\":\"SNMP-VIEW-BASED-ACM-MIB::vacmGroupName.3.1.97\"}")]
    public Task OIDs_are_found_in_logs_and_prose(string text, string expected) => CheckAsync(text, expected);

    [Theory]
    [InlineData("from 1.3.6.1 and 10.1.3.6.1.2.1, 1.3.6.1.161 > 0.0.0.0.0, [::ffff:1.3.6.1]:162\r\n")]
    [InlineData("version 1.3.6, v1.3.6.1.2.1, 2.6.32.1.5, pkg-1.3.6.1.2.1, 1.3.6.1.2.1.tar, iso.9660")]
    [InlineData("1.2.2025 12:00:01.5 00:1b:54:aa:bb:cc 001b.54aa.bbcc std::vector 1.2|3|4\n\n\r")]
    [InlineData("1.3.6.1.2.1.1.99999999999 \u00ff\u00c3( \0 caf\u00e9")]
    [InlineData("RFC1213-MIB::ifDescr.7 = STRING: eth0 1.3.6.1.2.1.1.1\nSNMPv2-SMI::enterprises.32473.1 = BITS: 80 0 ")]
    [InlineData("")]
    public Task What_is_no_OID_or_is_named_already_stays_byte_for_byte(string text) => CheckAsync(text, text);

    [Theory]
    [InlineData("utf-16LE", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16LE", false)]
    public async Task UTF16_comes_out_as_UTF8(string name, bool hasMark)
    {
        var (resolver, encoding) = (await ResolverAsync(), Encoding.GetEncoding(name));

        var translated = resolver.Translate([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Up + "\r\né😀")], pieceBytes: 3);

        Assert.Equal(Encoding.UTF8.GetBytes(UpNamed + "\r\né😀"), translated);
    }

    [Fact]
    public Task A_UTF8_mark_stays_and_hides_no_first_line() => CheckAsync("\u00ef\u00bb\u00bf1.3.6.1.2.1.2.2.1.8.7|2|1", "\u00ef\u00bb\u00bfIF-MIB::ifOperStatus.7|2|up(1)");

    [Theory]
    [InlineData(Up + "\t", UpNamed + "\t")]
    [InlineData("1.3.6.1.2.1.1.5.0,", "SNMPv2-MIB::sysName.0,")]
    [InlineData("a::b[abcdefghijklmnopqrstuvwxyz", "a::b[abcdefghijklmnopqrstuvwxyz")]
    public async Task A_very_long_line_is_written_before_it_ends(string piece, string expected)
    {
        const int Pieces = 40_000;
        var output = new ArrayBufferWriter<byte>();
        var translator = new TextTranslator(await ResolverAsync(), output);

        translator.Write(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(piece, Pieces))));
        var early = output.WrittenCount;
        translator.Complete();

        Assert.True(early > output.WrittenCount / 2);
        Assert.Equal(string.Concat(Enumerable.Repeat(expected, Pieces)), Encoding.ASCII.GetString(output.WrittenSpan));
    }

    [Fact]
    public async Task Scraps_of_every_format_in_any_order_translate_alike_in_any_pieces()
    {
        string[] scraps =
        [
            ".1.3.6.1.2.1.2.2.1.8.7", "1.3.6.1.2.1.1.1.0", "iso.3.6.1.2.1.25.1.2.0", "IF-MIB::ifPhysAddress", ".", "::", "[", "]", "\"", "\\", " ", " = ", "\n", "\r\n", "\t",
            " = INTEGER: ", " = STRING: ", " = Hex-STRING: ", " = OID: ", SixteenOctets, "1", "|4x|", "|6|", "|2|", "#011", "ff", " Enterprise Specific Trap (1)",
        ];
        var (resolver, random) = (await ResolverAsync(), new Random(5));
        for (var round = 0; round < 3000; round++)
        {
            var text = Encoding.ASCII.GetBytes(string.Concat(random.GetItems(scraps, 12)));

            Assert.Equal(resolver.Translate(text), resolver.Translate(text, random.Next(1, 20)));
        }
    }

    private static async Task<ObjectResolver> ResolverAsync() => (await StandardServer.GetAsync()).Store.PublicCatalog.Resolver;

    // Latin-1 lets a test spell any bytes.
    private static async Task CheckAsync(string text, string expected)
    {
        var resolver = await ResolverAsync();
        string Translate(string input, int pieceBytes) => Encoding.Latin1.GetString(resolver.Translate(Encoding.Latin1.GetBytes(input), pieceBytes));

        Assert.Equal(expected, Translate(text, int.MaxValue));
        Assert.Equal(expected, Translate(text, pieceBytes: 1));
        Assert.Equal(expected, Translate(expected, int.MaxValue));
    }
}
