using System.Text;
using MibLookup.Compiler.Files;

namespace MibLookup.Compiler.Tests.Files;

/// <summary>Reads test input the way an import does.</summary>
internal static class Reading
{
    public static string Acme { get; } = Module("ACME-MIB");

    public static string Module(string name, string description = "A test object.") =>
        SampleMib.Module(name, "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1", description: description)).ReplaceLineEndings("\n");

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static MibFile Text(string text, string name = "file") => Assert.Single(Bytes(Utf8(text), name));

    public static List<MibFile> Bytes(byte[] content, string name = "file", CompilerLimits? limits = null) =>
        Inputs([new InputFile(name, IsNamed: true) { Content = new MemoryStream(content) }], limits);

    public static List<MibFile> Path(string path, CompilerLimits? limits = null) => Inputs(InputFile.Expand([path]), limits);

    public static string Source(this FoundModule module) => Encoding.UTF8.GetString(module.Edition.Text);

    public static string Source(this MibFile file) => Assert.Single(file.Modules).Source();

    /// <summary>For each file, its path and then its modules' names or the code of its refusal.</summary>
    public static string[] Summary(this List<MibFile> files) =>
        [.. files.Select(file => $"{file.Path}: {file.Refusal?.Code ?? string.Join(' ', file.Modules.Select(module => module.Edition.Name))}").Order(StringComparer.Ordinal)];

    /// <summary>Checks that the line with a word in the edition is placed on the line with that word in the file.</summary>
    public static void AssertPlaced(this FoundModule module, string word, string file) => Assert.Equal(LineOf(word, file), module.Lines.LineInFile(LineOf(word, module.Source())));

    private static int LineOf(string word, string text) => text.AsSpan(0, text.IndexOf(word, StringComparison.Ordinal)).Count('\n') + 1;

    private static List<MibFile> Inputs(List<InputFile> inputs, CompilerLimits? limits) =>
        [.. new MibReader(limits ?? CompilerLimits.Default).Read(inputs, (_, file) => file, TestContext.Current.CancellationToken)];
}
