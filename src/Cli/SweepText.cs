using GpuCea.Phrasing;
using GpuCea.Sweeps;

namespace GpuCea.Cli;

/// <summary>As many of a sweep's warnings as a terminal has room for.</summary>
internal static class SweepText
{
    private const int MostWarnings = 10;

    public static List<string> Warnings(Sweep sweep) =>
        Some(SweepFindings.Of(sweep).Warnings(), MostWarnings, "run.json");

    private static List<string> Some(List<string> lines, int most, string where) =>
        lines.Count <= most
            ? lines
            : [.. lines.Take(most - 1), $"{Units.Number(lines.Count - most + 1)} more like these are in {where}."];
}
