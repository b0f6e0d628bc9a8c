using System.Text;

namespace MibLookup.Cli.Getting;

internal static class ModuleFolder
{
    /// <summary>Writes every file aside, and only then renames each into place, so a full disk leaves the folder as it was.</summary>
    /// <returns>The files' paths.</returns>
    public static List<string> Write(string folder, IReadOnlyList<ModuleFile> files)
    {
        var paths = files.Select(file => PathOf(folder, file)).ToList();
        var asides = paths.ConvertAll(_ => Path.Combine(folder, $".miblookup-{Guid.NewGuid():N}.tmp"));
        Directory.CreateDirectory(folder);
        try
        {
            foreach (var (file, aside) in files.Zip(asides))
            {
                using var stream = new FileStream(aside, FileMode.CreateNew);
                stream.Write(Encoding.UTF8.GetBytes(file.Text));
                stream.Flush(flushToDisk: true);
            }

            foreach (var (aside, path) in asides.Zip(paths))
            {
                File.Move(aside, path, overwrite: true);
            }
        }
        finally
        {
            asides.ForEach(File.Delete);
        }

        return paths;
    }

    private static string PathOf(string folder, ModuleFile file)
    {
        if (!ModuleFile.IsModuleName(file.Module))
        {
            throw new IOException($"'{file.Module}' cannot be the name of a file. Nothing was written.");
        }

        // A server names the imports, and could name one Makefile.
        var path = Path.Combine(folder, file.Module + file.Extension);
        return Directory.Exists(path) || (file.Extension.Length == 0 && File.Exists(path) && !IsReplaceable(File.ReadAllText(path)))
            ? throw new IOException($"{path} is in the way, and is no MIB module. Nothing was written.")
            : path;
    }

    private static bool IsReplaceable(string text) => text.Length == 0 || text.Contains("DEFINITIONS", StringComparison.Ordinal);
}
