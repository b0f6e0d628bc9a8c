using MibLookup.Store.Search;

namespace MibLookup.Store.Tests.Search;

public class WordTests
{
    [Theory]
    [InlineData("ifHCInOctets", "if HC In Octets")]
    [InlineData("cpmCPUTotal5min", "cpm CPU Total 5 min")]
    [InlineData("IPv6 SNMPv2-MIB", "IPv 6 SNMPv 2 MIB")]
    [InlineData("VLANs, QoS; acmePoEPort", "VLANs QoS acme PoE Port")]
    [InlineData("toIPAddress netToMedia", "to IP Address net To Media")]
    [InlineData("Température 温度", "Température 温 度")]
    public void Text_is_cut_at_humps_and_digits(string text, string expected)
    {
        List<string> words = [];
        foreach (var word in new WordSplitter(text))
        {
            words.Add(word.ToString());
        }

        Assert.Equal(expected.Split(' '), words);
    }

    [Theory]
    [InlineData("battery", "Batteries")]
    [InlineData("address", "addresses")]
    [InlineData("status", "statuses")]
    [InlineData("VPI", "VPIs")]
    [InlineData("bus", "buses")]
    [InlineData("cause", "causes")]
    [InlineData("switch", "switches")]
    [InlineData("index", "indexes")]
    [InlineData("route", "routing")]
    [InlineData("time", "timed")]
    [InlineData("use", "used")]
    [InlineData("run", "running")]
    [InlineData("discarded", "dropped")]
    [InlineData("packet", "Pkts")]
    [InlineData("processor", "CPUs")]
    [InlineData("uptime", "UpTime")]
    public void Forms_of_a_word_give_the_same_terms(string one, string other) => Assert.Equal(Vocabulary.TermsOf(one), Vocabulary.TermsOf(other));

    [Theory]
    [InlineData("route", "router")]
    [InlineData("process", "processor")]
    [InlineData("string", "str")]
    [InlineData("rate", "rat")]
    [InlineData("state", "stats")]
    public void Different_words_stay_apart(string one, string other) => Assert.NotEqual(Vocabulary.TermsOf(one), Vocabulary.TermsOf(other));
}
