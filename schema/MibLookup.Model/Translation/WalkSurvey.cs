using System.Runtime.InteropServices;

namespace MibLookup.Model;

/// <summary>Gathers a <see cref="WalkReport"/> from the OIDs that a translator meets.</summary>
/// <param name="onUnknown">Is given each whole OID whose module is missing, for a caller that can fetch modules.</param>
internal sealed class WalkSurvey(Action<Oid>? onUnknown = null)
{
    public const int MostEntries = 1000;

    private static readonly Oid Enterprises = new(1, 3, 6, 1, 4, 1);

    private readonly Dictionary<string, long> modules = [];
    private readonly Dictionary<Oid, (MibItem? Nearest, long Count)> unknown = [];
    private bool isTruncated;

    public WalkReport ToReport() => new()
    {
        Modules =
        [
            .. modules.OrderByDescending(module => module.Value).ThenBy(module => module.Key, StringComparer.Ordinal)
                .Take(MostEntries).Select(module => new ModuleUse(module.Key, module.Value)),
        ],
        Unknown =
        [
            .. unknown.OrderBy(subtree => subtree.Key).Select(subtree => new UnknownSubtree(subtree.Key, subtree.Value.Count)
            {
                Name = subtree.Value.Nearest is { } nearest ? OidNames.Dotted(nearest, subtree.Key) : null,
                Enterprise = subtree.Key.Length > Enterprises.Length && subtree.Key.StartsWith(Enterprises) ? subtree.Key.Arcs[Enterprises.Length] : null,
            }),
        ],
        Truncated = isTruncated || modules.Count > MostEntries,
    };

    /// <param name="item">The item at the longest defined prefix.</param>
    internal void Add(Oid oid, MibItem? item)
    {
        if (item is null || (oid.Length > item.Oid!.Length && !item.HasInstances))
        {
            AddUnknown(oid, item);
        }
        else if (item.HasInstances || item.Kind == ItemKind.Notification)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(modules, item.Module, out _)++;
        }
    }

    /// <summary>A value that points at an object does not show that the device has it. A value under <c>0</c> stands for none.</summary>
    internal void AddValue(Oid oid, MibItem? item)
    {
        if (item is not { HasInstances: true } && oid.Arcs[0] != 0)
        {
            Add(oid, item);
        }
    }

    private void AddUnknown(Oid oid, MibItem? nearest)
    {
        onUnknown?.Invoke(oid);

        // Near the root one arc tells little: 1.0.8802.1 and 1.2.840.10006 are IEEE's, and the arcs above them are anyone's.
        var shortest = oid.Arcs is [1, 3, 6, 1, 2 or 4, ..] ? Enterprises.Length + 1 : 4;
        var root = oid.Prefix(Math.Min(oid.Length, Math.Max(shortest, (nearest?.Oid!.Length ?? 0) + 1)));
        if (unknown.TryGetValue(root, out var entry) || unknown.Count < MostEntries)
        {
            unknown[root] = (nearest, entry.Count + 1);
        }
        else
        {
            isTruncated = true;
        }
    }
}
