namespace MibLookup.Model;

/// <summary>The three arcs at the top of the tree. ASN.1 itself names them, so no module does.</summary>
internal static class OidRoots
{
    public static uint? Find(string name) => name switch
    {
        "ccitt" or "itu-t" => 0,
        "iso" => 1,
        "joint-iso-ccitt" or "joint-iso-itu-t" => 2,
        _ => null,
    };

    public static string? NameOf(Oid oid) => oid.Arcs switch
    {
        [0] => "ccitt",
        [1] => "iso",
        [2] => "joint-iso-ccitt",
        _ => null,
    };
}
