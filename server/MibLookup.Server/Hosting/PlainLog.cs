using MibLookup.Model;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace MibLookup.Server.Hosting;

/// <summary>The console log: one line an event, as <c>2025-03-01 14:02:11 warning: text</c>.</summary>
internal sealed class PlainLog(TimeProvider time) : ConsoleFormatter(FormatterName)
{
    private const string FormatterName = "plain";

    public static void AddTo(ILoggingBuilder logging)
    {
        logging.AddConsole(options => options.FormatterName = FormatterName);
        logging.Services.AddSingleton<ConsoleFormatter, PlainLog>();
        logging.AddFilter("Microsoft", LogLevel.Warning);

        // While this category is on at any level, ASP.NET Core makes an activity and a scope for every request.
        logging.AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None);

        // The host would log a failed start with its stack trace. The command says it in one line.
        logging.AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);
    }

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var level = logEntry.LogLevel switch
        {
            LogLevel.Warning => "warning: ",
            LogLevel.Error or LogLevel.Critical => "error: ",
            _ => "",
        };
        var message = PlainText.OneLine(logEntry.Formatter(logEntry.State, logEntry.Exception));
        textWriter.WriteLine($"{time.GetLocalNow():yyyy-MM-dd HH:mm:ss} {level}{message}");
        foreach (var line in logEntry.Exception?.ToString().Split(Environment.NewLine) ?? [])
        {
            textWriter.WriteLine($"    {PlainText.OneLine(line)}");
        }
    }
}
