using System.Globalization;
using System.Runtime.ExceptionServices;

namespace GpuCea;

/// <summary>Gives a call from another program the conditions that the command line has.</summary>
internal static class LibraryCall
{
    /// <summary>
    /// Runs in the invariant culture, which flows to the threads that the work uses, and throws a parallel loop's
    /// failure as itself.
    /// </summary>
    public static T Run<T>(Func<T> work)
    {
        var callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        catch (AggregateException parallel)
        {
            ExceptionDispatchInfo.Throw(parallel.Flatten().InnerExceptions[0]);
            throw;
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }

    public static void Run(Action work) =>
        Run(() =>
        {
            work();
            return true;
        });

    /// <summary>A value that is worked out in the same way, when it is first asked for.</summary>
    public static Lazy<T> Later<T>(Func<T> work) => new(() => Run(work));
}
