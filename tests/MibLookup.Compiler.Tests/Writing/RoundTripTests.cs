using System.Text;
using System.Text.Json;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Writing;
using MibLookup.Model;

namespace MibLookup.Compiler.Tests.Writing;

public class RoundTripTests
{
    [Fact]
    public void Every_standard_module_written_and_compiled_again_gives_the_same_items()
    {
        var shelf = Shelf.Of([], Corpus.Standard);
        var library = new ModuleLibrary(name => shelf.Find(name) is { } edition ? [edition] : [], CompilerLimits.Default);
        var indexes = Directory.GetFiles(Corpus.Standard).Select(path => new ModuleIndex(shelf.Compile(Path.GetFileName(path)).Module)).ToDictionary(index => index.Module.Name);
        List<string> differences = [];

        foreach (var (name, index) in indexes.Where(pair => !StarterEditions.BaseModules.Contains(pair.Key)))
        {
            var scope = new WritingScope(index, indexes.GetValueOrDefault);
            var again = library.Compile(new Edition(name, Encoding.UTF8.GetBytes(ModuleWriter.Write(scope))));

            var items = again.Module.Items.ToDictionary(item => item.Name, Describe);
            differences.AddRange(index.Module.Items.Where(item => items.GetValueOrDefault(item.Name) != Describe(item)).Select(item => item.QualifiedName));
            differences.AddRange(again.Repairs.Keys.Select(code => $"{name}: {code}"));
            Assert.Equal(index.Module.Items.Count, items.Count);
        }

        Assert.Empty(differences);
    }

    // A table is given the type of the row that is really under it, which TCPIPX-MIB gets wrong.
    private static string Describe(MibItem item) =>
        JsonSerializer.Serialize(item with { Line = 0, Syntax = item.Kind == ItemKind.Table ? null : item.Syntax }, WireJson.Default.MibItem);
}
