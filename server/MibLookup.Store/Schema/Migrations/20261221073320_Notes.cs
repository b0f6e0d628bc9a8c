using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace MibLookup.Store.Schema.Migrations
{
    /// <inheritdoc />
    public partial class Notes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "Notes",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Module = table.Column<string>(type: "TEXT", nullable: false, collation: "NOCASE"),
                    Name = table.Column<string>(type: "TEXT", nullable: false),
                    Kind = table.Column<string>(type: "TEXT", nullable: false, collation: "NOCASE"),
                    Language = table.Column<string>(type: "TEXT", nullable: false, collation: "NOCASE"),
                    Text = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Notes", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Notes_Module_Name_Kind_Language",
                table: "Notes",
                columns: new[] { "Module", "Name", "Kind", "Language" },
                unique: true);

            migrationBuilder.Sql("CREATE VIRTUAL TABLE NoteWords USING fts5(Text, content = '', contentless_delete = 1, tokenize = 'unicode61 remove_diacritics 2');");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("DROP TABLE NoteWords;");

            migrationBuilder.DropTable(
                name: "Notes");
        }
    }
}
