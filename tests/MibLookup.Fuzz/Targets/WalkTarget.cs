using System.Buffers;
using Xunit;

namespace MibLookup.Fuzz.Targets;

/// <summary>A walk, a trap log or any other text.</summary>
internal static class WalkTarget
{
    public static void Check(byte[] input)
    {
        var whole = Translate(input, pieceBytes: int.MaxValue);
        Assert.Equal(whole, Translate(input, pieceBytes: 1 + (input.Length % 7)));

        // A value that ran over several lines may be joined, but a device must never be able to forge a line.
        Assert.True(whole.AsSpan().Count((byte)'\n') <= input.AsSpan().Count((byte)'\n'));
    }

    public static byte[] Translate(byte[] text, int pieceBytes)
    {
        var (output, survey) = (new ArrayBufferWriter<byte>(), new WalkSurvey());
        var translator = new TextTranslator(SampleItems.Resolver, output, survey);
        foreach (var piece in text.Chunk(pieceBytes))
        {
            translator.Write(piece);
        }

        translator.Complete();
        Assert.All(survey.ToReport().Unknown, subtree => Assert.True(subtree.Count > 0));
        return output.WrittenSpan.ToArray();
    }
}
