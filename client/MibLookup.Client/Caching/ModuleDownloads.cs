using System.Text;
using MibLookup.Client.Servers;
using MibLookup.Model;

namespace MibLookup.Client.Caching;

/// <summary>Gets modules and their texts through the cache: a sound copy is revalidated, and anything else is downloaded.</summary>
internal sealed class ModuleDownloads(ServerPool servers, CacheFolder folder, TimeProvider clock, Action<string>? warn)
{
    /// <summary>How long after a check a module is not checked again for the sake of a lookup.</summary>
    public static readonly TimeSpan Trust = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Check> checks = [];

    public Task<Reply<MibModule>> GetAsync(string name, CancellationToken cancellationToken)
    {
        var held = folder.Read(Shelf.Modules, name);
        return servers.AskAsync(
            Conditional(Request.ForModule(name), held),
            response => Store(name, held, response) ?? CachedItems.Parse(held) ?? throw Unreadable(name),
            () => CachedItems.Parse(held ?? folder.ReadAnyCase(Shelf.Modules, name)),
            cancellationToken);
    }

    public Task<Reply<string>> GetTextAsync(string module, Request request, CancellationToken cancellationToken)
    {
        var held = folder.Read(Shelf.Texts, request.Target);
        return servers.AskAsync(
            Conditional(request, held), Read, () => (held ?? folder.ReadAnyCase(Shelf.Texts, request.Target)) is { } entry ? Encoding.UTF8.GetString(entry.Body) : null, cancellationToken);

        string Read(Response response)
        {
            if (response.IsNotModified)
            {
                return Encoding.UTF8.GetString(held!.Body);
            }

            // A captive portal answers 200 to anything.
            if (response.MediaType == "text/html")
            {
                throw new InvalidDataException("It sent a web page for a module's text.");
            }

            folder.Write(Shelf.Texts, Entry(request.Target, module, response, index: []));
            return Encoding.UTF8.GetString(response.Body);
        }
    }

    /// <summary>Brings the modules behind an answer into the cache. The answer stands even if that fails.</summary>
    public async Task KeepAsync(IEnumerable<string> modules, CancellationToken cancellationToken)
    {
        foreach (var name in modules)
        {
            if (folder.Root is null || IsTrusted(name))
            {
                continue;
            }

            try
            {
                var held = folder.Read(Shelf.Modules, name);
                await servers.AskAsync(Conditional(Request.ForModule(name), held), response => Store(name, held, response) ?? (object)response, () => held, cancellationToken).ConfigureAwait(false);
            }
            catch (MibLookupException exception)
            {
                warn?.Invoke($"{name} was not cached. {exception.Message}");
            }

            lock (checks)
            {
                checks[name] = new Check(clock.GetTimestamp(), folder.LastWritten(Shelf.Modules, name));
            }
        }
    }

    /// <summary>Any module may have changed with a write, through its imports.</summary>
    public void DoubtAll()
    {
        lock (checks)
        {
            checks.Clear();
        }
    }

    private static Request Conditional(Request request, CacheEntry? held) =>
        held is { Head: { ETag: not "" } head } ? request with { Validator = (head.Server, head.ETag) } : request;

    private static CacheEntry Entry(string key, string module, Response response, uint[] index) =>
        new(new EntryHead(key, module, response.Server.AbsoluteUri, response.ETag ?? "", index), response.Body) { IsPrivate = response.IsPrivate };

    private bool IsTrusted(string name)
    {
        lock (checks)
        {
            return checks.TryGetValue(name, out var check) && clock.GetElapsedTime(check.Timestamp) < Trust && check.FileTime == folder.LastWritten(Shelf.Modules, name);
        }
    }

    /// <summary>Returns the module if it is new, and null if the held copy is still right.</summary>
    private MibModule? Store(string name, CacheEntry? held, Response response)
    {
        if (response.IsNotModified)
        {
            return null;
        }

        if (held is null || !held.Body.AsSpan().SequenceEqual(response.Body))
        {
            return StoreNew(name, response);
        }

        if (held.Head.ETag != (response.ETag ?? "") || held.Head.Server != response.Server.AbsoluteUri)
        {
            folder.Write(Shelf.Modules, Entry(name, name, response, held.Head.Index));
        }

        return null;
    }

    private MibModule StoreNew(string name, Response response)
    {
        var module = response.Read(WireJson.Default.MibModule, Sound.Module);
        if (!module.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException($"It sent another module for {name}.");
        }

        folder.Write(Shelf.Modules, Entry(module.Name, module.Name, response, IndexKeys.Of(module)));
        return module;
    }

    private InvalidDataException Unreadable(string name)
    {
        folder.Drop(Shelf.Modules, name);
        return new InvalidDataException($"Its {name} is in a form that this client cannot read.");
    }

    private sealed record Check(long Timestamp, DateTime FileTime);
}
