using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Economics;

public sealed class ItemCostsTests
{
    // The horizon keeps half of a survivor's year, and all that was spent on someone who died
    // before it, which was far more.
    [Fact]
    public void The_total_weighs_each_imputed_cost_by_its_own_person_s_time()
    {
        var random = new Random(1);
        IEnumerable<string> Rows(int person)
        {
            var (dies, isMissing) = (person % 8 < 2, person % 16 < 8);
            string Utility() => FormattableString.Invariant($"{random.Next(50, 90) / 100.0}");
            string Cost(double mean) => FormattableString.Invariant($"{Gamma.Sample(random, 25, 25 / mean):0}");
            var start = $"{person},{person % 2},{(dies ? "5" : "")}";
            return
            [
                $"{start},0,{Utility()},{Cost(500)}",
                $"{start},12,{(dies ? "" : Utility())},{(isMissing ? "" : Cost(dies ? 4000 : 1000))}",
            ];
        }

        var rows = Enumerable.Range(0, 320).SelectMany(Rows).Prepend("id,arm,died,month,utility,care");
        using var trial = Workspace.With(
            string.Join('\n', rows),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month", died = "died" }
            utility = { column = "utility" }
            cost = [{ column = "care" }]
            economics = { horizon = 6 }
            model = { variant = "pooled" }
            """
        );
        trial.Fit("run");

        var total = ItemCosts.Of(RunFolder.Open(trial.Folder.Path("run"))).Total(arm: 1);

        // The bootstrap's mean is the plain mean, to within a few hundredths of its standard deviation.
        Assert.Equal(
            trial.Summary("run", "cost", estimand: "unadjusted"),
            total.Mean,
            0.1 * trial.Summary("run", "cost", "sd", "unadjusted")
        );
    }
}
