namespace MibLookup.Compiler.Writing;

/// <summary>The names that are in use in one scope.</summary>
internal sealed class TakenNames(IEnumerable<string> names)
{
    private readonly HashSet<string> taken = [.. names];
    private readonly Dictionary<string, int> lastNumbers = [];

    /// <summary>False if the name was in use already.</summary>
    public bool Add(string name) => taken.Add(name);

    /// <summary>Takes the first of <c>stem-2</c>, <c>stem-3</c> and so on that is free.</summary>
    public string AddNumbered(string stem)
    {
        var number = lastNumbers.GetValueOrDefault(stem, 1);
        while (!taken.Add($"{stem}-{++number}"))
        {
            // The module has that name of its own.
        }

        lastNumbers[stem] = number;
        return $"{stem}-{number}";
    }
}
