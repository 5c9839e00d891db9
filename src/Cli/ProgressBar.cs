using System.Diagnostics;
using GpuCea.Sampling;

namespace GpuCea.Cli;

/// <summary>One line on standard error, redrawn as work goes on and erased at its end. It draws nothing when piped.</summary>
internal sealed class ProgressBar(bool quiet) : IDisposable
{
    private const int Cells = 24;
    private const long MillisecondsBetweenDraws = 100;

    // A program that runs this one, such as the R package, draws its own bar.
    private static readonly bool AsLines = Environment.GetEnvironmentVariable("GPUCEA_PROGRESS") == "lines";

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock drawing = new();
    private long lastDrawn;
    private int length;
    private bool hidden = quiet || !(Terminal.IsInteractive || AsLines);

    public void Show(SamplingProgress progress)
    {
        lock (drawing)
        {
            if (hidden || clock.ElapsedMilliseconds - lastDrawn < MillisecondsBetweenDraws)
            {
                return;
            }

            var share = Math.Clamp(progress.Share, 0, 1);
            if (AsLines)
            {
                lastDrawn = clock.ElapsedMilliseconds;
                Console.Error.WriteLine($"progress: {(int)(share * 100)}");
                return;
            }

            var line =
                $"[{new string('#', (int)(share * Cells)), -Cells}] {share * 100, 3:0}% {clock.Elapsed.TotalSeconds, 3:0} s  {progress.Stage}".PadRight(
                    length
                );
            (lastDrawn, length) = (clock.ElapsedMilliseconds, Math.Min(line.Length, Terminal.Width - 1));
            Console.Error.Write("\r" + line[..length]);
        }
    }

    public void Dispose()
    {
        lock (drawing)
        {
            if (!hidden && length > 0)
            {
                // Two more, for the ^C that a terminal echoes.
                Console.Error.Write($"\r{new string(' ', Math.Min(length + 2, Terminal.Width - 1))}\r");
            }

            hidden = true;
        }
    }
}
