using System.Collections.Concurrent;

namespace MibLookup.Compiler;

/// <summary>Spreads work over the cores while the caller takes the results.</summary>
public static class Workers
{
    // Enough to keep the workers busy while the caller commits, and few enough to bound memory.
    private const int ResultsAhead = 256;

    /// <summary>Results come in no fixed order. The work has threads of its own, so it never queues ahead of a server's requests.</summary>
    public static IEnumerable<TResult> Map<TInput, TResult>(IEnumerable<TInput> inputs, Func<TInput, TResult> work, CancellationToken cancellation = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var results = new BlockingCollection<TResult>(ResultsAhead);
        using var source = inputs.GetEnumerator();
        var workers = Task.WhenAll(Enumerable.Range(0, Environment.ProcessorCount)
            .Select(_ => Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        var finished = workers.ContinueWith(_ => results.CompleteAdding(), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        try
        {
            foreach (var result in results.GetConsumingEnumerable(cancellation))
            {
                yield return result;
            }
        }
        finally
        {
            stop.Cancel();
            finished.Wait(CancellationToken.None);
        }

        workers.GetAwaiter().GetResult();
        cancellation.ThrowIfCancellationRequested();

        void Run()
        {
            try
            {
                while (TryTake() is [var input])
                {
                    results.Add(work(input), stop.Token);
                }
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // The caller has stopped listening, or another worker has failed.
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        }

        TInput[] TryTake()
        {
            lock (results)
            {
                return source.MoveNext() ? [source.Current] : [];
            }
        }
    }
}
