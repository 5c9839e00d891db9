using GpuCea.Diagnostics;
using GpuCea.Models.Graph;
using GpuCea.Sampling;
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
        var replay = new Replay(
            Array.ConvertAll(stored.Draws, fit.Posterior.Sampling.KeyOf),
            1,
            new ChainLayout(1, stored.Draws.Length)
        );
        float[] Filled(double value) => [.. Enumerable.Repeat((float)value, stored.Draws.Length)];
        var (ones, settled) = (
            Filled(1),
            stored.Arms.Select(arm => Array.ConvertAll(arm.Cells, draws => Filled(Draws.Mean(draws)))).ToList()
        );

        IEnumerable<MissingInformation> Shares(Total total, Func<Outcome, bool> counts)
        {
            var estimator = new Estimator(fit.Trial, fit.Model, question, fit.Posterior.Sampling.Seed, [total]);
            List<float[]> Increments(Func<int, ArmImputations> completed)
            {
                var sums = fit.Model.Arms.Select((_, a) => estimator.Reduce(a, completed(a), replay)).ToList();
                var means = estimator.Means((arm, sum) => sums[arm][sum])[0][question.Estimand];
                return [.. means.Skip(1).Select(arm => Estimator.Difference(arm, means[0]))];
            }

            List<float[]> Unweighted(Outcome? varying) =>
                Increments(a =>
                    stored.Arms[a] with
                    {
                        Cells =
                        [
                            .. fit
                                .Model.Arms[a]
                                .MissingCells.Select(
                                    (cell, c) =>
                                        varying is null || fit.Model.Arms[a].Nodes[cell.Node].Outcome == varying
                                            ? stored.Arms[a].Cells[c]
                                            : settled[a][c]
                                ),
                        ],
                        StoredWeights = [.. fit.Model.Arms[a].People.Select(_ => ones)],
                    }
                );

            // Both variances come from the same draws, so that one enormous imputation counts in both or in neither.
            var all = Unweighted(null);
            var variances = Increments(a => stored.Arms[a])
                .Zip(all, (weighted, plain) => plain.Variance() + weighted.Zip(plain, (w, p) => w - p).Variance())
                .ToList();
            return from outcome in fit.Model.Outcomes.Where(counts).Append(null)
                from arm in (outcome is null ? all : Unweighted(outcome)).Index()
                let variance = variances[arm.Index]
                select new MissingInformation(
                    fit.Model.Arms[arm.Index + 1].Name,
                    total.Increment,
                    outcome?.Name ?? All,
                    variance > 0 ? Math.Min(arm.Item.Variance() / variance, 1) : 0
                );
        }

        return
        [
            .. Shares(Total.Cost(fit.Trial, question), outcome =>
                outcome.IsCost && !question.Exclude.Contains(outcome.Name)
            ),
            .. Shares(Total.Benefit(fit.Trial, question), outcome =>
                question.Effect is null ? outcome.IsUtility : outcome.Name == question.Effect
            ),
        ];
    }
}
