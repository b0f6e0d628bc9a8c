using System.Text.Json;
using MibLookup.Model;

namespace MibLookup.Store.Tests;

public class ImportOrderTests
{
    private const int ModuleCount = 8;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Distinct_modules_give_the_same_answers_in_any_order_and_any_batches(int seed)
    {
        var random = new Random(seed);
        var texts = Enumerable.Range(0, ModuleCount).Select(number => RandomModule(number, random)).ToArray();
        using TestStore together = new(), apart = new();

        together.Import(texts);
        random.Shuffle(texts);
        foreach (var batch in texts.Chunk(random.Next(1, 4)))
        {
            apart.Import(batch);
        }

        Assert.Equal(Answers(together), Answers(apart));
    }

    /// <summary>Draws nodes, types and indexes from other modules: in chains and circles, from a missing one, from the wrong one, or with no import.</summary>
    private static string RandomModule(int own, Random random)
    {
        var imports = "";
        string Borrow(string prefix)
        {
            var supplier = random.Next(ModuleCount + 1);
            imports += supplier == own || random.Next(6) == 0 ? "" : $"{prefix}{supplier} FROM M{(random.Next(5) == 0 ? random.Next(ModuleCount) : supplier)} ";
            return $"{prefix}{supplier}";
        }

        var body = $$"""
            node{{own}} OBJECT IDENTIFIER ::= { {{(random.Next(3) == 0 ? $"m{own}MIB" : Borrow("node"))}} {{own + 1}} }
            Type{{own}} ::= {{(random.Next(3) == 0 ? $"Integer32 (0..{own})" : Borrow("Type"))}}
            table{{own}} OBJECT-TYPE SYNTAX SEQUENCE OF Row MAX-ACCESS not-accessible STATUS current DESCRIPTION "" ::= { {{Borrow("node")}} {{own + 50}} }
            row{{own}} OBJECT-TYPE SYNTAX Row MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
                {{(random.Next(2) == 0 ? $"INDEX {{ {Borrow("column")} }}" : $"AUGMENTS {{ {Borrow("row")} }}")}} ::= { table{{own}} 1 }
            Row ::= SEQUENCE { column{{own}} Integer32 }
            {{SampleMib.Object($"column{own}", $"row{own} 1", Borrow("Type"))}}
            """;
        return SampleMib.Module($"M{own}", $"m{own}", (uint)own, body, imports);
    }

    private static IEnumerable<string> Answers(TestStore store) => Enumerable.Range(0, ModuleCount).SelectMany(number => new[]
    {
        JsonSerializer.Serialize(store.Catalog.FindModule($"M{number}"), WireJson.Default.MibModule!),
        JsonSerializer.Serialize(store.Catalog.FindDiagnostics($"M{number}"), WireJson.Default.LintReport!),
        string.Join(' ', store.Matches($"1.3.6.1.4.1.{number}.{number + 1}.50.1.1.7").Select(match => match.QualifiedName)),
    });
}
