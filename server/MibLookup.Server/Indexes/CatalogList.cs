using MibLookup.Server.Answers;
using MibLookup.Server.Hosting;
using MibLookup.Store;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Indexes;

/// <summary>A text file that is made from the whole catalog. All requests share one copy of it until the catalog changes.</summary>
internal sealed class CatalogList(string mediaType, Func<Catalog, IEnumerable<string>> linesOf)
{
    // The holder of the token reads another catalog than the public does.
    private readonly Dictionary<Catalog, Task<Text>> texts = [];
    private readonly Lock starting = new();

    public async Task<IResult> SendAsync(Catalog catalog, CancellationToken aborted)
    {
        // A text that is being made may predate the request. The one after it cannot.
        var version = catalog.Version;
        var text = await Latest(catalog, version).WaitAsync(aborted);
        text = text.Version >= version ? text : await Latest(catalog, version).WaitAsync(aborted);
        return Results.Stream(new MemoryStream(text.Bytes, writable: false), $"{mediaType}; charset=utf-8", entityTag: text.Tag);
    }

    private Task<Text> Latest(Catalog catalog, long version)
    {
        lock (starting)
        {
            return texts.TryGetValue(catalog, out var text) && (!text.IsCompleted || (text.IsCompletedSuccessfully && text.Result.Version >= version))
                ? text
                : texts[catalog] = OwnThread.Run(() => Make(catalog));
        }
    }

    private Text Make(Catalog catalog)
    {
        var version = catalog.Version;
        var buffer = new MemoryStream();
        using (var writer = new StreamWriter(buffer) { NewLine = "\n" })
        {
            foreach (var line in linesOf(catalog))
            {
                writer.WriteLine(line);
            }
        }

        // A tag made from the version would show when a private module changes.
        var bytes = buffer.ToArray();
        return new Text(bytes, ContentTag.Of(bytes), version);
    }

    private sealed record Text(byte[] Bytes, EntityTagHeaderValue Tag, long Version);
}
