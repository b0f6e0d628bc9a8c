using MibLookup.Model;
using MibLookup.Server.Answers;

namespace MibLookup.Server.Federation;

internal enum RefusalReason
{
    Unsigned,
    BadSignature,
    UnknownSender,

    /// <summary>The signature is a friend's, but the friend is listed under another URL.</summary>
    WrongSender,

    /// <summary>The sender gave the receiver's own URL.</summary>
    OwnUrl,
}

/// <summary>Why a message got a 401. It travels in headers, so that the sender can tell its operator what to mend.</summary>
/// <param name="ListedAs">With <see cref="RefusalReason.WrongSender"/>, the URL that the receiver expects.</param>
internal sealed record Refusal(RefusalReason Reason, string? ListedAs = null)
{
    private const string ReasonHeader = "MibLookup-Refusal";
    private const string ListedAsHeader = "MibLookup-Listed-As";

    /// <summary>Null if the response gives no reason, as one from another implementation need not.</summary>
    public static Refusal? In(HttpResponseMessage response)
    {
        string? Header(string name) => response.Headers.TryGetValues(name, out var values) ? values.First() : null;

        return WireNames.Parse<RefusalReason>(Header(ReasonHeader)) is { } reason
            ? new Refusal(reason, ClaimedUrl.Read(Uri.UnescapeDataString(Header(ListedAsHeader) ?? "")))
            : null;
    }

    public Answer AnswerTo(HttpResponse response)
    {
        response.Headers.WWWAuthenticate = Signature.Header;
        response.Headers[ReasonHeader] = Reason.ToWireName();
        if (ListedAs is not null)
        {
            response.Headers[ListedAsHeader] = Uri.EscapeDataString(ListedAs);
        }

        return Answer.Problem(StatusCodes.Status401Unauthorized, Reason switch
        {
            RefusalReason.Unsigned => $"A message needs the headers {Signature.SenderHeader} (a URL) and {Signature.Header} (64 hex digits).",
            RefusalReason.BadSignature => "The signature does not match the secret of this friendship.",
            RefusalReason.WrongSender => $"This server lists the holder of that secret as {ListedAs}.",
            RefusalReason.OwnUrl => "The sender's URL is this server's own PublicUrl.",
            _ => "The sender is not among this server's friends.",
        });
    }
}
