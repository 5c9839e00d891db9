using System.CommandLine;
using GpuCea.Bench.Simulation;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Bench.Speed;

/// <summary>How the whole process's time and memory grow with a simulated trial's people, items and visits.</summary>
internal sealed class ScalingStudy : IStudy
{
    private const double ShareMissing = 0.2;

    private readonly Option<string> variant = new("--variant") { DefaultValueFactory = _ => "beta-gamma" };
    private readonly Option<int> ess = new("--ess") { DefaultValueFactory = _ => 2000 };
    private readonly Option<int[]> people = Sizes("--people", 224, 2240, 22400);
    private readonly Option<int[]> items = Sizes("--items", 4, 8, 16);
    private readonly Option<int[]> visits = Sizes("--visits", 3, 6, 12);

    public ScalingStudy()
    {
        Command = new Command("scaling", "Time and memory against people, items and visits.")
        {
            variant.AcceptOnlyFromAmong([.. Variant.All.Select(known => known.Name)]),
            ess,
            people,
            items,
            visits,
        };
        Command.SetAction(given =>
        {
            Table(given, "people", given.GetRequiredValue(people), size => new(People: size));
            Table(given, "items", given.GetRequiredValue(items), size => new(Items: size));
            Table(given, "visits", given.GetRequiredValue(visits), size => new(Visits: size));
        });
    }

    public Command Command { get; }

    private static Option<int[]> Sizes(string name, params int[] defaults) =>
        new(name) { AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => defaults };

    private void Table(ParseResult given, string dimension, int[] sizes, Func<int, Children> designOf)
    {
        var table = new MarkdownTable(
            $"Time against {dimension}, at --ess {given.GetValue(ess)}",
            dimension,
            "seconds",
            "times the row above",
            "smallest ESS",
            "peak MB",
            "note"
        );
        using var folder = new TemporaryFolder();
        var previous = double.NaN;
        foreach (var size in sizes)
        {
            var design = designOf(size);
            var path = design.Write(Nonresponse.Example(ShareMissing, design), folder.FullName);
            var fit = TimedFit.Of(
                new Case(path, $"model.variant={given.GetValue(variant)}"),
                1,
                "--backend",
                "simd",
                "--ess",
                $"{given.GetValue(ess)}"
            );
            table.Row($"{size:#,0}", fit.Seconds, fit.Seconds / previous, fit.Ess, fit.PeakMegabytes, fit.Note);
            previous = fit.Seconds;
        }
    }
}
