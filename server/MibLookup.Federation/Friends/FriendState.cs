namespace MibLookup.Federation;

/// <param name="Epoch">The friend's epoch, as its last <see cref="IKnow"/> gave it.</param>
/// <param name="StateNumber">The friend's number up to which nothing was missed. Null before its first <see cref="IKnow"/>.</param>
/// <param name="Entries">How many entries of the directory came through this friend.</param>
/// <param name="MessagesWait">Whether something is still to be sent to it.</param>
public sealed record FriendState(long? Epoch, long? StateNumber, bool InStep, int Entries, bool MessagesWait);
