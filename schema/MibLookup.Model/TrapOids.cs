namespace MibLookup.Model;

/// <summary>Where SMIv1 traps are in the OID tree (RFC 3584, section 3.1).</summary>
public static class TrapOids
{
    /// <summary>The generic-trap value which says that the enterprise and specific-trap name the trap.</summary>
    public const uint EnterpriseSpecific = 6;

    /// <summary>The enterprise under which modules define the six generic traps.</summary>
    internal static Oid SnmpGroup { get; } = new(1, 3, 6, 1, 2, 1, 11);

    public static Oid Generic(uint number) => new(1, 3, 6, 1, 6, 3, 1, 1, 5, number + 1);

    public static Oid Specific(Oid enterprise, uint number) => enterprise.Append(0, number);

    /// <summary>
    /// The OID of an enterprise-specific trap. A notification that its vendor defined without the 0 arc is sent in SNMPv1
    /// with the same enterprise and number (RFC 3584, section 3.2), so it counts when there is none at the regular place.
    /// </summary>
    internal static Oid Locate(ObjectResolver resolver, Oid enterprise, uint number)
    {
        var (regular, direct) = (Specific(enterprise, number), enterprise.Append(number));
        return !IsNotification(regular) && IsNotification(direct) ? direct : regular;

        bool IsNotification(Oid oid) => resolver.Find(oid).Any(found => found.Item.Kind == ItemKind.Notification && found.Item.Oid == oid);
    }
}
