using System.CommandLine;
using GpuCea.Bench.Coverage;
using GpuCea.Bench.Simulation;
using GpuCea.Bench.Speed;
using GpuCea.Models.Graph.Variants;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Peers;

/// <summary>
/// A default fit beside mice with as many imputations of the items as give its adjusted increments the same Monte Carlo
/// error. That of m imputations is √(B/m), where B is the variance between them.
/// </summary>
internal sealed class MiceStudy : IStudy
{
    private const double ShareMissing = 0.3;
    private const int Fits = 5,
        PilotImputations = 200;

    public MiceStudy()
    {
        Command = new Command(
            "mice",
            "Time a default fit beside mice at the same Monte Carlo error. It needs R with mice."
        );
        Command.SetAction(_ => Run());
    }

    public Command Command { get; }

    private static void Run()
    {
        using var folder = new TemporaryFolder();
        var design = new Children();
        var trial = Nonresponse.Example(ShareMissing, design);
        var written = new Case(design.Write(trial, folder.FullName), $"model.variant={Variant.Recommended.Name}");
        List<Outcome> fits =
        [
            .. Enumerable.Range(Turns.FirstSeed, Fits).Select(seed => Estimators.WholeProcess(written, seed)),
        ];
        var seconds = fits.Select(fit => fit.Seconds).Median();
        double Error(int increment) => fits.Select(fit => fit.Errors[increment]).Median();

        using var mice = new Mice();
        var pilot = mice.Analyse(design, trial, MiceCosts.Items, timed: false, folder.FullName, PilotImputations);
        var needed = (int)pilot.Between.Select((between, i) => Math.Ceiling(between / Math.Pow(Error(i), 2))).Max();
        var timed = mice.Analyse(design, trial, MiceCosts.Items, timed: true, folder.FullName, needed);
        double MiceError(int increment) => Math.Sqrt(timed.Between[increment] / needed);

        var table = new MarkdownTable(
            "At the same Monte Carlo error",
            "method",
            "error in cost",
            "in QALYs × 1,000",
            "seconds",
            "÷ GpuCea's"
        );
        table.Row("GpuCea, as a whole process", Error(0), 1000 * Error(1), seconds, 1.0);
        table.Row(
            $"mice, {needed} imputations",
            MiceError(0),
            1000 * MiceError(1),
            timed.Seconds,
            timed.Seconds / seconds
        );
    }
}
