using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>How a server's friendships are doing.</summary>
/// <param name="StrangerCount">How many servers that are not listed as friends have sent a message lately.</param>
/// <param name="Strangers">The URLs that they gave. Anybody can claim any URL, so only the operator is shown them.</param>
public sealed record FriendList(string? PublicUrl, IReadOnlyList<FriendSummary> Friends, int StrangerCount, IReadOnlyList<string>? Strangers);

/// <param name="Detail">The state as a sentence, with what to do about it.</param>
/// <param name="LastSent">When the friend last accepted a message, since this server started.</param>
/// <param name="LastReceived">When a message with the friend's signature last arrived.</param>
/// <param name="Entries">How many entries of the directory came through this friend.</param>
public sealed record FriendSummary(
    string Url,
    FriendStatus State,
    string Detail,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? LastSent,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? LastReceived,
    int Entries)
{
    /// <summary>The later of <see cref="LastSent"/> and <see cref="LastReceived"/>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public DateTime? LastContact => LastSent is null || LastReceived > LastSent ? LastReceived : LastSent;
}

[JsonConverter(typeof(WireNameConverter<FriendStatus>))]
public enum FriendStatus
{
    Connecting,
    Ok,
    Unreachable,
    WrongSecret,
    OneSided,
    WrongUrl,
    ClockSkew,
    Refused,
    Silent,
}
