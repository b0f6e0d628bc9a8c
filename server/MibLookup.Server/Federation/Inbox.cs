using System.Buffers;
using System.Collections.Concurrent;
using System.Threading.RateLimiting;
using MibLookup.Server.Answers;
using MibLookup.Server.Hosting;
using MibLookup.Server.Settings;
using MibLookup.Server.Throttling;
using MibLookup.Server.Uploads;
using MibLookup.Store;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Features;

namespace MibLookup.Server.Federation;

/// <summary>Checks who sent a message, and only then unpacks it, parses it and hands it to the peer.</summary>
internal sealed class Inbox(Friendships friends, PeerThread peer, NoticeLog notices, ServerSettings settings, TimeProvider time) : IDisposable
{
    /// <summary>A body up to this size waits for its check in memory. A larger one waits in a temporary file, and needs a place.</summary>
    public const int SmallBodyBytes = TemporaryFile.MostInMemory;

    private const int PlacesPerSender = 2;
    private static readonly TimeSpan BodyPatience = TimeSpan.FromMinutes(10);

    // Anyone can claim a friend's name, so the address that last proved it has places apart from the others. All strangers share theirs.
    private readonly ConcurrentDictionary<Friendship, string> provenAddresses = new();
    private readonly PartitionedRateLimiter<(Friendship?, bool)> places = PartitionedRateLimiter.Create<(Friendship?, bool), (Friendship?, bool)>(sender =>
        RateLimitPartition.GetConcurrencyLimiter(sender, _ => new ConcurrencyLimiterOptions { PermitLimit = PlacesPerSender }));

    private readonly ConcurrentDictionary<Friendship, SemaphoreSlim> turns = new();

    private long Limit => settings.Limits.FederationMessageBytes;

    public async Task<IResult> ReceiveAsync(HttpRequest request)
    {
        var response = request.HttpContext.Response;
        var sender = request.Headers[Signature.SenderHeader].ToString();
        if (ClaimedUrl.Read(sender) is not { } url || Signature.Parse(request.Headers[Signature.Header]) is not { } claimed)
        {
            return new Refusal(RefusalReason.Unsigned).AnswerTo(response);
        }

        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Limit;
        var friend = friends.Find(url);
        var address = ClientAddress.Of(request.HttpContext);
        var isProven = friend is not null && provenAddresses.GetValueOrDefault(friend) == address;
        using var place = places.AttemptAcquire((friend, isProven), permitCount: request.ContentLength <= SmallBodyBytes ? 0 : 1);
        var mayRead = place.IsAcquired || request.ContentLength <= SmallBodyBytes;
        if (friend is null)
        {
            return (await IdentifyStrangerAsync(request, sender, claimed, mayRead)).AnswerTo(response);
        }

        if (!mayRead)
        {
            response.Headers.RetryAfter = "5";
            return Answer.Problem(StatusCodes.Status503ServiceUnavailable, "Other large messages in this sender's name are still being read.");
        }

        try
        {
            if (await FindSignersAsync(request, sender, claimed, [friend], keepBody: true) is [])
            {
                friends.RecordBadSignature(friend);
                return new Refusal(RefusalReason.BadSignature).AnswerTo(response);
            }
        }
        catch (BadHttpRequestException failure) when (failure.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return Answer.Problem(failure.StatusCode, OverLimit("is"));
        }

        provenAddresses[friend] = address;

        // One at a time, which keeps a friend's messages in order and bounds the memory that they take.
        var turn = turns.GetOrAdd(friend, _ => new SemaphoreSlim(1));
        await turn.WaitAsync(request.HttpContext.RequestAborted);
        try
        {
            return await TakeInAsync(friend, request.Body);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => places.Dispose();

    private async Task<IResult> TakeInAsync(Friendship friend, Stream body)
    {
        var read = await OwnThread.Run(() => MessageBody.Unpack(body, Limit));
        if (read is not { Message: { } message })
        {
            var (status, fault) = read is null ? (StatusCodes.Status413PayloadTooLarge, OverLimit("unpacks to")) : (StatusCodes.Status400BadRequest, read.Error!);
            friend.RecordMessage(fault);
            return Answer.Problem(status, fault);
        }

        notices.ReportSkipped(friend.Url, read.Skipped);
        friend.RecordMessage(fault: null);
        try
        {
            await peer.ChangeAsync((state, now) => state.Receive(friend.Url, message, now));
            return Results.NoContent();
        }
        catch (StoreException failure)
        {
            return failure.Fault == StoreFault.DiskFull
                ? Answer.Problem(StatusCodes.Status507InsufficientStorage, "The server cannot store its directory, because its disk is full.")
                : Answer.Problem(StatusCodes.Status503ServiceUnavailable, "The server cannot store its directory. Its log says why.");
        }
    }

    /// <summary>Tells a friend whose PublicUrl is wrong from a true stranger, by the secret that it signed with. Both are refused.</summary>
    private async Task<Refusal> IdentifyStrangerAsync(HttpRequest request, string sender, byte[] claimed, bool mayRead)
    {
        var url = sender.TrimEnd('/');
        if (url.Equals(settings.PublicUrl, StringComparison.OrdinalIgnoreCase))
        {
            return new Refusal(RefusalReason.OwnUrl);
        }

        // Trying every secret may cost no more than checking one message of the largest size.
        if (mayRead && friends.All.Count > 0 && request.ContentLength <= Limit / friends.All.Count
            && await FindSignersAsync(request, sender, claimed, friends.All, keepBody: false) is [var friend])
        {
            friend.RecordOtherName(url);
            return new Refusal(RefusalReason.WrongSender, friend.Url);
        }

        friends.RecordStranger(url);
        return new Refusal(RefusalReason.UnknownSender);
    }

    /// <summary>Reads the body to its end, and gives those of the candidates whose secret it was signed with.</summary>
    private async Task<List<Friendship>> FindSignersAsync(HttpRequest request, string sender, byte[] claimed, IReadOnlyList<Friendship> candidates, bool keepBody)
    {
        using var patience = new CancellationTokenSource(BodyPatience, time);
        using var registration = patience.Token.Register(request.HttpContext.Abort);
        var signatures = candidates.Select(friend => new Signature(friend.Secret, sender)).ToList();
        using var buffer = MemoryPool<byte>.Shared.Rent(SmallBodyBytes);
        try
        {
            if (keepBody)
            {
                await RequestBody.BufferAsync(request);
            }

            while (await request.Body.ReadAsync(buffer.Memory, request.HttpContext.RequestAborted) is > 0 and var count)
            {
                signatures.ForEach(signature => signature.Append(buffer.Memory.Span[..count]));
            }

            return [.. candidates.Where((_, index) => signatures[index].Matches(claimed))];
        }
        catch (ConnectionResetException failure)
        {
            throw new BadHttpRequestException("The body broke off.", failure);
        }
        finally
        {
            signatures.ForEach(signature => signature.Dispose());
        }
    }

    private string OverLimit(string verb) => $"The message {verb} more than the limit of {Limit} bytes (Limits.FederationMessageBytes).";
}
