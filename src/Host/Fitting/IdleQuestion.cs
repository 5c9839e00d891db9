using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Fitting;

/// <summary>Finds the keys of a question, or of its assumption, that did less than they seem to.</summary>
internal sealed class IdleQuestion(Trial trial, ModelGraph model, Analysis analysis, Counting counting)
{
    private readonly EconomicsSpec question = analysis.Economics;

    public IEnumerable<Finding> Assumption()
    {
        if (Moved.IsNothing(trial, model, analysis))
        {
            var why =
                analysis.Mnar is ReferenceBased
                    ? "outside the reference arm, no counted value is missing after a person's last visit"
                    : "no counted value that it applies to is missing";
            yield return Codes
                .MovedNothing.Says(
                    $"The assumption under [mnar] moved nothing, since {why}. "
                        + "These are the results under missing at random, "
                        + "and no evidence of how far the decision depends on that."
                )
                .About("mnar.kind");
        }
        else if (analysis.Shift is { } shift)
        {
            var moved = model
                .Arms.SelectMany(
                    (arm, a) =>
                        Moved
                            .CellsOf(trial, model, analysis with { Mnar = shift }, a)
                            .Select(cell => (arm.Nodes[cell.Node].Outcome, Arm: arm.Name))
                )
                .ToHashSet();
            foreach (var (key, values, idle) in new[] { ("factor", shift.Factor, 1), ("add", shift.Add, 0) })
            {
                var used = moved.Select(each => values.EntryFor(each.Outcome.Spec, each.Arm));
                foreach (var entry in values.Entries.Where(entry => entry.Value != idle || entry.Sd > 0).Except(used))
                {
                    var path = $"mnar.{key}.{entry!.Outcome}.{entry.Arm}";
                    yield return Idle(
                        path,
                        $"{path} changed nothing",
                        "no counted value there is missing, or a more specific key wins"
                    );
                }
            }
        }
    }

    public IEnumerable<Finding> Keys()
    {
        bool IsIdle(EconomicsSpec without) => without != question && !counting.Changes(without);

        if (IsIdle(question with { DiscountCosts = 0 }))
        {
            yield return Idle("economics.discount_costs", "no counted cost falls after the first year");
        }

        if (question.DiscountQalys > 0 && !counting.DiscountsQalys)
        {
            var why =
                question.Effect is not { } effect ? "no QALYs are counted after the first year"
                : question.Summary is MeasureSummary.Last ? $"{effect} is taken as it is"
                : $"no {effect} is counted after the first year";
            var changed = IsIdle(question with { DiscountQalys = 0 }) ? "nothing" : "only the life-years";
            yield return Idle("economics.discount_qalys", $"economics.discount_qalys changed {changed}", why);
        }

        if (IsIdle(question with { Horizon = null }))
        {
            yield return Idle("economics.horizon", "nothing is counted after it in any case");
        }

        if (IsIdle(question with { BeforeDeath = BeforeDeath.Line }))
        {
            var curve = question.Effect is null ? "QALYs run" : "curve runs";
            yield return Idle("economics.before_death", $"no counted {curve} up to a death");
        }

        // With deaths, a sum decides which cells there are, whatever the effect.
        bool HasIdleSummary(MeasureSpec measure) =>
            measure.Summary is not MeasureSummary.Last
            && measure.Name != question.Effect
            && !(measure.Accrues && trial.Died is not null);
        foreach (var measure in analysis.Measures.Where(HasIdleSummary))
        {
            yield return Idle($"{measure.Section}.summary", $"economics.effect does not name {measure.Name}");
        }

        bool IsIdleExclusion(string item) => IsIdle(question with { Exclude = [.. question.Exclude.Except([item])] });
        foreach (var item in question.Exclude.Where(IsIdleExclusion))
        {
            yield return Idle(
                "economics.exclude",
                $"{item} in economics.exclude changed nothing",
                "it has no cost to leave out"
            );
        }

        foreach (var column in question.AdjustFor.Where(IsSameForAll))
        {
            yield return Idle(
                "economics.adjust_for",
                $"{column} in economics.adjust_for changed nothing",
                "it is the same for everyone"
            );
        }

        foreach (var item in analysis.Costs.Where(HasIdleRecall))
        {
            yield return Idle(
                $"{item.Section}.recall",
                $"The recall of {item.Name} changed nothing",
                "it is the time between its visits"
            );
        }
    }

    private static Finding Idle(string key, string what, string why) =>
        Codes.IdleKey.Says($"{what}: {why}.").About(key);

    private static Finding Idle(string key, string why) => Idle(key, $"{key} changed nothing", why);

    private bool IsSameForAll(string column) =>
        trial.Trait(column)!.Terms.All(term => term.Values.All(value => value == term.Values[0]));

    private bool HasIdleRecall(CostSpec item)
    {
        var followUp = trial.FollowUpOf(item);
        var periods = Enumerable
            .Range(0, followUp.Months.Count)
            .Where(followUp.IsAfterBaseline)
            .Select(followUp.PeriodOfSurvivors);
        return item.Recall is not null && periods.All(period => period.Asked == period.Length);
    }
}
