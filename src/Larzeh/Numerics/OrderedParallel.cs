using System.Collections.Concurrent;

namespace Larzeh.Numerics;

/// <summary>Maps a stream on several threads, keeping its order and holding only a bounded part of it in memory.</summary>
internal static class OrderedParallel
{
    /// <summary>Reading this far ahead keeps all threads busy while one item is slow, and bounds the memory.</summary>
    private const int ItemsAheadPerThread = 32;

    /// <summary>
    /// The source is read and the results are yielded on the caller's thread, which also takes items while it waits:
    /// <paramref name="threads"/> counts it. Each thread calls <paramref name="newWorker"/> once, for a function with its own buffers.
    /// </summary>
    public static IEnumerable<TOut> Map<TIn, TOut>(
        IEnumerable<TIn> source,
        int threads,
        Func<Func<TIn, TOut>> newWorker,
        CancellationToken cancellation
    )
    {
        Func<TIn, TOut> own = newWorker();
        return threads == 1 ? source.Select(Checked) : MapOnMany(source, threads, own, newWorker, cancellation);

        TOut Checked(TIn item)
        {
            cancellation.ThrowIfCancellationRequested();
            return own(item);
        }
    }

    private static IEnumerable<TOut> MapOnMany<TIn, TOut>(
        IEnumerable<TIn> source,
        int threads,
        Func<TIn, TOut> own,
        Func<Func<TIn, TOut>> newWorker,
        CancellationToken cancellation
    )
    {
        using var waiting = new BlockingCollection<(TIn Item, TaskCompletionSource<TOut> Result)>();
        var results = new Queue<Task<TOut>>();
        Task[] helpers = [.. Enumerable.Range(1, threads - 1).Select(_ => Task.Factory.StartNew(Help, TaskCreationOptions.LongRunning))];
        int ahead = threads * ItemsAheadPerThread;
        try
        {
            using IEnumerator<TIn> items = source.GetEnumerator();
            bool more = true;
            while (more || results.Count > 0)
            {
                cancellation.ThrowIfCancellationRequested();
                while (more && results.Count < ahead)
                {
                    more = items.MoveNext();
                    if (!more)
                        break;
                    var result = new TaskCompletionSource<TOut>();
                    results.Enqueue(result.Task);
                    waiting.Add((items.Current, result), CancellationToken.None);
                }

                if (!results.TryPeek(out Task<TOut>? next))
                    break;
                if (!next.IsCompleted && waiting.TryTake(out var job))
                    Run(own, job.Item, job.Result);
                else
                    yield return results.Dequeue().GetAwaiter().GetResult();
            }
        }
        finally
        {
            waiting.CompleteAdding();
            while (waiting.TryTake(out var abandoned))
                abandoned.Result.SetCanceled(CancellationToken.None);
            Task.WaitAll(helpers, CancellationToken.None);
        }

        void Help()
        {
            Func<TIn, TOut> work = newWorker();
            foreach (var (item, result) in waiting.GetConsumingEnumerable(CancellationToken.None))
                Run(work, item, result);
        }
    }

    private static void Run<TIn, TOut>(Func<TIn, TOut> work, TIn item, TaskCompletionSource<TOut> result)
    {
        try
        {
            result.SetResult(work(item));
        }
        catch (Exception failure)
        {
            result.SetException(failure);
        }
    }
}
