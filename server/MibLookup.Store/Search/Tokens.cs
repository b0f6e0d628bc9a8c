using System.IO.Hashing;
using System.Runtime.InteropServices;
using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Search;

/// <summary>
/// The index has one column and keeps no positions, so a token's first character says what it is. A bare term comes from prose.
/// Tokens hold only letters, digits and these marks, which is why nothing that a user types can be query syntax.
/// </summary>
internal static class Tokens
{
    public const char NameMark = '_';

    /// <summary>Enough arcs to tell one enterprise, or one module under mib-2, from the others.</summary>
    public const int BranchLength = 7;

    public static string InName(string term) => NameMark + term;

    /// <summary>Only standard items have this token, so they are found by prefix however many others there are.</summary>
    public static string StandardName(string name) => "$n" + string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    public static string Kind(ItemKind kind) => $"$k{(int)kind}";

    // Queries check the module and the OID again, so two that share a hash do no harm.
    public static string Module(string name) => $"$m{XxHash32.HashToUInt32(MemoryMarshal.AsBytes(name.ToUpperInvariant().AsSpan())):x}";

    public static string Branch(Oid oid) => $"$b{Convert.ToHexStringLower(OidKey.Encode(oid.Prefix(BranchLength)))}";
}
