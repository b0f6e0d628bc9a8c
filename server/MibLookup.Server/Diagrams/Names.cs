using MibLookup.Model;

namespace MibLookup.Server.Diagrams;

/// <summary>Compares descriptors by what follows the prefix that the whole module shares.</summary>
internal sealed class Names(IReadOnlyList<string> descriptors)
{
    private readonly string prefix = descriptors.Count == 0 ? "" : descriptors.Aggregate((shared, name) => shared[..CommonStart(shared, name)]);

    public static bool IsPointer(MibItem column) =>
        column.Name.EndsWith("Index", StringComparison.Ordinal) || column.Name.EndsWith("Pointer", StringComparison.Ordinal);

    /// <summary>The length of the whole words that both start with. By letters, hrPartitionTable would be close to hrProcessorTable.</summary>
    public static int CommonStart(string one, string other)
    {
        var length = one.AsSpan().CommonPrefixLength(other);
        while (length > 0 && !(StartsWord(one, length) && StartsWord(other, length)))
        {
            length--;
        }

        return length;
    }

    public string Short(string name) => name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name;

    /// <summary>Zero if the name is not close to the table's at all.</summary>
    public int Closeness(string name, Table table)
    {
        var length = CommonStart(name, table.Name);
        if (length - prefix.Length < 2)
        {
            return 0;
        }

        // A module may have several prefixes, and sharing one says little: sysDescr has nothing to do with sysORTable.
        var isOnlyPrefix = !name.AsSpan(0, length).ContainsAnyInRange('A', 'Z') && table.Name.AsSpan(length) is not "Table";
        return isOnlyPrefix ? 0 : length - prefix.Length;
    }

    /// <summary>The first of the tables whose name is closest, if any is close.</summary>
    public Table? Closest(string name, IEnumerable<Table> tables) =>
        tables.MaxBy(table => Closeness(name, table)) is { } closest && Closeness(name, closest) > 0 ? closest : null;

    private static bool StartsWord(string name, int place) => place == name.Length || !(char.IsLower(name[place]) || char.IsDigit(name[place]));
}
