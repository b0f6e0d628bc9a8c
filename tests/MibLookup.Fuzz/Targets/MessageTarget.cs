using MibLookup.Federation;
using Xunit;

namespace MibLookup.Fuzz.Targets;

/// <summary>A federation message, through the reader and a peer that passes it on.</summary>
internal static class MessageTarget
{
    private const string Own = "https://own.example", Sender = "https://north.example", Other = "https://south.example";

    private static readonly DateTime Now = new(2026, 1, 2, 0, 0, 0, DateTimeKind.Utc);

    public static void Check(byte[] input)
    {
        var read = MessageXml.Read(new MemoryStream(input));
        Assert.NotEqual(read.Message is null, read.Error is null);
        Assert.DoesNotContain(string.Concat(read.Skipped.Append(read.Error)), char.IsControl);
        if (read.Message is not { } message)
        {
            return;
        }

        CheckReadsBack(message);
        var peer = new Peer(new PeerOptions(Own, [Sender, Other]), stored: [], epoch: 1);
        peer.Start([new ModuleOffer("OWN-MIB", new Oid(1, 3, 9), LastUpdated: null, Digest: null, [])], Now);
        foreach (var time in new[] { Now, Now.AddDays(1), Now.AddDays(100) })
        {
            peer.Receive(Sender, message, time);
            peer.Heartbeat(time);
            peer.Expire(time);
            foreach (var friend in new[] { Sender, Other })
            {
                while (peer.TakeMessageFor(friend, time) is { } sent)
                {
                    CheckReadsBack(sent);
                }
            }
        }
    }

    private static void CheckReadsBack(Message message)
    {
        var written = Write(message);
        var again = MessageXml.Read(new MemoryStream(written));
        Assert.Null(again.Error);
        Assert.Empty(again.Skipped);
        Assert.Equal(written, Write(again.Message!));
    }

    private static byte[] Write(Message message)
    {
        using var output = new MemoryStream();
        MessageXml.Write(message, output);
        return output.ToArray();
    }
}
