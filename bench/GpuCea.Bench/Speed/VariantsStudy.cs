using System.CommandLine;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Bench.Speed;

/// <summary>Each variant's speed on the demo trial, beside the default's.</summary>
internal sealed class VariantsStudy : IStudy
{
    private const string Default = "beta-gamma";

    public VariantsStudy()
    {
        Command = new Command("variants", $"Effective draws per second of each variant on the demo, beside {Default}.");
        Command.SetAction(_ => Run());
    }

    public Command Command { get; }

    private static void Run()
    {
        var demo = Path.Combine(Case.BenchFolder, "..", "examples", "analysis.toml");
        var fits = Variant.All.ToDictionary(
            v => v.Name,
            v => TimedFit.Of(new Case(demo, $"model.variant={v.Name}"), 3, "--backend", "simd", "--ess", "10000")
        );
        var table = new MarkdownTable(
            "The demo, whole process, at --ess 10000",
            "variant",
            "ESS per second",
            $"share of {Default}'s",
            "seconds",
            "peak MB",
            "note"
        );
        foreach (var (variant, fit) in fits)
        {
            table.Row(
                variant,
                fit.EssPerSecond,
                fit.EssPerSecond / fits[Default].EssPerSecond,
                fit.Seconds,
                fit.PeakMegabytes,
                fit.Note
            );
        }
    }
}
