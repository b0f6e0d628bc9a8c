using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace MibLookup.Server.Federation;

/// <summary>The HMAC-SHA256, under a friendship's secret, of the sender's URL, a line feed, and the body as sent.</summary>
internal sealed class Signature : IDisposable
{
    public const string SenderHeader = "MibLookup-Sender";
    public const string Header = "MibLookup-Signature";

    private readonly IncrementalHash hash;

    public Signature(string secret, string sender)
    {
        hash = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, Encoding.UTF8.GetBytes(secret));
        hash.AppendData(Encoding.UTF8.GetBytes(sender + "\n"));
    }

    public static string Of(string secret, string sender, ReadOnlySpan<byte> body)
    {
        using var signature = new Signature(secret, sender);
        signature.Append(body);
        return Convert.ToHexStringLower(signature.hash.GetCurrentHash());
    }

    /// <summary>Null unless the text is a whole signature in hex.</summary>
    public static byte[]? Parse(string? hex)
    {
        var bytes = new byte[HMACSHA256.HashSizeInBytes];
        return hex?.Length == 2 * bytes.Length && Convert.FromHexString(hex, bytes, out _, out _) == OperationStatus.Done ? bytes : null;
    }

    public void Append(ReadOnlySpan<byte> body) => hash.AppendData(body);

    public bool Matches(byte[] claimed) => CryptographicOperations.FixedTimeEquals(hash.GetCurrentHash(), claimed);

    public void Dispose() => hash.Dispose();
}
