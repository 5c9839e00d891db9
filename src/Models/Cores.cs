using System.Runtime.ExceptionServices;

namespace GpuCea;

/// <summary>Shares a few large tasks among threads.</summary>
internal static class Cores
{
    /// <summary>Starts work on a thread of its own, since in the pool it would wait behind others that wait.</summary>
    public static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static Task Start(Action work, CancellationToken unless = default) =>
        Task.Factory.StartNew(work, unless, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public static T[] Map<T>(int count, int? threads, Func<int, T> function)
    {
        var results = new T[count];
        For(count, threads, i => results[i] = function(i));
        return results;
    }

    /// <summary>
    /// Each thread takes the next task when it is free; <see cref="Parallel.For(int, int, Action{int})"/> would hand
    /// out ranges.
    /// </summary>
    public static void For(int count, int? threads, Action<int> task)
    {
        var next = -1;
        void Work()
        {
            for (var index = Interlocked.Increment(ref next); index < count; index = Interlocked.Increment(ref next))
            {
                task(index);
            }
        }

        var workers = Math.Min(count, threads ?? Environment.ProcessorCount);
        if (workers <= 1)
        {
            Work();
            return;
        }

        try
        {
            Parallel.For(0, workers, _ => Work());
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
