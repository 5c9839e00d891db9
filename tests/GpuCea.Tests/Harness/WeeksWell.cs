using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace GpuCea.Tests.Harness;

/// <summary>A trial of two years that asks each year for the weeks free of symptoms, and in which four in ten die.</summary>
/// <param name="People">In both arms together.</param>
internal sealed record WeeksWell(int People)
{
    private const string Analysis = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month", died = "died" }
        measure = [{ column = "weeks" }]
        cost = [{ column = "cost", family = "normal" }]
        model = { variant = "pooled" }
        economics = { effect = "weeks", thresholds = [50] }
        """;

    /// <summary>The answer is a state at the visit, so the year of a death has none.</summary>
    public bool IsState { get; init; }

    public bool HasDeaths { get; init; } = true;

    /// <summary>The chance that a survivor's answer is blank. That of the year of a death is three times as much.</summary>
    public double Missing { get; init; } = 0.2;

    /// <summary>Each person's answers at months 0, 12 and 24, whatever is hidden.</summary>
    public List<(double Died, int[] Weeks)> Truth()
    {
        var random = new Random(1);
        (double, int[]) Person(int id)
        {
            var dies = random.NextDouble() < 0.4 && HasDeaths;
            var (died, rate) = (
                dies ? Math.Round(0.05 + 23.9 * random.NextDouble(), 2) : double.NaN,
                15 + 15 * random.NextDouble()
            );
            int Weeks(int month)
            {
                var lived = month > 0 && died <= month ? (IsState ? 0 : Math.Max(died - month + 12, 0) / 12) : 1;
                return lived > 0 ? Poisson.Sample(random, lived * (rate + (month > 0 ? 4 * (id % 2) : 0))) : 0;
            }

            return (died, [Weeks(0), Weeks(12), Weeks(24)]);
        }

        return [.. Enumerable.Range(0, People).Select(Person)];
    }

    public Workspace Workspace()
    {
        var (random, lines) = (new Random(2), new List<string> { "id,arm,month,died,weeks,cost" });
        foreach (var (id, (died, weeks)) in Truth().Index())
        {
            foreach (var (visit, answer) in weeks.Index())
            {
                var month = 12 * visit;
                var isBlank = visit > 0 && random.NextDouble() < (died <= month ? 3 * Missing : Missing);
                var cost = died <= month - 12 ? 0 : random.Next(500, 1500);
                lines.Add(
                    Invariant(
                        $"{id},{id % 2},{month},{(double.IsNaN(died) ? "" : died)},{(isBlank ? "" : answer)},{cost}"
                    )
                );
            }
        }

        return Harness.Workspace.With(
            string.Join('\n', lines),
            HasDeaths ? Analysis : Analysis.Replace(", died = \"died\"", "")
        );
    }
}
