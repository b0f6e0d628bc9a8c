using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Indexes;

/// <summary>Picks the rows of <c>/index.csv</c>, so that the longest row that is a prefix of an OID names the module to load.</summary>
internal static class OwnerRows
{
    private static readonly Oid Enterprises = new(1, 3, 6, 1, 4, 1);

    /// <param name="nodes">In tree order.</param>
    public static IEnumerable<OwnedNode> Of(IEnumerable<OwnedNode> nodes)
    {
        Stack<OwnedNode> rowsAbove = [];

        // No module owns iso or ccitt, although some declare them.
        foreach (var node in nodes.Where(node => node.Oid.Length > 1))
        {
            while (rowsAbove.TryPeek(out var passed) && !node.Oid.StartsWith(passed.Oid))
            {
                rowsAbove.Pop();
            }

            if (!rowsAbove.TryPeek(out var above) || above.Module != node.Module || (IsMatched(node.Oid) && !IsMatched(above.Oid)))
            {
                rowsAbove.Push(node);
                yield return node;
            }
        }
    }

    // Splunk Connect for SNMP tries no shorter prefix, so below a shorter row its module is named again.
    private static bool IsMatched(Oid row) => row.Length >= (row.StartsWith(Enterprises) ? 7 : 6);
}
