using System.IO.Hashing;
using System.Runtime.InteropServices;
using MibLookup.Compiler;
using MibLookup.Model;
using MibLookup.Store.Schema;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

internal readonly record struct PackedItem(SqlValue Name, ItemKind Kind, SqlValue Oid, int Line, SqlValue Body, SqlValue Description);

/// <summary>A compiled edition in the form of its rows. Workers do this packing, so that the one writer has little left to do.</summary>
internal sealed class PackedEdition
{
    public PackedEdition(long id, CompiledModule compiled)
    {
        var slab = new Slab();
        (Id, Compiled) = (id, compiled with { Module = compiled.Module with { Items = [] } });
        Header = StoredForm.PackHeader(compiled.Module);
        Diagnostics = StoredForm.PackDiagnostics(compiled.Diagnostics);
        SearchEntries = IndexEntries.Of(compiled.Module, slab);

        var items = new List<PackedItem>(compiled.Module.Items.Count);
        foreach (var item in compiled.Module.Items)
        {
            var key = item.Oid is null ? null : OidKey.Encode(item.Oid);
            var body = slab.Keep(StoredForm.PackBody(item));
            items.Add(new PackedItem(
                SqlValue.Text(slab.Keep(item.Name)), item.Kind, key is null ? default : SqlValue.Blob(slab.Keep(key)), item.Line, SqlValue.Blob(body),
                item.Description is null ? default : SqlValue.Text(slab.Keep(item.Description))));

            // A sum, so that the order of definitions does not count. The source fixes the rest of the item rows.
            ItemsHash += (long)XxHash3.HashToUInt64(body.Span, (long)XxHash3.HashToUInt64(key, Hash(item.Name)));
        }

        Items = items;
        ExportsHash = ItemsHash;
        foreach (var import in compiled.Module.Imports)
        {
            ExportsHash += import.Names.Aggregate(0L, (sum, name) => sum + Hash($"{import.Module}::{name}"));
        }
    }

    public long Id { get; }

    /// <summary>Without its items, which are in <see cref="Items"/>.</summary>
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
