using System.Security.Cryptography;
using MibLookup.Model;

namespace MibLookup.Compiler.Editions;

/// <summary>One text of one module, as UTF-8 with no byte-order mark or page breaks.</summary>
/// <param name="arrival">Grows with each import. Editions that came together share it.</param>
public sealed class Edition(string name, byte[] text, Origin origin = Origin.Local, long arrival = 0, string? digest = null)
{
    public string Name { get; } = name;

    public byte[] Text { get; } = text;

    public Origin Origin { get; } = origin;

    public long Arrival { get; } = arrival;

    /// <summary>The SHA-256 of <see cref="Text"/>, in hex.</summary>
    public string Digest => digest ??= Convert.ToHexStringLower(SHA256.HashData(Text));
}
