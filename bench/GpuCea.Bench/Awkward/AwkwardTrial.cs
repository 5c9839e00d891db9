using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Models.Graph.Variants;
using GpuCea.Sampling;
using GpuCea.Storage;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Awkward;

internal enum Quirk
{
    FifteenAnArm,
    MostlyMissing,
    OneUser,
    Millions,
    Collinear,
    LevelInOneArm,
    EmptyPerson,
    NothingMissing,
}

internal enum Ending
{
    Converged,
    NotConverged,
    Refused,
    Faulty,
}

/// <summary>
/// An awkward but legal trial. The seed picks its variant and one quirk in turn; each other quirk joins one time in
/// six.
/// </summary>
internal sealed class AwkwardTrial
{
    private static readonly Quirk[] Kinds = Enum.GetValues<Quirk>();
    private static readonly IReadOnlyList<Variant> Variants = Models.Graph.Variants.Variant.All;
    private readonly Random random;

    public AwkwardTrial(int seed, string? variant = null)
    {
        random = new Xoshiro256StarStar(seed);
        Variant = variant ?? Variants[seed % Variants.Count].Name;
        var first = Kinds[seed % Kinds.Length];
        Quirks = [.. Kinds.Where(quirk => quirk == first | random.Next(6) == 0)];
        if (Quirks.Contains(Quirk.NothingMissing))
        {
            Quirks.RemoveWhere(quirk =>
                first is Quirk.MostlyMissing or Quirk.EmptyPerson
                    ? quirk is Quirk.NothingMissing
                    : quirk is Quirk.MostlyMissing or Quirk.EmptyPerson
            );
        }
    }

    public string Variant { get; }

    public HashSet<Quirk> Quirks { get; }

    /// <summary>Writes the trial in a folder and fits it there, as <c>gpucea fit</c> would.</summary>
    public (Ending Ending, string Detail) Fit(string folder, SamplerSettings settings, bool report)
    {
        try
        {
            var run = Path.Combine(folder, "run");
            var fit = FitRun
                .Run(
                    AnalysisFile.Load(Write(folder)).Resolve([]),
                    settings,
                    new Destination(run, Force: true, report),
                    null,
                    CancellationToken.None
                )
                .Fit;
            var draws = fit
                .Posterior.Parameters.Select(p => p.Draws)
                .Concat(fit.Estimates.Estimands.Select(e => e.Draws))
                .Concat(fit.Posterior.Imputations.Arms.SelectMany(arm => arm.Cells));
            return !draws.All(column => Array.TrueForAll(column, float.IsFinite))
                    ? (Ending.Faulty, "A draw is not finite.")
                : report && File.ReadAllText(Path.Combine(run, "report.html")).Contains("NaN", StringComparison.Ordinal)
                    ? (Ending.Faulty, "The report shows NaN.")
                : fit.Posterior.Sampling.Converged ? (Ending.Converged, "")
                : (Ending.NotConverged, fit.Findings.Warnings()[^1]);
        }
        catch (InputException refusal)
        {
            return (
                refusal.Message.Contains(" in arm ", StringComparison.Ordinal) ? Ending.Refused : Ending.Faulty,
                refusal.Message
            );
        }
    }

    private string Write(string folder)
    {
        var (arms, visits) = (random.Next(5) == 0 ? 3 : 2, random.Next(2, 5));
        var people =
            Quirks.Contains(Quirk.FifteenAnArm) ? 15
            : Quirks.Contains(Quirk.MostlyMissing) ? random.Next(80, 160)
            : random.Next(25, 90);
        var missing =
            Quirks.Contains(Quirk.NothingMissing) ? 0
            : Quirks.Contains(Quirk.MostlyMissing) ? 0.8
            : 0.05 + 0.2 * random.NextDouble();
        var (price, oneUser) = (
            Quirks.Contains(Quirk.Millions) ? 3e6 : 200,
            Quirks.Contains(Quirk.OneUser) ? random.Next(1, arms * people) : -1
        );
        using var table = new CsvTable(
            Path.Combine(Directory.CreateDirectory(folder).FullName, "trial.csv"),
            "id",
            "arm",
            "month",
            "age",
            "score",
            "site",
            "utility",
            "gp",
            "hospital"
        );
        for (var person = 0; person < arms * people; person++)
        {
            var (arm, age, health) = (person % arms, random.Next(20, 80), Normal.Sample(random, 0, 0.8));
            var score = Quirks.Contains(Quirk.Collinear) ? 2026 - age : random.Next(100);
            var site =
                Quirks.Contains(Quirk.LevelInOneArm) && arm == 1 && random.Next(4) == 0 ? "island"
                : random.Next(2) == 0 ? "north"
                : "south";
            for (var visit = 0; visit < visits; visit++)
            {
                double? Seen(double value) =>
                    random.NextDouble() < missing || (person == 0 && Quirks.Contains(Quirk.EmptyPerson)) ? null : value;

                var now = Normal.Sample(random, health + 0.2 * arm * Math.Sign(visit), 0.6);
                var uses = Poisson.Sample(random, Math.Exp(Normal.Sample(random, 0.2 - 0.4 * now, 0.4)));
                table.Add($"{person}").Add($"arm {arm}").Add(3.0 * visit).Add(age).Add(score).Add(site);
                table.Add(Seen(Math.Round(Math.Clamp(1.08 - Math.Exp(-1.2 - 0.5 * now), 0, 1), 3)));
                table.Add(person == oneUser ? uses + 1 : Seen(oneUser < 0 ? uses : 0));
                table
                    .Add(
                        Seen(random.Next(10) < 3 ? 0 : Math.Round(price * LogNormal.Sample(random, -0.3 * now, 0.8), 2))
                    )
                    .EndRow();
            }
        }

        var path = Path.Combine(folder, "analysis.toml");
        File.WriteAllText(
            path,
            $"""
            [data]
            file = "trial.csv"
            id = "id"
            arm = "arm"
            control = "arm 0"
            time = "month"
            [utility]
            column = "utility"
            covariates = ["age", "score"]
            [[cost]]
            column = "gp"
            unit_cost = 40
            covariates = ["site"]
            [[cost]]
            column = "hospital"
            covariates = {(Quirks.Contains(Quirk.Collinear) ? "['age', 'score']" : "['site']")}
            [model]
            variant = "{Variant}"
            """
        );
        return path;
    }
}
