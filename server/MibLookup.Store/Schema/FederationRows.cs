using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace MibLookup.Store.Schema;

[Table("Directory")]
[Index(nameof(Key), IsUnique = true)]
[Index(nameof(Name))]
internal sealed class DirectoryRow
{
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long Id { get; set; }

    /// <summary>The name, the identity and the source, in their exact case.</summary>
    public required string Key { get; set; }

    public required string Name { get; set; }

    public byte[]? Identity { get; set; }

    public long? LastUpdated { get; set; }

    public string? Digest { get; set; }

    public bool Restricted { get; set; }

    public required string Source { get; set; }

    public long Timestamp { get; set; }

    public long Expires { get; set; }

    public int Hops { get; set; }

    public bool Withdrawn { get; set; }

    public string? Via { get; set; }

    public bool InReserve { get; set; }
}

[Table("DirectoryNodes")]
[Index(nameof(Oid))]
[Index(nameof(Name))]
internal sealed class DirectoryNodeRow
{
    /// <summary>The entry's id in the upper bits, and the node's position in the lower.</summary>
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public long Id { get; set; }

    public required string Name { get; set; }

    public required byte[] Oid { get; set; }
}

/// <summary>A count of downloads or of misses.</summary>
[Table("Usage")]
[PrimaryKey(nameof(Kind), nameof(Name))]
internal sealed class UsageRow
{
    public int Kind { get; set; }

    public required string Name { get; set; }

    public long Count { get; set; }
}
