using System.CommandLine;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using MibLookup.Compiler.Files;
using MibLookup.Compiler.Linting;
using MibLookup.Model;
using MibLookup.Server.Importing;

namespace MibLookup.Server.Commands;

internal static class LintCommand
{
    public static Command Create(SettingOptions options)
    {
        var paths = new PathsArgument("MIB files, folders, archives, RFC texts or URLs.");
        var imports = new Option<string[]>("--imports") { Description = "Where to find imported modules, which are not linted. Repeatable.", HelpName = "PATH" };
        var format = new Option<string>("--format") { Description = "How to print the findings.", DefaultValueFactory = _ => "text" }.AcceptOnlyFromAmong("text", "json");
        var severity = new Option<string>("--severity") { Description = "The mildest findings to print.", DefaultValueFactory = _ => "warning" }
            .AcceptOnlyFromAmong([.. WireNames.All<Severity>()]);
        var codePage = new CodePageOption();
        var command = new Command("lint", "Compile MIB modules and explain their faults. Nothing is stored.") { paths, imports, format, severity, codePage };
        command.SetAction((call, cancellation) => Task.Run(
            () =>
            {
                var settings = options.LoadSettings(call);
                var limits = settings.Limits.Compiler;

                // The store lends its modules only when asked, so that a plain lint depends on nothing but its arguments.
                using var store = call.GetValue(options.Data) is null ? null : settings.OpenStore();
                var report = new Linter(new MibReader(limits, call.GetValue(codePage)), limits, store is null ? null : store.Catalog.TextsOf)
                    .Run(InputFile.Expand(call.GetRequiredValue(paths)), InputFile.Expand(call.GetValue(imports) ?? []), cancellation);
                var mildest = WireNames.Parse<Severity>(call.GetValue(severity));
                Print(report, [.. report.Diagnostics.Where(diagnostic => diagnostic.Severity >= mildest)], asJson: call.GetValue(format) == "json");
                return report.Errors > 0 ? ExitStatus.Errors : ExitStatus.Done;
            },
            cancellation));
        return command;
    }

    private static void Print(LintReport report, List<Diagnostic> shown, bool asJson)
    {
        using var output = Console.OpenStandardOutput();
        if (asJson)
        {
            using var json = new Utf8JsonWriter(output, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, Indented = true });
            JsonSerializer.Serialize(json, report with { Diagnostics = shown }, WireJson.Default.LintReport);
            output.Write("\n"u8);
            return;
        }

        using (var text = new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), bufferSize: 1 << 16))
        {
            shown.ForEach(diagnostic => Explain(diagnostic, text));
        }

        Console.Error.WriteLine(ImportSummary.Of(report, unshown: report.Diagnostics.Count - shown.Count));
    }

    // Only the first line starts in column one, so editors and grep find the findings.
    private static void Explain(Diagnostic diagnostic, TextWriter text)
    {
        text.WriteLine(PlainText.OneLine(diagnostic.ToString()));
        if (diagnostic.Source is { } source)
        {
            text.WriteLine($"    | {PlainText.OneLine(source.Replace('\t', ' '))}");
            text.WriteLine($"    | {"^".PadLeft(Math.Min(diagnostic.Column, source.Length + 1))}");
        }

        text.WriteLine($"    hint: {diagnostic.Hint}");
    }
}
