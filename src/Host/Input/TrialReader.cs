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
        var utilities = questionnaire.Utilities(analysis.Utility.Source.Slots[0]);
        var cleaning = new Cleaning(questionnaire, warnings);
        cleaning.Read(analysis.Costs);
        var outcomes = analysis.Costs.ToDictionary(cost => cost.Name, cost => cleaning.Total(cost.Source));
        outcomes[analysis.Utility.Name] = utilities.Values;

        // Left at init's stand-in, a unit cost would give results that look finished.
        if (analysis.Costs.Where(cost => cost.UnitCost == 1).Select(cost => cost.Name).ToList() is [_, ..] unpriced)
        {
            warnings.Add($"The unit cost is 1 for {Spelling.List(unpriced)}. Check that it has been filled in.");
        }

        var trial = new Trial(table.File, arms, roster.Months, roster.Ids, armOf, ReadCovariates(analysis, values, roster, warnings), outcomes);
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
        foreach (var outcome in analysis.Costs.Prepend<OutcomeSpec>(analysis.Utility))
        {
            columns.UnionWith([.. outcome.Source.Questions.SelectMany(question => question), .. outcome.Source.GateColumns, .. outcome.Covariates]);
        }

        return columns;
    }

    private static Dictionary<string, IReadOnlyList<CovariateColumn>> ReadCovariates(Analysis analysis, Values values, Roster roster, List<string> warnings)
    {
        var factors = analysis.Data.Factors.Select(factor => values.Table.Find(factor, "data.factors")).ToList();
        var covariates = new Dictionary<string, IReadOnlyList<CovariateColumn>>();
        foreach (var outcome in analysis.Costs.Prepend<OutcomeSpec>(analysis.Utility))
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
