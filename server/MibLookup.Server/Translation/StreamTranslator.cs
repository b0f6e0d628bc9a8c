using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Remote;

namespace MibLookup.Server.Translation;

/// <summary>Runs texts through the translator a block at a time, and first fetches the modules that each block lacks.</summary>
internal sealed class StreamTranslator(ObjectResolver resolver, MissingModules? missing)
{
    public const int BlockBytes = 64 * 1024;

    /// <summary>Translates into one string, for the answers that also carry the report.</summary>
    public async Task<TextTranslation> GatherAsync(IEnumerable<Stream> texts, HttpRequest request)
    {
        var (output, survey, size) = (new ArrayBufferWriter<byte>(), new WalkSurvey(), DocumentSize.For(request));
        await TranslateAsync(texts.Select(text => BlocksOf(text, request.HttpContext.RequestAborted)), survey, translated =>
        {
            size.Add(translated.Span);
            output.Write(translated.Span);
            return ValueTask.CompletedTask;
        });
        var report = survey.ToReport();
        return new TextTranslation(Encoding.UTF8.GetString(output.WrittenSpan).TrimStart('\uFEFF'))
        {
            Modules = report.Modules,
            Unknown = report.Unknown,
            Truncated = report.Truncated,
        };
    }

    public static async IAsyncEnumerable<ReadOnlyMemory<byte>> BlocksOf(Stream text, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var block = new byte[BlockBytes];
        while (await text.ReadAsync(block, cancellation) is var length and > 0)
        {
            yield return block.AsMemory(0, length);
        }
    }

    /// <param name="deliver">Takes each piece of the translation, which is valid until it returns.</param>
    public async Task TranslateAsync(IEnumerable<IAsyncEnumerable<ReadOnlyMemory<byte>>> texts, WalkSurvey? survey, Func<ReadOnlyMemory<byte>, ValueTask> deliver)
    {
        var output = new ArrayBufferWriter<byte>();
        var endsLine = true;
        foreach (var text in texts)
        {
            if (!endsLine)
            {
                await deliver("\n"u8.ToArray());
            }

            // The scout reads each block first, only to see what is missing.
            var scout = missing is null ? null : new TextTranslator(resolver, output, new WalkSurvey(missing.Note));
            var translator = new TextTranslator(resolver, output, survey);
            await foreach (var block in text)
            {
                await StepAsync(either => either.Write(block.Span));
            }

            await StepAsync(either => either.Complete());

            async Task StepAsync(Action<TextTranslator> step)
            {
                if (scout is not null)
                {
                    step(scout);
                    await missing!.FetchAsync();
                }

                output.ResetWrittenCount();
                step(translator);
                if (output.WrittenCount > 0)
                {
                    endsLine = output.WrittenSpan[^1] == '\n';
                    await deliver(output.WrittenMemory);
                }
            }
        }
    }
}
