using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Lookups;

/// <summary>One request's lookup. Its result follows the store, and is worked out again only when that has changed.</summary>
internal sealed class ItemLookup(Catalog catalog, string query, string? module, Preference? prefer)
{
    private (LookupResult? Result, long Version) last;

    public Catalog Catalog => catalog;

    public string Query => query;

    public string? Module => module;

    /// <summary>Any spelling that resolves is still welcome, but a word that does not is a malformed OID.</summary>
    public bool MeantAsOid { get; init; }

    public LookupResult Result()
    {
        var version = catalog.Version;
        if (last.Result is null || last.Version != version)
        {
            last = (catalog.Lookup(query, module, prefer), version);
        }

        return last.Result;
    }
}
