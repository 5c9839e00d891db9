using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;

namespace GpuCea.Fitting;

/// <summary>What a reader must know of the question that was asked: above all, of any key in it that did less than it seems to.</summary>
internal sealed class QuestionFindings
{
    private readonly Trial trial;
    private readonly ModelGraph model;
    private readonly Analysis analysis;
    private readonly EconomicsSpec question;
    private readonly Counting counting;

    private QuestionFindings(Trial trial, ModelGraph model, Analysis analysis)
    {
        (this.trial, this.model, this.analysis, question) = (trial, model, analysis, analysis.Economics);
        counting = new Counting(model.Cells(trial), question);
    }

    public static List<Finding> Of(Trial trial, ModelGraph model, Analysis analysis)
    {
        var findings = new QuestionFindings(trial, model, analysis);
        return
        [
            .. Slips.Of(analysis, trial),
            .. QuestionFaults.Findings(trial, analysis),
            .. findings.IdleAssumption(),
            .. findings.Undiscounted(),
            .. findings.OneOffs(),
            .. findings.IdleKeys(),
            .. findings.ScaledDeathPeriods(),
        ];
    }

    private IEnumerable<Finding> IdleAssumption()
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
                        + "These are the results under missing at random, and no evidence of how far the decision depends on that."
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

    private IEnumerable<Finding> Undiscounted()
    {
        (bool IsLeft, string What, string Key)[] totals =
        [
            (counting.LeavesCostsUndiscounted, "costs", "discount_costs"),
            (counting.LeavesQalysUndiscounted, "QALYs", "discount_qalys"),
        ];
        if (Array.FindAll(totals, total => total.IsLeft) is [_, ..] left)
        {
            yield return Codes
                .Undiscounted.Says(
                    $"The totals cover {Units.Plain(Periods.MonthsCounted(trial, question))} months, and {Units.List(left.Select(total => total.What))} "
                        + $"are not discounted. Most funders want what falls after the first year to be: under [economics], set "
                        + $"{Units.List(left.Select(total => total.Key))} (0.035 for NICE's 3.5%)."
                )
                .About($"economics.{left[0].Key}")
                .SettledBy([.. left.Select(total => $"economics.{total.Key}=0.035")]);
        }
    }

    private IEnumerable<Finding> OneOffs()
    {
        List<string> names =
        [
            .. analysis.Counted.Where(outcome => outcome is CostSpec { Once: true }).Select(cost => cost.Name),
        ];
        string?[] set =
        [
            question.Horizon is null ? null : "the horizon",
            question.DiscountCosts > 0 ? "the discount rate" : null,
        ];
        if (names.Count > 0 && set.OfType<string>().ToList() is [_, ..] keys)
        {
            yield return Codes.OneOffInFull.Says(
                $"A one-off cost falls at baseline, so {Units.List(names)} {(names.Count == 1 ? "is" : "are")} counted in full, whatever {Units.List(keys)}. "
                    + "A cost that builds up over the follow-up must be given by visit."
            );
        }
    }

    private static Finding Idle(string key, string what, string why) =>
        Codes.IdleKey.Says($"{what}: {why}.").About(key);

    private static Finding Idle(string key, string why) => Idle(key, $"{key} changed nothing", why);

    private IEnumerable<Finding> IdleKeys()
    {
        bool IsIdle(EconomicsSpec without) => without != question && !counting.Changes(without);

        if (IsIdle(question with { DiscountCosts = 0 }))
        {
            yield return Idle("economics.discount_costs", "no counted cost falls after the first year");
        }

        if (question.DiscountQalys > 0 && !counting.DiscountsQalys)
        {
            var why = question.Effect is { } effect
                ? $"{effect} is taken as it is"
                : "no QALYs are counted after the first year";
            var changed = IsIdle(question with { DiscountQalys = 0 }) ? "nothing" : "only the life-years";
            yield return Idle("economics.discount_qalys", $"economics.discount_qalys changed {changed}", why);
        }

        if (IsIdle(question with { Horizon = null }))
        {
            yield return Idle("economics.horizon", "nothing is counted after it in any case");
        }

        if (IsIdle(question with { BeforeDeath = BeforeDeath.Line }))
        {
            yield return Idle("economics.before_death", "no counted QALYs run up to a death");
        }

        foreach (
            var item in question.Exclude.Where(item =>
                IsIdle(question with { Exclude = [.. question.Exclude.Except([item])] })
            )
        )
        {
            yield return Idle(
                "economics.exclude",
                $"{item} in economics.exclude changed nothing",
                "it has no cost to leave out"
            );
        }

        foreach (
            var column in question.AdjustFor.Where(name =>
                trial.Trait(name)!.Terms.All(term => term.Values.All(value => value == term.Values[0]))
            )
        )
        {
            yield return Idle(
                "economics.adjust_for",
                $"{column} in economics.adjust_for changed nothing",
                "it is the same for everyone"
            );
        }

        foreach (
            var item in analysis.Costs.Where(cost =>
                cost.Recall is not null && FollowUps(cost).All(period => period.Asked == period.Length)
            )
        )
        {
            yield return Idle(
                $"{item.Section}.recall",
                $"The recall of {item.Name} changed nothing",
                "it is the time between its visits"
            );
        }
    }

    // A last answer may well be a final admission, which scaling up would count more than once.
    private IEnumerable<Finding> ScaledDeathPeriods()
    {
        foreach (
            var item in analysis
                .Counted.OfType<CostSpec>()
                .Where(cost => cost.Recall is not null && trial.Died is not null)
        )
        {
            var followUp = trial.FollowUpOf(item);
            var scaled = trial
                .ValuesOf(item)
                .SelectMany(
                    (values, visit) =>
                        values.Where(
                            (value, person) =>
                                value > 0
                                && followUp.IsDeathPeriod(visit, person)
                                && followUp.PeriodOf(visit, person).Multiplier > 1
                        )
                )
                .Count();
            if (scaled > 0)
            {
                yield return Codes
                    .ScaledDeathPeriod.Says(
                        $"{item.Name} is scaled up from its recall to the time lived for {Units.Count(scaled, "person", "people")} who died in the period. "
                            + "If those answers hold a final admission, or cover the whole time, record them as an item with no recall."
                    )
                    .About($"{item.Section}.recall")
                    .Of(item.Name);
            }
        }
    }

    private IEnumerable<Period> FollowUps(CostSpec item)
    {
        var followUp = trial.FollowUpOf(item);
        return Enumerable
            .Range(0, followUp.Months.Count)
            .Where(followUp.IsAfterBaseline)
            .Select(followUp.PeriodOfSurvivors);
    }
}
