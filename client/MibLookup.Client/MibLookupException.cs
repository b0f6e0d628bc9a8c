using System.Net;

namespace MibLookup.Client;

/// <summary>A call that gave no answer. The message may hold a server's own words.</summary>
public abstract class MibLookupException : Exception
{
    private protected MibLookupException(string message)
        : base(message)
    {
    }
}

/// <summary>A server answered that it has no such item, module or edition.</summary>
public sealed class MibNotFoundException(string message, IReadOnlyList<string> suggestions) : MibLookupException(message)
{
    /// <summary>Names that are close to the one asked for.</summary>
    public IReadOnlyList<string> Suggestions => suggestions;
}

/// <summary>The request cannot succeed as it is: a malformed query, a wrong token, a body over a limit.</summary>
public sealed class MibRequestException(string message, HttpStatusCode statusCode) : MibLookupException(message)
{
    public HttpStatusCode StatusCode => statusCode;
}

/// <summary>No server answered, and the cache does not hold the answer. The message says what went wrong with each server.</summary>
public sealed class MibUnavailableException(string message) : MibLookupException(message);
