using System.Text;
using MibLookup.Model;
using Microsoft.Win32.SafeHandles;

namespace MibLookup.Cli.Output;

/// <summary>Standard output and standard error. All text passes through here, and loses its control characters.</summary>
internal sealed class Terminal : IDisposable
{
    private const string EraseLine = "\r\e[K";

    private readonly Stream stream = OpenOutput();
    private readonly StringBuilder pending = new();
    private readonly HashSet<string> noticed = [];
    private bool? isColoured;
    private bool showsProgress;

    public Terminal()
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Encoding.UTF8;
        }
    }

    /// <summary>For bytes that pass as they are, unless a terminal would obey them.</summary>
    public Stream Bytes => Console.IsOutputRedirected ? stream : new ControlFilter(stream);

    // Windows' old console shows escape sequences as text, and Windows Terminal sets WT_SESSION.
    private static bool TakesEscapes => Environment.GetEnvironmentVariable(OperatingSystem.IsWindows() ? "WT_SESSION" : "TERM") is not (null or "" or "dumb");

    private bool IsColoured => isColoured ??= !Console.IsOutputRedirected && TakesEscapes && Environment.GetEnvironmentVariable("NO_COLOR") is null or "";

    public Terminal Write(string text, Style style = Style.Plain)
    {
        pending.Append(style != Style.Plain && IsColoured ? $"\e[{(int)style}m{PlainText.OneLine(text)}\e[0m" : PlainText.OneLine(text));
        return this;
    }

    public void WriteLine(string text = "", Style style = Style.Plain)
    {
        Write(text, style).pending.Append(Environment.NewLine);
        if (pending.Length > 16 * 1024)
        {
            Flush();
        }
    }

    public void Flush()
    {
        EndProgress();

        // Emptied first, so that a write that failed is not tried again.
        var bytes = Encoding.UTF8.GetBytes(pending.ToString());
        pending.Clear();
        stream.Write(bytes);
    }

    public void Notice(string text) => Complain($"miblookup: {text}");

    public void NoticeOnce(string text)
    {
        if (noticed.Add(text))
        {
            Notice(text);
        }
    }

    public void Complain(string line)
    {
        Flush();
        Console.Error.WriteLine(PlainText.OneLine(line));
    }

    /// <summary>Shows what is going on, until the next output replaces it.</summary>
    public void Progress(string text)
    {
        if (!Console.IsErrorRedirected && TakesEscapes)
        {
            // A line that wrapped could not be erased.
            Console.Error.Write(EraseLine + PlainText.OneLine(text.Length > 70 ? text[..70] : text));
            showsProgress = true;
        }
    }

    public void Dispose()
    {
        EndProgress();
        stream.Dispose();
    }

    // The console's stream hides a broken pipe, so "annotate | head" would never end. A FileStream shows it,
    // but keeps its own position in a real file, and would overwrite what others append.
    private static Stream OpenOutput() =>
        !OperatingSystem.IsWindows() && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe ? pipe : Console.OpenStandardOutput();

    private void EndProgress()
    {
        if (showsProgress)
        {
            Console.Error.Write(EraseLine);
            showsProgress = false;
        }
    }
}

/// <summary>The values are ANSI's.</summary>
internal enum Style
{
    Plain = 0,
    Bold = 1,
    Dim = 2,
    Warning = 33,
    Oid = 36,
}
