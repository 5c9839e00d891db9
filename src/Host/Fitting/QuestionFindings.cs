using GpuCea.Economics;
using GpuCea.Input;
using GpuCea.Input.Rules;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;

namespace GpuCea.Fitting;

/// <summary>What a reader must know of the question that was asked.</summary>
internal sealed class QuestionFindings(Trial trial, Analysis analysis, Counting counting)
{
    private readonly EconomicsSpec question = analysis.Economics;

    public static List<Finding> Of(Trial trial, ModelGraph model, Analysis analysis)
    {
        var counting = new Counting(model.Cells(trial), analysis.Economics);
        var findings = new QuestionFindings(trial, analysis, counting);
        var idle = new IdleQuestion(trial, model, analysis, counting);
        return
        [
            .. Slips.Of(analysis, trial),
            .. QuestionFaults.Findings(trial, analysis),
            .. findings.PartOfTrial(model),
            .. idle.Assumption(),
            .. findings.Undiscounted(),
            .. findings.OneOffs(),
            .. idle.Keys(),
            .. findings.ScaledDeathPeriods(),
            .. FewUsers.Findings(trial, model, analysis),
            .. LabelRules.Findings(trial, analysis),
        ];
    }

    private IEnumerable<Finding> PartOfTrial(ModelGraph model)
    {
        if (question.Only is not { } name)
        {
            yield break;
        }

        var blank = trial.Trait(name)!.Blank.Length;
        var isKnown = model.Outcomes.All(outcome =>
            outcome.CovariatesUnder(analysis).Contains(name, StringComparer.OrdinalIgnoreCase)
        );
        var message = Wording.Sentences(
            ResultWording.Among(trial, question, trial.LabelsUnder(analysis)),
            blank == 0 ? "" : $"It is blank for {Units.Count(blank, "person", "people")}, left out too.",
            isKnown ? "" : $"Missing values are imputed from the whole arm, by a model that does not know {name}."
        );
        yield return Codes.NotRandomised.Says(message).About(NamedColumns.Only).Of(name);
    }

    private IEnumerable<Finding> Undiscounted()
    {
        (bool IsLeft, string What, string Key)[] totals =
        [
            (counting.LeavesCostsUndiscounted, "costs", "discount_costs"),
            (counting.LeavesQalysUndiscounted, question.Effect is null ? "QALYs" : "effects", "discount_qalys"),
        ];
        if (Array.FindAll(totals, total => total.IsLeft) is [_, ..] left)
        {
            var months = Units.Plain(Periods.MonthsCounted(trial, question));
            var message =
                $"The totals cover {months} months, "
                + $"and {Units.List(left.Select(total => total.What))} are not discounted. "
                + "Most funders want what falls after the first year to be: under [economics], "
                + $"set {Units.List(left.Select(total => total.Key))} (0.035 for NICE's 3.5%).";
            yield return Codes
                .Undiscounted.Says(message)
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
                $"A one-off cost falls at baseline, so {Units.List(names)} {(names.Count == 1 ? "is" : "are")} "
                    + $"counted in full, whatever {Units.List(keys)}. "
                    + "A cost that builds up over the follow-up must be given by visit."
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
                        $"{item.Name} is scaled up from its recall to the time lived for "
                            + $"{Units.Count(scaled, "person", "people")} who died in the period. "
                            + "If those answers hold a final admission, or cover the whole time, "
                            + "record them as an item with no recall."
                    )
                    .About($"{item.Section}.recall")
                    .Of(item.Name);
            }
        }
    }
}
