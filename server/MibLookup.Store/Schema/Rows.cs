using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using MibLookup.Model;
using Microsoft.EntityFrameworkCore;

namespace MibLookup.Store.Schema;

// The tables, as EF Core's migrations see them. OIDs are OidKey bytes, and times are milliseconds since 1970.

[Table("Editions")]
[Index(nameof(Digest), IsUnique = true)]
[Index(nameof(Name), nameof(Rank))]
[Index(nameof(IsStale))]
[Index(nameof(CompilerVersion))]
internal sealed class EditionRow
{
    public long Id { get; set; }

    public required string Name { get; set; }

    public required string Digest { get; set; }

    public Origin Origin { get; set; }

    /// <summary>The server or upstream that a fetched edition came from.</summary>
    public string? FetchedFrom { get; set; }

    /// <summary>The generation of the import that last brought this text.</summary>
    public long Arrival { get; set; }

    public long Imported { get; set; }

    /// <summary>Whether the edition waits to be compiled. It answers with what it has meanwhile.</summary>
    public bool IsStale { get; set; }

    /// <summary>Zero until the first compilation, and no reader sees the edition until then.</summary>
    public int CompilerVersion { get; set; }

    /// <summary>The generation in which it was last compiled.</summary>
    public long Generation { get; set; }

    /// <summary>Its place among the editions of its name, from zero.</summary>
    public int Rank { get; set; }

    public bool IsCurrent { get; set; }

    public bool IsBrokenBase { get; set; }

    public byte[]? Identity { get; set; }

    public long? LastUpdated { get; set; }

    public int Errors { get; set; }

    /// <summary>An edition's items have consecutive ids, in source order, so they need no index by edition.</summary>
    public long FirstItem { get; set; }

    public int ItemCount { get; set; }

    /// <summary>A hash of what importers can see.</summary>
    public long ExportsHash { get; set; }

    /// <summary>A hash of the item rows.</summary>
    public long ItemsHash { get; set; }
}

[Table("Sources")]
internal sealed class SourceRow
{
    [Key]
    [ForeignKey(nameof(Edition))]
    public long EditionId { get; set; }

    public EditionRow? Edition { get; set; }

    /// <summary>Compressed with Zstandard.</summary>
    public required byte[] Text { get; set; }
}

[Table("Details")]
internal sealed class DetailsRow
{
    [Key]
    [ForeignKey(nameof(Edition))]
    public long EditionId { get; set; }

    public EditionRow? Edition { get; set; }

    /// <summary>JSON. It comes before the longer columns, so that reading it touches fewer pages.</summary>
    public required byte[] TopNodes { get; set; }

    /// <summary>The module's JSON, without its items.</summary>
    public required byte[] Header { get; set; }

    /// <summary>JSON, compressed with Zstandard.</summary>
    public required byte[] Diagnostics { get; set; }
}

[Table("Items")]
[Index(nameof(Name))]
[Index(nameof(Oid))]
internal sealed class ItemRow
{
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long Id { get; set; }

    public long EditionId { get; set; }

    public required string Name { get; set; }

    public ItemKind Kind { get; set; }

    public byte[]? Oid { get; set; }

    public int Line { get; set; }

    /// <summary>The item's JSON, without what has a column of its own.</summary>
    public required byte[] Body { get; set; }

    public string? Description { get; set; }
}

/// <summary>A module name that an edition's compilation consulted, whether the store holds that module or not.</summary>
[Table("Dependencies")]
[PrimaryKey(nameof(Module), nameof(EditionId))]
internal sealed class DependencyRow
{
    public required string Module { get; set; }

    public long EditionId { get; set; }

    public EditionRow? Edition { get; set; }

    /// <summary>How many of the edition's definitions have no OID because the module is missing.</summary>
    public int Blocked { get; set; }
}

/// <summary>A file as it was when it was last read, with one row for each edition in it, or one with none.</summary>
[Table("Files")]
[Index(nameof(Path))]
internal sealed class FileRow
{
    public long Id { get; set; }

    public required string Path { get; set; }

    public required string Stamp { get; set; }

    public long? EditionId { get; set; }

    public EditionRow? Edition { get; set; }
}

[Table("Counters")]
internal sealed class CounterRow
{
    [Key]
    public required string Name { get; set; }

    public long Value { get; set; }
}
