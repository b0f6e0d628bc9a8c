namespace MibLookup.Federation;

/// <param name="Error">Why the whole message is unusable. Null exactly when there is a <paramref name="Message"/>.</param>
/// <param name="Skipped">A line for each bad module. After a thousand lines, one more counts the rest.</param>
public sealed record ReadResult(Message? Message, string? Error, IReadOnlyList<string> Skipped);

/// <summary>The XML of schema/federation.xsd. Neither method closes its stream.</summary>
public static class MessageXml
{
    public static void Write(Message message, Stream output) => MessageWriter.Write(message, output);

    /// <summary>The caller limits the size of <paramref name="input"/>. What that stream throws is not caught.</summary>
    public static ReadResult Read(Stream input) => MessageReader.Read(input);
}
