namespace MibLookup.Server.Tests.Commands;

public sealed class ImportAndExportTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_file_that_does_not_compile_is_reported_and_the_others_are_imported()
    {
        folder.Write("mibs/GOOD-MIB", SampleMib.Module("GOOD-MIB", "good", 32473, SampleMib.Object("goodLevel", "goodMIB 1")));
        folder.Write("mibs/BAD-MIB", "BAD-MIB DEFINITIONS ::= BEGIN\nbad OBJECT IDENTIFIER ::= {{{\n");

        var import = await ServerProcess.RunAsync(folder, ["import", "mibs"]);
        var export = await ServerProcess.RunAsync(folder, ["export", "--format", "tsv"]);

        Assert.Equal((1, 0), (import.ExitCode, export.ExitCode));
        Assert.Matches(@"BAD-MIB:2:\d+: error [a-z-]+: ", import.Error);
        Assert.DoesNotContain('\e', import.Output + import.Error);
        Assert.StartsWith("module\tname\tkind\toid\n", export.Output);
        Assert.Contains("\nGOOD-MIB\tgoodLevel\tscalar\t1.3.6.1.4.1.32473.1\n", export.Output);
    }

    [Fact]
    public async Task A_path_that_does_not_exist_is_reported_and_the_others_are_imported()
    {
        folder.Write("GOOD-MIB", SampleMib.Module("GOOD-MIB", "good", 32473));

        var import = await ServerProcess.RunAsync(folder, ["import", "nowhere", "GOOD-MIB"]);

        Assert.Equal(1, import.ExitCode);
        Assert.Contains("nowhere", import.Error);
        Assert.StartsWith("Imported 1 module ", import.Output);
    }

    [Fact]
    public async Task A_second_import_finds_nothing_changed_and_only_all_editions_exports_the_older_one()
    {
        folder.Write("mibs/old", SampleMib.Module("ACME-MIB", "acme", 32473, SampleMib.Object("acmeOld", "acmeMIB 1"), lastUpdated: "202001010000Z"));
        folder.Write("mibs/new", SampleMib.Module("ACME-MIB", "acme", 32473));

        var first = await ServerProcess.RunAsync(folder, ["import", "--data", "store", "mibs"]);
        var second = await ServerProcess.RunAsync(folder, ["--data", "store", "import", "mibs"]);
        var current = await ServerProcess.RunAsync(folder, ["export", "--data", "store"]);
        var all = await ServerProcess.RunAsync(folder, ["export", "--data", "store", "--all-editions"]);

        Assert.Equal((0, "Imported 2 modules with 3 items."), (first.ExitCode, first.Output.TrimEnd()));
        Assert.Equal((0, "Imported 0 modules with 0 items; 2 modules unchanged."), (second.ExitCode, second.Output.TrimEnd()));
        Assert.Contains("acmeMIB", current.Output);
        Assert.DoesNotContain("acmeOld", current.Output);
        Assert.Contains("acmeOld", all.Output);
    }

    [Fact]
    public async Task A_file_past_the_size_limit_in_the_settings_is_refused()
    {
        folder.Write("ACME-MIB", SampleMib.Module("ACME-MIB", "acme", 32473) + new string('\n', 1_000_000));

        var import = await ServerProcess.RunAsync(folder, ["import", "ACME-MIB"], new() { ["MIBLOOKUP_LIMITS__MODULEBYTES"] = "1000000" });

        Assert.Equal(1, import.ExitCode);
        Assert.StartsWith("Imported 0 modules", import.Output);
    }

    [Theory]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("serve --port 80", "--port")]
    [InlineData("import", "import")]
    [InlineData("import --recursive mibs", "--recursive")]
    [InlineData("export --format yaml", "yaml")]
    public async Task A_wrong_call_exits_with_2_names_the_fault_and_does_nothing(string arguments, string named)
    {
        var result = await ServerProcess.RunAsync(folder, arguments.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(named, result.Error.Split('\n')[0]);
        Assert.False(Directory.Exists(folder.PathTo("data")));
    }
}
