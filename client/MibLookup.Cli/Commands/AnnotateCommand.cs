using System.CommandLine;
using System.Text;
using MibLookup.Cli.Output;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

internal static class AnnotateCommand
{
    public static Command Create(CommonOptions options)
    {
        var file = new Argument<string?>("FILE") { Description = "The text. The default is standard input, as in: snmpwalk -On … | miblookup annotate", Arity = ArgumentArity.ZeroOrOne };
        return options.Runs(new Command("annotate", "Makes the OIDs and values in a walk, a trap log or any text readable.") { file }, async (call, session) =>
        {
            await using var input = InputFile.Open(call.GetValue(file) ?? InputFile.StandardInput);
            using var gathered = new MemoryStream();
            var report = session.Take(await session.Client.AnnotateAsync(input, session.Json ? gathered : session.Terminal.Bytes));
            if (session.Json)
            {
                var text = new TextTranslation(Encoding.UTF8.GetString(gathered.ToArray())) { Modules = report.Modules, Unknown = report.Unknown, Truncated = report.Truncated };
                session.PrintJson(text, WireJson.Default.TextTranslation);
            }

            foreach (var notice in Wording.Unknown(report, session.UsedCache))
            {
                session.Terminal.Notice(notice);
            }

            // Nearly every walk has some OIDs that nobody defines, and a pipeline should not fail for them.
            return session.UsedCache && report is { Modules: [], Unknown: [_, ..] } ? ExitStatus.Unavailable : ExitStatus.Found;
        });
    }
}
