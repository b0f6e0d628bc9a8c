using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace MibLookup.Store.Schema.Migrations
{
    /// <summary>The search index. It keeps no text and no positions: Search/IndexEntries prepares the tokens, and ranking reads the items.</summary>
    public partial class Search : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // With this much memory, a transaction of an import becomes one segment, and so there is little to merge.
            migrationBuilder.Sql(
                """
                CREATE VIRTUAL TABLE Words USING fts5(Tokens, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '_$'");
                INSERT INTO Words (Words, rank) VALUES ('hashsize', 16777216), ('automerge', 8);
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("DROP TABLE Words;");
        }
    }
}
