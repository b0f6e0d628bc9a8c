namespace MibLookup.Federation;

/// <summary>Namesakes with different identities are different modules, and no rivals.</summary>
internal readonly record struct ModuleKey(string Name, Oid? Identity)
{
    public static ModuleKey Of(ModuleOffer module) => new(module.Name, module.Identity);
}

internal readonly record struct EntryKey(ModuleKey Module, string Source)
{
    public static EntryKey Of(Announcement announcement) => new(ModuleKey.Of(announcement.Module), announcement.Source);
}
