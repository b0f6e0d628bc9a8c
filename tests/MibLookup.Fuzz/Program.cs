using MibLookup.Fuzz.Growth;
using MibLookup.Fuzz.Targets;

switch (args)
{
    case ["growth", .. var words]:
        GrowthTable.Print(Shapes.Matching(words));
        return 0;
    case ["cost", .. var words]:
        await RequestCost.PrintAsync(Shapes.Matching(words));
        return 0;
    case ["afl", var name] when FuzzTarget.Find(name) is { } target:
        SharpFuzz.Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            target.Check(input.ToArray());
        });
        return 0;
    case ["replay", var name, .. var files] when FuzzTarget.Find(name) is { } target:
        return Array.ConvertAll(files, file => Replay(target, file)).Contains(false) ? 1 : 0;
    default:
        Console.Error.WriteLine($"""
            growth [WORD…]         time and allocation of each parser at ten times the size
            cost [WORD…]           peak memory and processor time of the largest request without the token
            afl TARGET             serve afl-fuzz; scripts/fuzz.sh does this
            replay TARGET FILE…    check saved inputs
            Targets: {string.Join(", ", FuzzTarget.All.Select(target => target.Name))}
            """);
        return 2;
}

static bool Replay(FuzzTarget target, string file)
{
    try
    {
        target.Check(File.ReadAllBytes(file));
        return true;
    }
    catch (Exception failure)
    {
        Console.WriteLine($"{file}: {failure}");
        return false;
    }
}
