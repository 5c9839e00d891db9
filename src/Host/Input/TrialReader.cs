using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input;

/// <summary>From an analysis's data file to its checked and cleaned trial.</summary>
internal static class TrialReader
{
    public static TrialData Read(Analysis analysis) => Read(analysis, everyColumn: false).Data;

    /// <summary>The trial, with the cells and the people that it was read from.</summary>
    public static (TrialData Data, Values Values, Roster Roster) Read(Analysis analysis, bool everyColumn)
    {
        var data = analysis.Data;
        var bytes = Paths.Read(data.File, Limits.FileBytes);
        var sha256 = Sha256.Hex(bytes);
        var table = DataFile.Read(bytes, new TableRequest(data.File, ColumnsOf(analysis)) { EveryColumn = everyColumn, Sheet = data.Sheet, Encoding = data.Encoding });
        List<string> warnings = [.. table.Warnings];
        var values = new Values(table, data.Missing, data.Decimal);
        var roster = new Roster(values, data);
        var (arms, armOf) = Arms.Read(values, roster, data);
        Limits.Require(table.File, (long)roster.Ids.Count * roster.Months.Count * (1 + analysis.Costs.Sum(cost => cost.Source.Questions.Count())), Limits.Cells, "cells");

        var questionnaire = new Questionnaire(values, roster, data, warnings);
        var utilities = questionnaire.Utilities(analysis.Utility!.Source.Slots[0]);
        var cleaning = new Cleaning(questionnaire, warnings);
        cleaning.Read(analysis.Costs);
        var outcomes = analysis.Costs.ToDictionary(cost => cost.Name, cost => cleaning.Total(cost.Source)[(cost.Timing.SkipsBaseline ? 1 : 0)..]);
        outcomes[analysis.Utility.Name] = utilities.Values;

        var trial = new Trial(table.File, arms, roster.Months, roster.Ids, armOf, ReadCovariates(analysis, values, roster, warnings), outcomes);
        warnings.AddRange(Doubts(analysis, trial));
        var lowest = utilities.Values.Min(visit => visit.Min(value => double.IsNaN(value) ? 1 : value));
        var read = new TrialData(trial, [.. warnings.Distinct()], cleaning.Changes, sha256)
        {
            LowestUtility = questionnaire.First(utilities, value => value == lowest),
            Fractions = analysis.Costs.ToDictionary(
                cost => cost.Name,
                cost => cleaning.AnswersOf(cost.Source).Select(answers => questionnaire.First(answers, value => value % 1 > 0)).FirstOrDefault(found => found is not null)),
        };
        read.Check(analysis);
        return (read, values, roster);
    }

    /// <summary>Every column that the analysis names.</summary>
    public static HashSet<string> ColumnsOf(Analysis analysis)
    {
        var columns = new HashSet<string>([analysis.Data.Id, analysis.Data.Arm, analysis.Data.Time ?? analysis.Data.Id, .. analysis.Data.Factors], StringComparer.OrdinalIgnoreCase);
        foreach (var outcome in analysis.Outcomes)
        {
            columns.UnionWith([.. outcome.Source.Questions.SelectMany(question => question), .. outcome.Source.GateColumns, .. outcome.Covariates]);
        }

        return columns;
    }

    // Slips in an analysis that would give results that look finished.
    private static IEnumerable<string> Doubts(Analysis analysis, Trial trial)
    {
        if (analysis.Costs.Where(cost => cost.UnitCost == 1).Select(cost => cost.Name).ToList() is [_, ..] unpriced)
        {
            yield return $"The unit cost is 1 for {Spelling.List(unpriced)}. Check that it has been filled in.";
        }

        if (trial.Months[0] > 0)
        {
            yield return FormattableString.Invariant($"The first visit, at month {trial.Months[0]}, is taken as baseline: its costs are not counted, and QALYs start there. ")
                + "If there was an earlier visit, add it; an item that it did not ask takes baseline = false.";
        }

        foreach (var cost in analysis.Costs)
        {
            if (trial.MonthsOf(cost)[0] == trial.Months[0] && trial.Outcomes[cost.Name] is [var baseline, _, ..] visits && baseline.Any(value => value > 0) && !visits.Skip(1).Any(visit => visit.Any(value => value > 0)))
            {
                yield return $"{cost.Name} is above zero only at baseline, whose costs are not counted, so it adds nothing to the totals. "
                    + "If it is a one-off cost, such as the intervention's, give it once = true and leave it blank on people's later rows.";
            }
        }
    }

    private static Dictionary<string, IReadOnlyList<CovariateColumn>> ReadCovariates(Analysis analysis, Values values, Roster roster, List<string> warnings)
    {
        var factors = analysis.Data.Factors.Select(factor => values.Table.Find(factor, "data.factors")).ToList();
        var covariates = new Dictionary<string, IReadOnlyList<CovariateColumn>>();
        foreach (var outcome in analysis.Outcomes)
        {
            foreach (var name in outcome.Covariates.Where(name => !covariates.ContainsKey(name)))
            {
                var column = values.Table.Find(name, $"the covariates list of {outcome.Name}");
                covariates[name] = Covariates.Read(values, roster, column, name, factors.Contains(column), warnings);
            }
        }

        return covariates;
    }
}
