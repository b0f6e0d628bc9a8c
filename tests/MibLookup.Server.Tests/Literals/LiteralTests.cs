using System.Text;
using System.Text.Json;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Literals;

/// <summary>Each interpreter reads its encoding, and prints every leaf as its path and the hex of its UTF-8.</summary>
public class LiteralTests
{
    private const string Awkward = "It's \"quoted\", \\n \\ $HOME ${x} @list @{[ exit ]} [exit] {$a} } { # ?> <?php é € 😀\tend\\";

    private const string Perl = """
        use Encode; my $data = eval do { local $/; <STDIN> } or die $@;
        sub walk { my ($path, $v) = @_;
            if (ref $v eq 'HASH') { walk("$path/$_", $v->{$_}) for keys %$v } elsif (ref $v) { walk("$path/$_", $v->[$_]) for 0..$#$v }
            else { print "$path ", unpack('H*', encode('UTF-8', $v // '')), "\n" } }
        walk('', $data);
        """;

    private const string Php = """
        <?php function walk($path, $v) {
            if (is_array($v)) { foreach ($v as $k => $e) walk("$path/$k", $e); } else { echo $path, ' ', bin2hex(is_bool($v) ? (int)$v : $v ?? ''), "\n"; } }
        walk('', eval('return ' . stream_get_contents(STDIN) . ';'));
        """;

    private const string Python = """
        import ast, sys
        def walk(path, v):
            if isinstance(v, (dict, list)):
                for k, e in (v.items() if isinstance(v, dict) else enumerate(v)): walk(f'{path}/{k}', e)
            else: print(path, str(int(v) if isinstance(v, bool) else '' if v is None else v).encode().hex())
        walk('', ast.literal_eval(sys.stdin.read()))
        """;

    // A Tcl value does not know whether it is a list, so this one is told the paths to read.
    private const string Tcl = """
        fconfigure stdin -encoding utf-8
        set data [read stdin]
        foreach path $argv {
            set v $data
            foreach step [lrange [split $path /] 1 end] { set v [expr {[string is digit $step] ? [list [lindex $v $step]] : [list [dict get $v $step]]}]; set v [lindex $v 0] }
            if {$v in {true false}} { set v [expr {!!$v}] }
            puts "$path [binary encode hex [encoding convertto utf-8 $v]]"
        }
        """;

    [Theory]
    [InlineData("perl", "perl", Perl)]
    [InlineData("php", "php", Php)]
    [InlineData("python", "python3", Python)]
    [InlineData("tcl", "tclsh", Tcl)]
    public async Task The_interpreter_reads_the_same_data_as_the_json(string encoding, string interpreter, string script)
    {
        using var folder = new TempFolder();
        var module = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("level", "acmeMIB 1", "INTEGER { low(-1), high(2) }", Awkward), lastUpdated: "never");
        await using var server = await RunningServer.StartAsync(folder.Write("acme.mib", module));
        Assert.Equal(Awkward, server.Store.Catalog.FindModule("ACME-MIB")!.Items[1].Description);

        foreach (var path in new[] { "/?module=ACME-MIB&object=level.0", "/?module=ACME-MIB" })
        {
            var expected = Leaves("", JsonElement.Parse(await server.Http.GetStringAsync(path))).ToList();
            string[] arguments = [folder.Write("read", script), .. encoding == "tcl" ? expected.Select(leaf => leaf.Split(' ')[0]) : []];

            var result = await Tool.RunAsync(interpreter, arguments, input: await server.Http.GetStringAsync($"{path}&encoding={encoding}"));

            Assert.Equal("", result.Error);
            Assert.Equal(expected.Order(), result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
        }
    }

    private static IEnumerable<string> Leaves(string path, JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().SelectMany(field => Leaves($"{path}/{field.Name}", field.Value)),
        JsonValueKind.Array => element.EnumerateArray().SelectMany((entry, place) => Leaves($"{path}/{place}", entry)),
        JsonValueKind.True => [$"{path} 31"],
        JsonValueKind.False => [$"{path} 30"],
        _ => [$"{path} {Convert.ToHexStringLower(Encoding.UTF8.GetBytes(element.ToString()))}"],
    };
}
