using MibLookup.Server.Queries;

namespace MibLookup.Server.Indexes;

/// <summary>The two lists that Splunk Connect for SNMP reads beside <c>/asn1</c>. A module's name has nothing that CSV would quote.</summary>
internal static class IndexEndpoints
{
    public static void MapIndexes(this IEndpointRouteBuilder app)
    {
        var index = new CatalogList("text/csv", catalog => OwnerRows.Of(catalog.OwnedNodes()).Select(row => $"{row.Module},{row.Oid}"));
        app.MapRead("/index.csv", index.SendAsync).Takes().WithTags("Modules")
            .WithName("GetIndex").WithSummary("MODULE,OID wherever the owning module changes along the tree.")
            .Produces<string>(contentType: "text/csv");

        var standard = new CatalogList("text/plain", catalog => catalog.StandardModules());
        app.MapRead("/standard.txt", standard.SendAsync).Takes().WithTags("Modules")
            .WithName("ListStandardModules").WithSummary("The names of the standard modules here, one a line.")
            .Produces<string>(contentType: "text/plain");
    }
}
