using GpuCea.Diagnostics;
using GpuCea.Models.Graph;
using MathNet.Numerics.Statistics;

namespace GpuCea.Economics.Research;

/// <summary>
/// The share of an increment's variance that is due to missing cells: Rubin's variance between imputations over the total.
/// For one outcome, every other outcome's cells stay at their posterior means.
/// </summary>
internal sealed record MissingInformation(string Arm, Quantity Quantity, string Outcome, double Share)
{
    public const string All = "all";

    public static List<MissingInformation> Of(Fit fit)
    {
        var (question, stored) = (Subgroup.Headline(fit.Analysis.Economics), fit.Assumed());
        var replay = new Replay(Array.ConvertAll(stored.Draws, fit.Posterior.Sampling.KeyOf), 1, new ChainLayout(1, stored.Draws.Length));
        float[] Filled(double value) => [.. Enumerable.Repeat((float)value, stored.Draws.Length)];
        var (ones, settled) = (Filled(1), stored.Arms.Select(arm => Array.ConvertAll(arm.Cells, draws => Filled(Draws.Mean(draws)))).ToList());

        IEnumerable<MissingInformation> Shares(Total total, Func<Outcome, bool> counts)
        {
            var estimator = new Estimator(fit.Trial, fit.Model, question, fit.Posterior.Sampling.Seed, [total]);
            foreach (var outcome in fit.Model.Outcomes.Where(counts).Append(null))
            {
                var sums = fit.Model.Arms.Select((arm, a) => estimator.Reduce(a, stored.Arms[a] with
                {
                    Cells = [.. arm.MissingCells.Select((cell, c) => outcome is null || arm.Nodes[cell.Node].Outcome == outcome ? stored.Arms[a].Cells[c] : settled[a][c])],
                    StoredWeights = [.. arm.People.Select(_ => ones)],
                }, replay)).ToList();
                var means = estimator.Means((arm, sum) => sums[arm][sum])[0][question.Estimand];
                foreach (var (a, arm) in fit.Model.Arms.Index().Skip(1))
                {
                    var sd = fit.Estimates.Estimands.First(each => each.Name == new EstimandName(question.Estimand, arm.Name, total.Increment)).Summary.Sd;
                    var between = Estimator.Difference(means[a], means[0]).Variance();
                    yield return new(arm.Name, total.Increment, outcome?.Name ?? All, sd > 0 ? Math.Min(between / (sd * sd), 1) : 0);
                }
            }
        }

        return
        [
            .. Shares(Total.Cost(fit.Trial, question), outcome => outcome.IsCost && !question.Exclude.Contains(outcome.Name)),
            .. Shares(Total.Benefit(fit.Trial, question), outcome => question.Effect is null ? outcome.IsUtility : outcome.Name == question.Effect),
        ];
    }
}
