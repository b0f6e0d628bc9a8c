using System.Text.Json;
using MibLookup.Compiler.Editions;
using MibLookup.Model;

namespace MibLookup.Compiler.Tests;

public class StarterEditionTests
{
    private static readonly string Folder = Repository.PathTo("seed-mibs");

    public static TheoryData<string> Names => [.. StarterEditions.All.Select(edition => edition.Name)];

    private static CompiledModule Compile(string name) => Compilation.LibraryOf([]).Compile(StarterEditions.All.Single(edition => edition.Name == name));

    [Theory]
    [MemberData(nameof(Names))]
    public void It_compiles_from_the_starters_alone_and_says_what_it_is(string name)
    {
        var compiled = Compile(name);

        Assert.Equal(0, compiled.ErrorCount);
        Assert.All(compiled.Module.Items.Where(item => item.Macro is not null), item => Assert.NotEmpty(item.Description!));
        Assert.Contains("starter edition", string.Join(' ', File.ReadLines(Path.Combine(Folder, name)).Take(3)), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void It_agrees_with_the_real_module_on_every_fact(string name)
    {
        Edition Real(string module) => new(module, File.ReadAllBytes(Path.Combine(Corpus.Standard, module)));
        var real = Compilation.LibraryOf(StarterEditions.All.Select(edition => Real(edition.Name))).Compile(Real(name));
        var starter = Compile(name);

        Assert.False(real.IsBrokenBase);
        Assert.Equal((real.Module.Identity, real.Module.LastUpdated), (starter.Module.Identity, starter.Module.LastUpdated));
        Assert.Equal(Facts(real), Facts(starter));
    }

    [Fact]
    public async Task They_load_in_net_snmp_with_no_warning()
    {
        var result = await Tool.RunAsync("snmptranslate", ["-M", Folder, "-m", "ALL", "-On", "HOST-RESOURCES-MIB::hrProcessorLoad"]);

        Assert.Equal(".1.3.6.1.2.1.25.3.3.1.2", result.Output.Trim());
        Assert.DoesNotContain(result.Error.Split('\n'), line => line.Length > 0 && !line.StartsWith("Created directory", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Libsmi_finds_the_same_oids(string name)
    {
        var result = await Tool.RunAsync("smidump", ["-c", "/dev/null", "-k", "-f", "identifiers", Path.Combine(Folder, name)], new() { ["SMIPATH"] = Folder });
        var found = result.Output.Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(row => row.Length == 4 && row[0] == name);

        Assert.DoesNotContain("failed to locate", result.Error);
        Assert.Subset(
            found.Select(row => $"{row[1]} {row[3]}").ToHashSet(),
            Compile(name).Module.Items.Where(item => item.Oid is not null && item.Name is not ("org" or "dod")).Select(item => $"{item.Name} {item.Oid}").ToHashSet());
    }

    private static IEnumerable<string> Facts(CompiledModule compiled) => compiled.Module.Items.OrderBy(item => item.Name, StringComparer.Ordinal).Select(item =>
        JsonSerializer.Serialize(item with { Origin = default, Description = null, Reference = null, Requires = null, Line = 0 }, WireJson.Default.MibItem));
}
