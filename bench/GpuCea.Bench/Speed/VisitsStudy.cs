using System.CommandLine;
using GpuCea.Bench.Simulation;
using GpuCea.Models.Graph.Variants;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Speed;

/// <summary>A default fit of 36 visits beside one of 12, where a fifth of the cells are missing in each of three ways.</summary>
internal sealed class VisitsStudy : IStudy
{
    private const double ShareMissing = 0.2;

    private static readonly (string Name, Children Design)[] Patterns =
    [
        ("drop-out", new(Leaves: 0.5)),
        ("scattered", new() { Reluctance = 0 }),
        ("gathered in people who come back", new()),
    ];

    private readonly Option<int> runs = new("--runs")
    {
        Description = "Seeds for each trial; the median counts.",
        DefaultValueFactory = _ => 5,
    };

    public VisitsStudy()
    {
        Command = new Command("visits", "Time 36 visits beside 12.") { runs };
        Command.SetAction(given => Run(given.GetValue(runs)));
    }

    public Command Command { get; }

    private static void Run(int runs)
    {
        var table = new MarkdownTable("Whole processes, in seconds", "gaps", "12 visits", "36", "ratio", "unconverged");
        using var folder = new TemporaryFolder();
        foreach (var (name, design) in Patterns)
        {
            Case Write(Children sized) =>
                new(
                    sized.Write(
                        Nonresponse.Example(ShareMissing, sized),
                        Path.Combine(folder.FullName, $"{sized.Visits}")
                    ),
                    $"model.variant={Variant.Recommended.Name}"
                );
            Case[] trials = [Write(design with { Visits = 12 }), Write(design with { Visits = 36 })];
            var fits = Enumerable
                .Range(Turns.FirstSeed, runs)
                .Select(seed =>
                    Array.ConvertAll(trials, trial => TimedFit.Once(Case.Checkout, trial, "--seed", $"{seed}"))
                )
                .ToList();
            double Seconds(int trial) => fits.Select(pair => pair[trial].Seconds).Median();
            var unconverged = fits.Sum(pair => pair.Count(fit => !fit.Converged));
            table.Row(name, Seconds(0), Seconds(1), Seconds(1) / Seconds(0), unconverged);
        }
    }
}
