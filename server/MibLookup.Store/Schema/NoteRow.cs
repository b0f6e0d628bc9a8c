using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace MibLookup.Store.Schema;

/// <summary>A note names its item and refers to no row, so it outlives every edition of the module.</summary>
[Table("Notes")]
[Index(nameof(Module), nameof(Name), nameof(Kind), nameof(Language), IsUnique = true)]
internal sealed class NoteRow
{
    public long Id { get; set; }

    public required string Module { get; set; }

    /// <summary>In its exact case: <c>ifEntry</c> and <c>IfEntry</c> are different things.</summary>
    public required string Name { get; set; }

    public required string Kind { get; set; }

    public required string Language { get; set; }

    public required string Text { get; set; }
}
