using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace MibLookup.Client.Caching;

/// <summary>The cache's subfolders.</summary>
internal static class Shelf
{
    public const string Modules = "modules";
    public const string Texts = "texts";
    public const string Slow = "slow";
}

/// <summary>
/// The cache's files. Each is named by a hash, written aside and then renamed, so processes need no lock.
/// A cache that cannot be read or written is an empty one, and never fails a call.
/// </summary>
internal sealed class CacheFolder(string? root, Action<string>? warn)
{
    /// <summary>Changes with the format, so that old and new clients can share a folder.</summary>
    private const string Version = "v1";

    private const string Unfinished = ".tmp";
    private const int NameLength = 16;

    private int changes;

    public string? Root { get; } = string.IsNullOrEmpty(root) ? null : Path.GetFullPath(root);

    /// <summary>Differs after a module was stored or dropped, by any process.</summary>
    public (int, DateTime) Stamp => (Volatile.Read(ref changes), Root is null ? default : Directory.GetLastWriteTimeUtc(PathTo(Shelf.Modules)));

    /// <summary>Null if there is no entry, or a damaged one.</summary>
    public CacheEntry? Read(string shelf, string key)
    {
        if (Root is null || !File.Exists(PathTo(shelf, key)))
        {
            return null;
        }

        var entry = Open(PathTo(shelf, key), CacheEntry.Read);
        if (entry is null)
        {
            warn?.Invoke($"The cache's copy of {key} is damaged, and is not used.");
        }

        return entry?.Head.Key == key ? entry : null;
    }

    /// <summary>Reads a module's entry by its name in another case too, as a server would.</summary>
    public CacheEntry? ReadAnyCase(string shelf, string key) => Read(shelf, key)
        ?? Heads(shelf).Where(entry => entry.Head.Key != key && entry.Head.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Select(entry => Read(shelf, entry.Head.Key)).FirstOrDefault();

    public List<(FileInfo File, EntryHead Head)> Heads(string shelf)
    {
        List<(FileInfo, EntryHead)> heads = [];
        foreach (var file in Files(shelf))
        {
            if (file.Name.Length == NameLength && Open(file.FullName, CacheEntry.ReadHead) is { } head && file.Exists)
            {
                heads.Add((file, head));
            }
        }

        return heads;
    }

    public void Write(string shelf, CacheEntry entry) => Change(shelf, () =>
    {
        var path = PathTo(shelf, entry.Head.Key);
        var aside = $"{path}.{Guid.NewGuid():N}{Unfinished}";
        try
        {
            // There is no need to wait for the disk: the checksums show what a crash tore.
            using (var file = Create(aside, entry.IsPrivate))
            {
                entry.Write(file);
            }

            File.Move(aside, path, overwrite: true);
            Interlocked.Increment(ref changes);
        }
        finally
        {
            File.Delete(aside);
        }
    });

    /// <summary>A time long ago if there is no such entry.</summary>
    public DateTime LastWritten(string shelf, string key) => Root is not null && new FileInfo(PathTo(shelf, key)) is { Exists: true } file ? file.LastWriteTimeUtc : default;

    /// <summary>Makes an empty entry whose time says it all.</summary>
    public void Mark(string shelf, string key, DateTime time) => Change(shelf, () =>
    {
        using var file = File.OpenHandle(PathTo(shelf, key), FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        File.SetLastWriteTimeUtc(file, time);
    });

    public void Drop(string shelf, string key) => Change(shelf, () => File.Delete(PathTo(shelf, key)));

    public void Clear()
    {
        foreach (var file in new[] { Shelf.Modules, Shelf.Texts, Shelf.Slow }.SelectMany(Files))
        {
            Delete(file);
        }
    }

    public void Delete(FileInfo file)
    {
        file.Delete();
        Interlocked.Increment(ref changes);
    }

    private static bool IsFileFault(Exception exception) => exception is IOException or UnauthorizedAccessException;

    private static FileStream Create(string path, bool isPrivate) => isPrivate && !OperatingSystem.IsWindows()
        ? new FileStream(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite })
        : File.Create(path);

    private static T? Open<T>(string path, Func<Stream, T?> read)
        where T : class
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return read(file);
        }
        catch (Exception exception) when (IsFileFault(exception))
        {
            return null;
        }
    }

    private FileInfo[] Files(string shelf)
    {
        try
        {
            return Root is not null && new DirectoryInfo(PathTo(shelf)) is { Exists: true } folder
                ? Array.FindAll(folder.GetFiles(), file => file.Name.Length == NameLength ? file.Name.All(char.IsAsciiHexDigit) : file.Extension == Unfinished)
                : [];
        }
        catch (Exception exception) when (IsFileFault(exception))
        {
            return [];
        }
    }

    private void Change(string shelf, Action change)
    {
        try
        {
            if (Root is not null)
            {
                Directory.CreateDirectory(PathTo(shelf));
                change();
            }
        }
        catch (Exception exception) when (IsFileFault(exception))
        {
            warn?.Invoke($"The cache in {Root} cannot be written: {exception.Message}");
        }
    }

    private string PathTo(string shelf) => Path.Combine(Root!, Version, shelf);

    private string PathTo(string shelf, string key) => Path.Combine(PathTo(shelf), XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(key)).ToString("x16", CultureInfo.InvariantCulture));
}
