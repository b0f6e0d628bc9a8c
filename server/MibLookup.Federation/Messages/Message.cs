namespace MibLookup.Federation;

/// <summary>What one friend posts to another. Times are UTC, and URLs have no final slash.</summary>
public abstract record Message;

/// <summary>All that the sender is willing to tell.</summary>
internal sealed record IKnow(long StateNumber, long? Epoch, IReadOnlyList<Announcement> Modules) : Message;

/// <summary>What changed since the message numbered <paramref name="Previous"/>. With no modules, it is a heartbeat.</summary>
internal sealed record Update(long StateNumber, long? Previous, long? Epoch, IReadOnlyList<Announcement> Modules) : Message;

/// <summary>Asks for an <see cref="IKnow"/>.</summary>
public sealed record WhatDoYouKnow : Message;
