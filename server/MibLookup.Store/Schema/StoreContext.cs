using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace MibLookup.Store.Schema;

/// <summary>Owns the schema. Imports and lookups use prepared statements on the same tables.</summary>
internal sealed class StoreContext(SqliteConnection connection) : DbContext
{
    /// <summary>For <c>dotnet ef</c>, which needs the model and no database.</summary>
    public StoreContext()
        : this(new SqliteConnection())
    {
    }

    protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) => optionsBuilder.UseSqlite(connection);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        // Names are found in any case; the callers prefer an exact match.
        modelBuilder.Entity<EditionRow>().Property(edition => edition.Name).UseCollation("NOCASE");
        modelBuilder.Entity<ItemRow>().Property(item => item.Name).UseCollation("NOCASE");
        modelBuilder.Entity<DependencyRow>().Property(dependency => dependency.Module).UseCollation("NOCASE");
        modelBuilder.Entity<DirectoryRow>().Property(entry => entry.Name).UseCollation("NOCASE");
        modelBuilder.Entity<DirectoryNodeRow>().Property(node => node.Name).UseCollation("NOCASE");
        modelBuilder.Entity<NoteRow>().Property(note => note.Module).UseCollation("NOCASE");
        modelBuilder.Entity<NoteRow>().Property(note => note.Kind).UseCollation("NOCASE");
        modelBuilder.Entity<NoteRow>().Property(note => note.Language).UseCollation("NOCASE");
        modelBuilder.Entity<UsageRow>();
        modelBuilder.Entity<SourceRow>();
        modelBuilder.Entity<DetailsRow>();
        modelBuilder.Entity<FileRow>();
        modelBuilder.Entity<CounterRow>();
    }
}
