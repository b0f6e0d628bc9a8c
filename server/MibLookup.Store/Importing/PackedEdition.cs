using System.IO.Hashing;
using System.Runtime.InteropServices;
using MibLookup.Compiler;
using MibLookup.Model;
using MibLookup.Store.Schema;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

internal readonly record struct PackedItem(MibItem Item, byte[]? OidKey, byte[] Body);

/// <summary>A compiled edition in the form of its rows. Workers do this packing, so that the one writer has little left to do.</summary>
internal sealed class PackedEdition
{
    public PackedEdition(long id, CompiledModule compiled)
    {
        (Id, Compiled) = (id, compiled);
        Header = StoredForm.PackHeader(compiled.Module);
        Diagnostics = StoredForm.PackDiagnostics(compiled.Diagnostics);
        Items = [.. compiled.Module.Items.Select(item => new PackedItem(item, item.Oid is null ? null : OidKey.Encode(item.Oid), StoredForm.PackBody(item)))];
        SearchEntries = IndexEntries.Of(compiled.Module);

        // Sums, so that the order of definitions does not count. The source fixes the rest of the item rows.
        foreach (var (item, key, body) in Items)
        {
            ItemsHash += (long)XxHash3.HashToUInt64(body, (long)XxHash3.HashToUInt64(key, Hash(item.Name)));
        }

        ExportsHash = ItemsHash;
        foreach (var import in compiled.Module.Imports)
        {
            ExportsHash += import.Names.Aggregate(0L, (sum, name) => sum + Hash($"{import.Module}::{name}"));
        }
    }

    public long Id { get; }

    public CompiledModule Compiled { get; }

    public byte[] Header { get; }

    public byte[] Diagnostics { get; }

    public IReadOnlyList<PackedItem> Items { get; }

    /// <summary>One for each item.</summary>
    public IReadOnlyList<IndexEntry> SearchEntries { get; }

    public long ItemsHash { get; }

    /// <summary>Covers all that an importer can see. Descriptions are left out, so a reworded edition compiles nothing else again.</summary>
    public long ExportsHash { get; }

    private static long Hash(string text) => (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));
}
