using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Phrasing;

namespace GpuCea.Exports.Documents;

/// <summary>The tables that describe a trial: what was answered, what was used, and the utilities.</summary>
internal sealed class TrialTables(Fit fit)
{
    private readonly IReadOnlyList<ArmGraph> arms = fit.Model.Arms;
    private readonly EconomicsSpec question = fit.Analysis.Economics;

    private string[] ByArm =>
        [.. arms.Select(arm => arm.Name), .. arms.Skip(1).Select(arm => Wording.Minus(arm.Name, arms[0].Name))];

    public PaperTable Completeness()
    {
        static PaperCell[] Counts(Node node) =>
            (node.Observed.Count(), node.Missing.Length) is var (seen, missing) && seen + missing > 0
                ? [PaperCell.Of(seen), PaperCell.Of(100.0 * seen / (seen + missing))]
                : [PaperCell.Of(0), PaperCell.Blank];
        var rows =
            from n in fit.Model.Outcomes.Where(outcome => !outcome.IsAnswer).SelectMany(fit.Model.NodesOf)
            let node = arms[0].Nodes[n]
            select (PaperCell[])[node.Outcome.Name, Month(node), .. arms.SelectMany(arm => Counts(arm.Nodes[n]))];
        return new(
            "Completeness",
            $"Completeness by arm and visit: people with a value, and their share of those {(fit.Trial.Died is null ? "randomised" : "alive")}.",
            [
                "Outcome",
                "Month",
                .. arms.SelectMany(arm => new[] { $"{arm.Name}, of {arm.People.Length}", $"{arm.Name}, %" }),
            ],
            [.. rows]
        );
    }

    public IEnumerable<PaperTable> Items()
    {
        var (cost, plain) = (
            Total.Cost(fit.Trial, question),
            Total.Cost(fit.Trial, question with { DiscountCosts = 0 })
        );
        var items = fit
            .Model.Outcomes.Where(outcome => outcome.IsCost && !question.Exclude.Contains(outcome.Name))
            .ToList();
        var counted = items.FindAll(item => item.Spec is CostSpec { UnitCost: not null });
        if (counted.Count > 0)
        {
            var uses = Means(
                counted.ConvertAll(item =>
                    plain with
                    {
                        Weight = (node, person) =>
                            node.Outcome.Name == item.Name ? plain.Weight(node, person) / item.Spec.Price : 0,
                    }
                ),
                _ => 2
            );
            yield return new(
                "Use",
                "Use of each item per person after baseline: unadjusted means (95% intervals), with missing values imputed.",
                ["Item", $"Unit cost{new Units(question).InBrackets}", .. ByArm],
                [
                    .. counted.Zip(uses, PaperCell[] (item, cells) =>
                        [item.Name, PaperCell.Of(item.Spec.Price, 2), .. cells]
                    ),
                ]
            );
        }

        var costs = Means([.. items.Select(item => cost.Part(item.Spec)), cost], ResultTables.MoneyDecimals);
        yield return new(
            "Costs",
            $"Cost{new Units(question).InBrackets} of each item per person after baseline: unadjusted means (95% intervals), with missing values imputed.",
            ["Item", .. ByArm],
            [
                .. items
                    .Select(item => item.Name)
                    .Append("Total")
                    .Zip(costs, PaperCell[] (name, cells) => [name, .. cells]),
            ]
        );
    }

    public PaperTable Utilities()
    {
        var benefit = Total.Benefit(fit.Trial, question);
        var visits = fit
            .Model.Outcomes.Where(outcome => outcome.IsUtility || outcome.IsMeasure)
            .SelectMany(fit.Model.NodesOf)
            .Select(n => arms[0].Nodes[n])
            .ToList();
        var means = Means(
            visits.ConvertAll(visit =>
                benefit with
                {
                    Weight = (node, _) => node.Outcome.Name == visit.Outcome.Name && node.Visit == visit.Visit ? 1 : 0,
                }
            ),
            _ => 3
        );
        return new(
            "Utilities",
            $"Outcomes by visit: unadjusted means (95% intervals), with missing values imputed{(fit.Trial.Died is null ? "" : " and the dead at 0")}.",
            ["Outcome", "Month", .. ByArm],
            [.. visits.Zip(means, PaperCell[] (visit, cells) => [visit.Outcome.Name, Month(visit), .. cells])]
        );
    }

    private static PaperCell Month(Node node) =>
        node.Month is { } month ? PaperCell.Of(month, double.IsInteger(month) ? 0 : 1) : "once";

    // By total: each arm's mean, and then each one's difference from control.
    private IEnumerable<PaperCell[]> Means(List<Total> totals, Func<Interval, int> decimals)
    {
        var data = fit.Completed();
        var estimator = new Estimator(data.Cells, question with { AdjustFor = [] }, data.Seed, totals);
        return from means in estimator.Means(data).Select(byEstimand => byEstimand[Estimand.Unadjusted])
            let intervals = means
                .Select(arm => Array.ConvertAll(arm, draw => (float)draw))
                .Concat(means.Skip(1).Select(arm => Estimator.Difference(arm, means[0])))
                .Select(draws => Interval.Of(draws))
                .ToList()
            select intervals.Select(interval => PaperCell.Of(interval, intervals.Min(decimals))).ToArray();
    }
}
