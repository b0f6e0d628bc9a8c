using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using MibLookup.Model;

namespace MibLookup.Client.Annotating;

/// <summary>
/// Translates one text as it arrives. The translator cannot wait for a download, so each piece is first rehearsed:
/// translated to nowhere, to learn which modules it needs.
/// </summary>
internal sealed partial class Annotator(TextModules modules)
{
    private const int PieceLength = 64 * 1024;

    // Enough of an unfinished line to hold any OID that the piece's end has cut.
    private const int LongestOverlap = 4096;

    // A path of names gives up one name in each round.
    private const int MostRehearsals = 32;

    private readonly ArrayBufferWriter<byte> discarded = new();
    private byte[]? byteOrderMark;

    public async Task<Reply<WalkReport>> RunAsync(Stream input, Stream output, CancellationToken cancellationToken)
    {
        var translated = new ArrayBufferWriter<byte>();
        var survey = new WalkSurvey();
        var translator = new TextTranslator(new ObjectResolver(modules), translated, survey);
        var buffer = new byte[LongestOverlap + PieceLength];
        var overlap = 0;
        while (await input.ReadAsync(buffer.AsMemory(overlap, PieceLength), cancellationToken).ConfigureAwait(false) is var count and > 0)
        {
            var text = buffer.AsMemory(0, overlap + count);
            for (var round = 0; round < MostRehearsals && modules.NeedsRehearsal; round++)
            {
                if (!await modules.FetchAsync(Rehearse(text.Span), cancellationToken).ConfigureAwait(false))
                {
                    break;
                }
            }

            translator.Write(text.Span[overlap..]);
            await FlushAsync().ConfigureAwait(false);
            overlap = KeepLastLine(text.Span);
        }

        translator.Complete();
        await FlushAsync().ConfigureAwait(false);
        return new Reply<WalkReport>(survey.ToReport(), await modules.ServerAsync(cancellationToken).ConfigureAwait(false));

        async Task FlushAsync()
        {
            await output.WriteAsync(translated.WrittenMemory, cancellationToken).ConfigureAwait(false);
            await output.FlushAsync(cancellationToken).ConfigureAwait(false);
            translated.ResetWrittenCount();
        }
    }

    /// <summary>Moves the unfinished line to the front, from an even place so that UTF-16 stays in step. Returns its length.</summary>
    private static int KeepLastLine(Span<byte> text)
    {
        var start = Math.Max(text.LastIndexOf((byte)'\n'), Math.Max(0, text.Length - LongestOverlap + 1)) & ~1;
        text[start..].CopyTo(text);
        return text.Length - start;
    }

    [GeneratedRegex("(?<![A-Za-z0-9_-])[A-Z][A-Za-z0-9_]*(?:-[A-Za-z0-9_]+)+(?=::)")]
    private static partial Regex ModulePrefix();

    private Questions Rehearse(ReadOnlySpan<byte> text)
    {
        var questions = new Questions(modules);
        var translator = new TextTranslator(new ObjectResolver(questions), discarded);
        if (byteOrderMark is null && text.Length >= 2)
        {
            byteOrderMark = text is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] ? text[..2].ToArray() : [];
        }

        translator.Write(text.StartsWith(byteOrderMark) ? [] : byteOrderMark);
        translator.Write(text);
        translator.Complete();

        // The translator asks for a name without its module, and the server would answer with the latest module that has it.
        if (questions.HasNames)
        {
            questions.Modules.UnionWith(ModulePrefix().Matches(Encoding.Latin1.GetString(discarded.WrittenSpan)).Select(match => match.Value));
        }

        discarded.ResetWrittenCount();
        return questions;
    }
}
