using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Fits;

/// <summary>The tables that describe a trial: what was answered, what was used, and the utilities.</summary>
internal sealed class TrialTables(Fit fit)
{
    private const string Imputed = "unadjusted means (95% credible intervals), with missing values imputed";

    private readonly IReadOnlyList<ArmGraph> arms = fit.Model.Arms;
    private readonly EconomicsSpec question = fit.Analysis.Economics;
    private readonly Units units = new(fit.Analysis.Economics);

    private string[] ByArm =>
        [.. arms.Select(arm => arm.Name), .. arms.Skip(1).Select(arm => Wording.Minus(arm.Name, arms[0].Name))];

    public IEnumerable<Table> All()
    {
        List<Outcome> items =
        [
            .. fit.Model.Outcomes.Where(each => each.IsCost && !question.Exclude.Contains(each.Name)),
        ];
        yield return Completeness();
        if (items.FindAll(item => item.Spec is CostSpec { UnitCost: not null }) is [_, ..] priced)
        {
            yield return Use(priced);
        }

        yield return Costs(items);
        yield return Utilities();
    }

    private Table Completeness()
    {
        static Entry[] Counts(Node node)
        {
            var (seen, missing) = (node.Observed.Count(), node.Missing.Length);
            return [Entries.Count(seen), seen + missing > 0 ? Entries.Proportion((double)seen / (seen + missing)) : ""];
        }

        Row Row(int n)
        {
            var node = arms[0].Nodes[n];
            return new([node.Outcome.Name, Entries.Month(node.Month), .. arms.SelectMany(arm => Counts(arm.Nodes[n]))]);
        }

        var byArm = arms.SelectMany(arm => new[] { $"{arm.Name}, of {arm.People.Length}", $"{arm.Name}, %" });
        var owing = fit.Trial.Died is null ? "randomised" : "alive";
        return new(
            $"Completeness by arm and visit: people with a value, and their share of those {owing}.",
            1,
            ["Outcome", "Month", .. byArm],
            [.. fit.Model.Outcomes.Where(outcome => !outcome.IsAnswer).SelectMany(fit.Model.NodesOf).Select(Row)]
        )
        {
            Name = "Completeness",
        };
    }

    private Table Use(List<Outcome> priced)
    {
        var plain = Total.Cost(fit.Trial, question with { DiscountCosts = 0 });
        Total Uses(Outcome item) =>
            plain with
            {
                Weight = (node, person) =>
                    node.Outcome.Name == item.Name ? plain.Weight(node, person) / item.Spec.Price : 0,
            };

        Row Row(Outcome item, List<Interval> means) =>
            new([item.Name, Entry.Of(item.Spec.Price, units.WithPence), .. Written(means, new Notation(2))]);

        return new(
            $"Use of each item per person after baseline: {Imputed}.",
            1,
            ["Item", new Headings(units).InMoney("Unit cost"), .. ByArm],
            [.. priced.Zip(Means(priced.ConvertAll(Uses)), Row)]
        )
        {
            Name = "Use",
        };
    }

    private Table Costs(List<Outcome> items)
    {
        // A row has the precision of its largest amounts.
        Row Row(string name, List<Interval> means) =>
            new([name, .. Written(means, means.Select(units.NotationFor).MinBy(notation => notation.Decimals)!)]);

        var cost = Total.Cost(fit.Trial, question);
        var means = Means([.. items.Select(item => cost.Part(item.Spec)), cost]);
        return new(
            $"Cost{units.InBrackets} of each item per person after baseline: {Imputed}.",
            1,
            ["Item", .. ByArm],
            [.. items.Select(item => item.Name).Append("Total").Zip(means, Row)]
        )
        {
            Name = "Costs",
        };
    }

    private Table Utilities()
    {
        var benefit = Total.Benefit(fit.Trial, question);
        Total At(Node visit) =>
            benefit with
            {
                Weight = (node, _) => node.Outcome.Name == visit.Outcome.Name && node.Visit == visit.Visit ? 1 : 0,
            };

        static Row Row(Node visit, List<Interval> means) =>
            new([visit.Outcome.Name, Entries.Month(visit.Month), .. Written(means, new Notation(3))]);

        var outcomes = fit.Model.Outcomes.Where(outcome => outcome.IsUtility || outcome.IsMeasure);
        List<Node> visits = [.. outcomes.SelectMany(fit.Model.NodesOf).Select(n => arms[0].Nodes[n])];
        return new(
            $"Outcomes by visit: {Imputed}{(fit.Trial.Died is null ? "" : " and the dead at 0")}.",
            1,
            ["Outcome", "Month", .. ByArm],
            [.. visits.Zip(Means(visits.ConvertAll(At)), Row)]
        )
        {
            Name = "Utilities",
        };
    }

    private static IEnumerable<Entry> Written(List<Interval> means, Notation notation) =>
        means.Select(mean => Entries.Of(mean, notation));

    // By total: each arm's mean, and then each one's difference from control.
    private IEnumerable<List<Interval>> Means(List<Total> totals)
    {
        var data = fit.Completed();
        var estimator = new Estimator(data, question with { AdjustFor = [] }, totals);
        foreach (var byEstimand in estimator.Means(data))
        {
            var means = byEstimand[Estimand.Unadjusted];
            var own = means.Select(arm => Array.ConvertAll(arm, draw => (float)draw));
            var differences = means.Skip(1).Select(arm => Estimator.Difference(arm, means[0]));
            yield return [.. own.Concat(differences).Select(draws => Interval.Of(draws))];
        }
    }
}
