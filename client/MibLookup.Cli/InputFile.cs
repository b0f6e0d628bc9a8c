namespace MibLookup.Cli;

internal static class InputFile
{
    public const string StandardInput = "-";

    public static Stream Open(string path)
    {
        try
        {
            return path == StandardInput ? Console.OpenStandardInput()
                : Directory.Exists(path) ? throw new WrongCallException($"{path} is a folder.")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new WrongCallException(exception is FileNotFoundException or DirectoryNotFoundException ? $"There is no file {path}." : $"Cannot read '{path}': {exception.Message}");
        }
    }
}
