using System.Diagnostics;
using System.Globalization;
using GpuCea.Bench.Speed;

namespace GpuCea.Bench.Reading;

/// <summary>What one reading took, in a process of its own.</summary>
internal sealed record ChildUsage(double CpuSeconds, double AddedMegabytes)
{
    /// <summary>Runs this program again, with arguments that lead it to <see cref="Report"/>.</summary>
    public static ChildUsage Of(params string[] arguments)
    {
        var child = TimedProcess.Run(
            new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, "GpuCea.Bench"), arguments)
        );
        var figures =
            child.ExitCode == 0
                ? Array.ConvertAll(child.Output.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture))
                : throw new InvalidOperationException(child.Error);
        return new(figures[0], figures[1]);
    }

    /// <summary>Reads something small first, so that start-up is not in the figures.</summary>
    public static void Report(Action<string> read, string warmUp, string measured)
    {
        read(warmUp);
        var (time, memory) = (Environment.CpuUsage.TotalTime, Environment.WorkingSet);
        read(measured);
        var seconds = (Environment.CpuUsage.TotalTime - time).TotalSeconds;
        using var self = Process.GetCurrentProcess();
        Console.Write(FormattableString.Invariant($"{seconds} {(self.PeakWorkingSet64 - memory) / 1e6}"));
    }

    public static ChildUsage Best(IEnumerable<ChildUsage> runs) =>
        runs.Aggregate(
            (one, other) =>
                new(Math.Min(one.CpuSeconds, other.CpuSeconds), Math.Min(one.AddedMegabytes, other.AddedMegabytes))
        );
}
