using GpuCea.Assumptions;
using GpuCea.Completed;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Execution;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using static GpuCea.Tests.Economics.DrawWeights;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Runs;

public sealed class ShiftTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData(0.5, 1.2, -0.1, 0.5)]
    [InlineData(-0.2, 0.5, 0, -0.3)]
    [InlineData(0.95, 1, 0.1, 1)]
    [InlineData(-0.5, 1, -0.2, -0.594)]
    [InlineData(1.1, 1, 0.1, 1.1)]
    [InlineData(1.1, 1, -0.05, 1.05)]
    public void A_utility_moves_by_its_size_and_stays_in_range_unless_it_was_beyond(
        float value,
        float factor,
        float add,
        float expected
    ) => Assert.Equal(expected, ShiftRule.Apply(value, factor, add, -0.594f, 1), 2 * float.BitIncrement(1) - 2);

    [Fact]
    public void A_shift_of_nothing_reproduces_the_plain_fit_exactly()
    {
        small.Fit();
        small.Fit(
            new Destination(small.Folder.Path("shifted"), Report: false),
            Quick,
            "mnar.kind=shift",
            "mnar.factor.costs.all=1",
            "mnar.add.utility.all=0"
        );

        Assert.All(["summary.csv", "parameters.csv", "draws.parquet"], name =>
            Assert.Equal(Contents(small.Out)[name], Contents(small.Folder.Path("shifted"))[name])
        );
    }

    [Fact]
    public void Adding_to_a_cost_moves_the_means_by_the_share_of_missing_follow_up_cells()
    {
        var plain = small.Fit();
        var shifted = small.Fit(
            new Destination(small.Folder.Path("shifted"), Report: false),
            Quick,
            "mnar.kind=shift",
            "mnar.add.gp.control=100"
        );

        var rows = Rows(small.Folder.Path("trial.csv")).FindAll(row => row["arm"] == "control");
        var people = rows.DistinctBy(row => row["id"]).Count();
        var expected = 100.0 * (2 * people - rows.Count(row => row["month"] != "0" && row["gp"] != "")) / people;
        double[] Changes(Estimand estimand, Quantity quantity, int arm) =>
            [
                .. Draws(shifted, new(estimand, plain.Trial.Arms[arm], quantity))
                    .Zip(Draws(plain, new(estimand, plain.Trial.Arms[arm], quantity)), (a, b) => (double)a - b),
            ];

        // The bootstrap's weights are independent from draw to draw, and average to the plain mean.
        var weighted = Changes(Estimand.Unadjusted, Quantity.Cost, 0);
        Assert.Equal(
            expected,
            weighted.Average(),
            4 * MathNet.Numerics.Statistics.Statistics.StandardDeviation(weighted) / Math.Sqrt(weighted.Length)
        );
        Assert.All(Changes(Estimand.Model, Quantity.Cost, 0), change => Assert.Equal(expected, change, 1e-3));
        Assert.All(Changes(Estimand.Model, Quantity.IncCost, 1), change => Assert.Equal(-expected, change, 1e-3));
        Assert.All(
            Changes(Estimand.Unadjusted, Quantity.Cost, 1).Concat(Changes(Estimand.Adjusted, Quantity.Qaly, 0)),
            change => Assert.Equal(0, change)
        );
        Assert.Equal(
            expected * people,
            shifted.Estimates.ImputedTotals[0].Sum() - plain.Estimates.ImputedTotals[0].Sum(),
            1e-3
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Shifted_estimands_are_those_of_the_shifted_data_by_their_definition(bool qalys)
    {
        // Blank some baselines and one-off costs too, which the shift must leave alone.
        var lines = File.ReadAllLines(small.Folder.Path("trial.csv")).Select(line => line.Split(',')).ToList();
        foreach (var cells in lines.Skip(1).Where(cells => cells[0].EndsWith('7')))
        {
            (cells[6], cells[8], cells[12]) = cells[2] == "0" ? ("", "", "") : (cells[6], cells[8], "");
        }

        File.WriteAllLines(small.Folder.Path("trial.csv"), lines.Select(cells => string.Join(',', cells)));
        string[] settings =
        [
            "model.variant=beta-gamma",
            "mnar.kind=shift",
            "mnar.factor.costs.all=1.5",
            "mnar.add.gp.control=-20",
            "mnar.add.utility.all=-0.2",
            "mnar.add.utility.control=0.1",
        ];
        var prepared = PreparedFit.Of(AnalysisFile.Load(small.Toml).Resolve(settings.Select(Override.Parse)));

        var shifted = prepared.Sample(new() { Chains = 4, Draws = 5 }, null, TestContext.Current.CancellationToken);

        for (var draw = 0; draw < 20; draw++)
        {
            var arms = prepared
                .Model.Arms.Select(
                    (arm, a) =>
                        People(
                            arm,
                            shifted.Posterior.EveryImputation!.Arms[a],
                            Economics.DrawWeights.Of(shifted, a, draw),
                            draw,
                            qalys
                        )
                )
                .ToList();
            var equal = arms.ConvertAll(arm => arm.ConvertAll(p => p with { W = 1 }));
            double[] unadjusted =
            [
                .. arms.Zip(equal, (own, plain) => Corrected(Mean(own, p => p.Y), Mean(plain, p => p.Y), slopes: 0)),
            ];
            double[] adjusted =
            [
                .. Adjusted(arms).Zip(Adjusted(equal), (own, plain) => Corrected(own, plain, slopes: 1)),
            ];
            var (quantity, tolerance) = qalys ? (Quantity.Qaly, 1e-5) : (Quantity.Cost, 1e-2);
            foreach (var (a, arm) in prepared.Model.Arms.Index())
            {
                Assert.Equal(
                    unadjusted[a],
                    Draws(shifted, new(Estimand.Unadjusted, arm.Name, quantity))[draw],
                    tolerance
                );
                Assert.Equal(adjusted[a], Draws(shifted, new(Estimand.Adjusted, arm.Name, quantity))[draw], tolerance);
            }

            Assert.Equal(
                adjusted[1] - adjusted[0],
                Draws(
                    shifted,
                    new(Estimand.Adjusted, prepared.Model.Arms[1].Name, qalys ? Quantity.IncQaly : Quantity.IncCost)
                )[draw],
                tolerance
            );
        }
    }

    private static List<double> Adjusted(List<List<Person>> arms)
    {
        var slope =
            arms.Sum(arm => arm.Sum(p => p.W * (p.X - Mean(arm, q => q.X)) * (p.Y - Mean(arm, q => q.Y))))
            / arms.Sum(arm => arm.Sum(p => p.W * Math.Pow(p.X - Mean(arm, q => q.X), 2)));
        return arms.ConvertAll(arm =>
            Mean(arm, p => p.Y) - slope * (Mean(arm, p => p.X) - Mean([.. arms.SelectMany(all => all)], p => p.X))
        );
    }

    private static float[] Draws(Fit fit, EstimandName name) =>
        fit.Estimates.Estimands.Single(estimand => estimand.Name == name).Draws;

    private static double Mean(List<Person> people, Func<Person, double> value) =>
        people.Sum(p => p.W * value(p)) / people.Sum(p => p.W);

    private static List<Person> People(ArmGraph arm, ArmImputations imputations, double[] weights, int draw, bool qalys)
    {
        var imputed = arm
            .MissingCells.Zip(imputations.Cells)
            .ToDictionary(cell => cell.First, cell => (double)cell.Second[draw]);
        double Value(string outcome, int visit, int person)
        {
            var node = arm.Nodes.ToList().FindIndex(node => node.Outcome.Name == outcome && node.Visit == visit);
            return !imputed.TryGetValue(new Cell(node, person), out var v) ? arm.Nodes[node].Values[person]
                : visit == 0 ? v
                : qalys ? Math.Clamp(v + (arm.Name == "control" ? 0.1 : -0.2), 0, 1)
                : Math.Max(0, 1.5 * v - (arm.Name == "control" ? 20 : 0));
        }

        return
        [
            .. Enumerable
                .Range(0, arm.People.Length)
                .Select(p =>
                    qalys
                        ? new Person(
                            weights[p],
                            Value("utility", 0, p),
                            (Value("utility", 0, p) + 2 * Value("utility", 1, p) + Value("utility", 2, p)) / 8
                        )
                        : new Person(
                            weights[p],
                            Value("gp", 0, p),
                            Value("gp", 1, p) + Value("gp", 2, p) + Value("intervention_cost", 0, p)
                        )
                ),
        ];
    }

    private sealed record Person(double W, double X, double Y);
}
