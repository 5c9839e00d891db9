using System.Diagnostics;

namespace GpuCea.Cli.Printing;

/// <summary>How progress is shown on standard error.</summary>
internal enum ProgressStyle
{
    None,
    Bar,
    Lines,
    Json,
}

/// <summary>
/// Shows progress, at most ten times a second. A bar is redrawn as work goes on, and erased at its end.
/// </summary>
internal sealed class ProgressBar(ProgressStyle style) : IProgress<RunProgress>, IDisposable
{
    private const int Cells = 24;
    private const long MillisecondsBetweenDraws = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock drawing = new();
    private long lastDrawn = style is ProgressStyle.Json ? -MillisecondsBetweenDraws : 0;
    private int length;
    private bool hidden = style is ProgressStyle.None;

    public void Report(RunProgress value)
    {
        lock (drawing)
        {
            if (hidden || clock.ElapsedMilliseconds - lastDrawn < MillisecondsBetweenDraws)
            {
                return;
            }

            lastDrawn = clock.ElapsedMilliseconds;
            var share = Math.Clamp(value.Share, 0, 1);
            Console.Error.Write(
                style switch
                {
                    ProgressStyle.Json => Json.Line(json =>
                        json.Object("progress", () => json.Add("stage", value.Stage).Add("share", Math.Round(share, 3)))
                    ),
                    ProgressStyle.Lines => $"progress: {(int)(share * 100)}{Environment.NewLine}",
                    _ => "\r" + Bar(share, value.Stage),
                }
            );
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

    private string Bar(double share, string stage)
    {
        var cells = new string('#', (int)(share * Cells)).PadRight(Cells);
        var percent = $"{share * 100:0}".PadLeft(3);
        var seconds = $"{clock.Elapsed.TotalSeconds:0}".PadLeft(3);
        var line = $"[{cells}] {percent}% {seconds} s  {stage}".PadRight(length);
        length = Math.Min(line.Length, Terminal.Width - 1);
        return line[..length];
    }
}
