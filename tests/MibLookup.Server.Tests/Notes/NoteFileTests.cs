using System.Text;
using MibLookup.Model;
using MibLookup.Server.Notes;

namespace MibLookup.Server.Tests.Notes;

public class NoteFileTests
{
    private const string Header = "module,name,kind,language,text\n";
    private const string Entry = """{"module": "A-MIB", "name": "a", "kind": "tip", "language": "de", "text": "x"}""";

    [Theory]
    [InlineData("\uFEFFText;Module;Name;Kind;Language\r\nx;A-MIB;a;tip;de\r\n\r\n")]
    [InlineData($"[{Entry}]")]
    [InlineData($$"""{"next": null, "notes": [{{Entry}}]}""")]
    public void A_spreadsheets_CSV_and_both_shapes_of_JSON_are_read(string text)
    {
        var file = Read(Encoding.UTF8.GetBytes(text));

        Assert.Empty(file.Faults);
        Assert.Equal([new ItemNote("A-MIB", "a", "tip", "de", "x")], file.Notes);
    }

    [Theory]
    [InlineData("module,name,text\n", "f:1: The column kind")]
    [InlineData(Header + "A-MIB,a,tip,de,\"two\nlines\"\n\nA-MIB,b,tip,de,one, two\n", "f:5: This has 6 fields")]
    [InlineData(Header + "A-MIB,a,tip,de,x\nA-MIB,a,TIP,DE,y\n", "f:3: Line 2 already")]
    [InlineData(Header + "A-MIB,a,tip,de,\"open\nA-MIB,b,tip,de,x\n", "f:2: A quote")]
    [InlineData(Header + "A-MIB,a b,tip,de,x\n", "f:2: The name")]
    [InlineData(Header + "A-MIB,a,tip,de, \n", "f:2: The text is empty")]
    [InlineData($"[\n{Entry},\n{{\"module\": 1}}]", "f:3: A note needs \"module\"")]
    [InlineData($"[\n{Entry},\n7]", "f:3: A note needs")]
    [InlineData($"[\n{Entry}", "f:2: This is not valid JSON")]
    [InlineData(Entry, "f:1: The JSON must be an array")]
    public void A_fault_is_reported_at_its_line(string text, string fault) => Assert.StartsWith(fault, Assert.Single(Read(Encoding.UTF8.GetBytes(text)).Faults));

    [Fact]
    public void A_file_in_a_code_page_is_refused_rather_than_garbled() =>
        Assert.StartsWith("f:2: This is not UTF-8", Assert.Single(Read(Encoding.Latin1.GetBytes(Header + "A-MIB,a,tip,de,Größe\n")).Faults));

    [Fact]
    public void Written_CSV_reads_back_the_same()
    {
        ItemNote[] notes = [new("A-MIB", "a", "cli", "zxx", "  say \"a\", b;\n\nand c")];
        using var csv = new StringWriter();

        CsvNotes.Write(notes, csv);

        Assert.Equal(notes, Read(Encoding.UTF8.GetBytes(csv.ToString())).Notes);
    }

    private static NoteFile Read(byte[] bytes) => NoteFile.Read("f", new MemoryStream(bytes));
}
