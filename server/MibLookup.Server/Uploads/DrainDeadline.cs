using MibLookup.Server.Hosting;

namespace MibLookup.Server.Uploads;

/// <summary>Lets a request's change go on while the server drains, and stops one that is too long while its client can still be told.</summary>
internal sealed class DrainDeadline : IDisposable
{
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource deadline = new();
    private readonly CancellationTokenRegistration stopping;

    public DrainDeadline(IHostApplicationLifetime lifetime) =>
        stopping = lifetime.ApplicationStopping.Register(() => deadline.CancelAfter(WebServer.DrainTime - TimeToAnswer));

    public async Task<T> RunAsync<T>(Func<CancellationToken, T> change)
    {
        try
        {
            return await OwnThread.Run(() => change(deadline.Token));
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            throw new BadHttpRequestException("The server is stopping, so the change was not finished. Send it again.", StatusCodes.Status503ServiceUnavailable);
        }
    }

    public void Dispose()
    {
        stopping.Dispose();
        deadline.Dispose();
    }
}
