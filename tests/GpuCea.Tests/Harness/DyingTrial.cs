using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Harness;

/// <summary>
/// A year's trial in which three in ten die. Everyone sees a doctor once a month, on average, and rarely spends a night
/// in hospital, but each death comes with a final admission.
/// </summary>
/// <param name="People">In both arms together.</param>
internal sealed record DyingTrial(int People)
{
    public const string Analysis = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month", died = "died" }
        utility = { column = "u" }
        cost = [{ column = "gp", unit_cost = 40 }, { column = "nights", unit_cost = 500 }]
        model = { variant = "pooled" }
        """;

    public double FinalNights { get; init; } = 6;

    /// <summary>The chance that a survivor's visit is blank.</summary>
    public double Missing { get; init; } = 0.3;

    /// <summary>The chance that the period of a death is blank, for someone who lived this share of it.</summary>
    public Func<double, double> MissingAtDeath { get; init; } = _ => 0.5;

    /// <summary>
    /// The same people have the same values, whatever is hidden and however long the final admission.
    /// </summary>
    public string Csv()
    {
        var (random, lines) = (new Random(1), new List<string> { "id,arm,month,died,u,gp,nights" });
        for (var person = 0; person < People; person++)
        {
            var (died, health) = (
                random.NextDouble() < 0.3 ? Math.Round(0.05 + 11.9 * random.NextDouble(), 2) : double.NaN,
                random.NextDouble()
            );
            foreach (var month in (int[])[0, 6, 12])
            {
                var lived = died < month ? Math.Max(died - month + 6, 0) : 6;
                var (isLast, utility) = (lived > 0 && died <= month, 0.3 + 0.3 * health + 0.3 * random.NextDouble());
                var gp = lived > 0 ? Poisson.Sample(random, lived) : 0;
                var nights =
                    (random.NextDouble() < lived / 30 ? 1 + random.Next(2) : 0)
                    + (isLast ? Math.Round(FinalNights * (0.5 + health)) : 0);
                var isBlank =
                    random.NextDouble()
                    < (
                        isLast ? MissingAtDeath(lived / 6)
                        : month > 0 ? Missing
                        : 0
                    );
                var cells =
                    isBlank || lived == 0
                        ? ",,"
                        : FormattableString.Invariant($"{(isLast ? "" : $"{utility:0.000}")},{gp},{nights}");
                lines.Add(
                    FormattableString.Invariant(
                        $"{person},{person % 2},{month},{(double.IsNaN(died) ? "" : died)},{cells}"
                    )
                );
            }
        }

        return string.Join('\n', lines);
    }

    public Workspace Workspace() => Harness.Workspace.With(Csv(), Analysis);
}
