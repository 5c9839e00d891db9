using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Sampling;
using GpuCea.Tests.Economics;
using GpuCea.Tests.Runs;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Tests.Properties;

/// <summary>Holds a fit's draws to the <see cref="Reckoning"/>, on random mixtures of designs and questions.</summary>
public sealed class ReckoningTests
{
    // So few that every draw's completed data are kept.
    internal static readonly SamplerSettings Glance = new()
    {
        Backend = "simd",
        Chains = 8,
        Warmup = 40,
        Draws = 8,
        Threads = 1,
    };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_estimand_is_least_squares_on_the_totals_of_the_definitions(int seed)
    {
        using var trial = new RandomTrial(seed);
        var question = new RandomQuestion(trial, seed);

        var fit = trial.Fit("run", Glance, question.Settings);

        foreach (var draw in (int[])[0, 37])
        {
            var whole = Check(trial, question, fit, fit.Estimates.Estimands, draw, question.Picks);
            var (estimand, sign) = (
                question.IsAdjusted ? Estimand.Adjusted : Estimand.Unadjusted,
                question.LowerIsBetter ? -1 : 1
            );
            var (cost, benefit) = (
                whole[(estimand, Quantity.Cost)],
                whole[(estimand, question.CountsScore ? Quantity.Effect : Quantity.Qaly)]
            );
            var netBenefit = question.Threshold * sign * (benefit[1] - benefit[0]) - (cost[1] - cost[0]);
            var found = CostEffectiveness.Of(fit).Increments[0].NetBenefits(fit.Analysis.Economics.Thresholds.Single())[
                draw
            ];
            Assert.Equal(netBenefit, found, 1e-4 * (question.Threshold * Math.Abs(benefit[0]) + Math.Abs(cost[0])));

            var subgroups = Subgroup.Of(fit);
            Assert.Equal(question.SplitsBySex ? 2 : 0, subgroups.Count);
            subgroups.ForEach(subgroup =>
                Check(trial, question, fit, subgroup.Estimands, draw, person =>
                    question.Picks(person) && $"{person.Sex}" == subgroup.Level
                )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_complete_case_is_one_whose_totals_need_no_imputation_but_for_the_period_of_their_death(int seed)
    {
        using var trial = new RandomTrial(seed);
        var question = new RandomQuestion(trial, seed);
        var fit = trial.Fit("run", Glance with { Warmup = 1 }, question.EconomicsSettings);
        bool IsComplete(Participant person)
        {
            // Anything that is owed and missing spoils the sum.
            bool Accrues(string outcome) =>
                trial.Items.Any(item => item.Name == outcome) || (outcome == RandomTrial.Score && trial.SumsScore);
            double Imputed(string outcome, double month) =>
                month > 0 && person.Died <= month && Accrues(outcome) ? 0 : double.NaN;
            var totals = new Reckoning(trial, question, person, Imputed);
            return !double.IsNaN(
                totals.Cost + totals.Benefit + (question.IsAdjusted ? totals.BaselineCost + totals.BaselineBenefit : 0)
            );
        }

        var found = CompleteCases.Of(fit.Trial, fit.Model, fit.Analysis.Economics);

        Assert.Equal(
            trial.Arms.Select(
                (_, arm) =>
                    trial.People.Count(person => person.Arm == arm && question.Picks(person) && IsComplete(person))
            ),
            found.People
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_persons_rows_of_the_ledger_sum_to_the_mean_of_their_totals(int seed)
    {
        using var trial = new RandomTrial(seed);
        var question = new RandomQuestion(trial, seed);
        var fit = trial.Fit("run", Glance with { Chains = 2, Draws = 4 }, question.Settings);
        SavedRun
            .Open(trial.Folder("run"))
            .Export("ledger", trial.Folder("ledger.csv"), cancellation: TestContext.Current.CancellationToken);

        var ledger = SmallAnalysis
            .Rows(trial.Folder("ledger.csv"))
            .ToLookup(
                row => (row["person"], IsCost: row["unit_cost"] != ""),
                row => SmallAnalysis.Number(row["amount"])
            );
        var draws = fit.Posterior.Imputations.Draws.SelectMany(draw => People(trial, question, fit, draw, _ => true));
        Assert.Equal(2 * trial.People.Length, ledger.Count);
        Assert.All(draws.GroupBy(each => $"{each.Person.Id}", each => each.Totals), totals =>
        {
            var (cost, benefit) = (totals.Average(each => each.Cost), totals.Average(each => each.Benefit));
            Assert.Equal(cost, ledger[(totals.Key, true)].Sum(), 1e-5 * (1000 + Math.Abs(cost)));
            Assert.Equal(benefit, ledger[(totals.Key, false)].Sum(), 1e-5 * (1 + Math.Abs(benefit)));
        });
    }

    private static Dictionary<(Estimand, Quantity), double[]> Check(
        RandomTrial trial,
        RandomQuestion question,
        Fit fit,
        IReadOnlyList<Variable<EstimandName>> estimands,
        int draw,
        Func<Participant, bool> counts
    )
    {
        var people = People(trial, question, fit, draw, counts);
        List<(
            Quantity Mean,
            Quantity Increment,
            Func<Reckoning, double> Total,
            Func<Reckoning, double> Baseline
        )> totals =
        [
            (Quantity.Cost, Quantity.IncCost, each => each.Cost, each => each.BaselineCost),
            question.CountsScore
                ? (Quantity.Effect, Quantity.IncEffect, each => each.Benefit, each => each.BaselineBenefit)
                : (Quantity.Qaly, Quantity.IncQaly, each => each.Benefit, each => each.BaselineBenefit),
        ];
        if (trial.HasDeaths)
        {
            totals.Add((Quantity.LifeYears, Quantity.IncLifeYears, each => each.LifeYears, _ => 0));
        }

        var expected = new Dictionary<(Estimand, Quantity), double[]>();
        foreach (
            var (total, estimand) in totals.SelectMany(total =>
                new[] { (total, Estimand.Adjusted), (total, Estimand.Unadjusted) }
            )
        )
        {
            Func<Weighted, double>[] covariates =
                estimand is Estimand.Unadjusted
                    ? []
                    : [each => total.Baseline(each.Totals), each => question.AdjustsForAge ? each.Person.Age : 0];
            var means = expected[(estimand, total.Mean)] = CorrectedMeans(
                people,
                trial.Arms.Length,
                each => total.Total(each.Totals),
                covariates
            );
            double Found(int arm, Quantity quantity) =>
                estimands.Single(each => each.Name == new EstimandName(estimand, trial.Arms[arm], quantity)).Draws[
                    draw
                ];

            var tolerance = 1e-4 * people.Max(each => Math.Abs(total.Total(each.Totals)));
            Assert.All(Enumerable.Range(0, means.Length), arm =>
                Assert.Equal(means[arm], Found(arm, total.Mean), tolerance)
            );
            Assert.All(Enumerable.Range(1, means.Length - 1), arm =>
                Assert.Equal(means[arm] - means[0], Found(arm, total.Increment), tolerance)
            );
        }

        return expected;
    }

    private static List<Weighted> People(
        RandomTrial trial,
        RandomQuestion question,
        Fit fit,
        int draw,
        Func<Participant, bool> counts
    )
    {
        Participant Of(int inTrial) => trial.People.Single(person => $"{person.Id}" == fit.Trial.Ids[inTrial]);

        var (people, stored) = (new List<Weighted>(), Array.IndexOf(fit.Posterior.Imputations.Draws, draw));
        foreach (var (a, arm) in fit.Model.Arms.Index())
        {
            var weights = DrawWeights.Of(fit, a, draw, inTrial => counts(Of(inTrial)));
            var imputed = arm
                .MissingCells.Zip(fit.Posterior.Imputations.Arms[a].Cells)
                .ToDictionary(
                    each =>
                        (
                            each.First.Person,
                            arm.Nodes[each.First.Node].Outcome.Name,
                            arm.Nodes[each.First.Node].Month ?? 0
                        ),
                    each => each.Second[stored]
                );
            people.AddRange(
                arm.People.Select(Of)
                    .Select(
                        (person, own) =>
                            new Weighted(
                                person,
                                weights[own],
                                new Reckoning(trial, question, person, (outcome, month) =>
                                    imputed[(own, outcome, month)]
                                )
                            )
                    )
            );
        }

        return people.FindAll(each => counts(each.Person));
    }

    // As the manual defines the correction for small samples.
    private static double[] CorrectedMeans(
        List<Weighted> people,
        int arms,
        Func<Weighted, double> total,
        Func<Weighted, double>[] covariates
    )
    {
        var equal = people.ConvertAll(each => each with { Weight = 1 });
        var plain = Means(equal, arms, total, covariates, equal);
        var own = Means(people, arms, total, covariates, equal);
        var shared = Means(people, arms, total, covariates, people)[0] - own[0];
        var slopes = covariates.Count(covariate => people.Select(covariate).Distinct().Count() > 1);
        double[] sizes = [.. plain.Select((_, arm) => people.Count(each => each.Person.Arm == arm))];
        double Factor(double m)
        {
            var left = m - 1 - slopes * m / people.Count;
            var freedom = left * (1 + m * (sizes.Sum(size => 1 / size) - 1 / m) / (arms - 1));
            return Math.Sqrt((m + 1) / left * freedom / (freedom - 2.4));
        }

        var common = sizes.Sum(m => m * Factor(m)) / people.Count;
        return [.. sizes.Select((m, arm) => plain[arm] + Factor(m) * (own[arm] - plain[arm]) + common * shared)];
    }

    // Weighted least squares on the arms and the covariates that vary, read at their means under some weights.
    private static double[] Means(
        List<Weighted> people,
        int arms,
        Func<Weighted, double> total,
        Func<Weighted, double>[] covariates,
        List<Weighted> readAt
    )
    {
        var columns = Enumerable
            .Range(0, arms)
            .Select(arm => people.ConvertAll(each => each.Person.Arm == arm ? 1.0 : 0))
            .ToList();
        foreach (
            var values in covariates
                .Select(covariate => people.Select(covariate).ToList())
                .Where(values => values.Distinct().Count() > 1)
        )
        {
            var centre =
                values.Zip(readAt, (value, each) => value * each.Weight).Sum() / readAt.Sum(each => each.Weight);
            columns.Add(values.ConvertAll(value => value - centre));
        }

        var roots = Matrix<double>.Build.DenseOfDiagonalArray([.. people.Select(each => Math.Sqrt(each.Weight))]);
        var design = roots * Matrix<double>.Build.DenseOfColumns(columns);
        return [.. design.QR().Solve(roots * Vector<double>.Build.DenseOfEnumerable(people.Select(total))).Take(arms)];
    }

    private sealed record Weighted(Participant Person, double Weight, Reckoning Totals);
}
