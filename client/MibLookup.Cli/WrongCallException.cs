namespace MibLookup.Cli;

internal sealed class WrongCallException(string message) : Exception(message);
