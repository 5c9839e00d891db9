using System.Text;
using GpuCea.Inspection;
using GpuCea.Models.Analyses;
using GpuCea.Reports;
using static GpuCea.Inspection.InspectionWording;

namespace GpuCea.Cli;

/// <summary>An inspection for the terminal.</summary>
internal sealed class InspectionText
{
    private const int LongestCell = 22;
    private const int MostRatios = 30;

    private readonly StringBuilder text = new();

    public static string Of(TrialInspection inspection) => new InspectionText().Write(inspection);

    private string Write(TrialInspection inspection)
    {
        var trial = inspection.Trial;
        text.Append(ResultsText.Wrap(Design(inspection))).Append(ResultsText.Wrap(Summary(inspection)));
        Table("Questionnaires", 1, ["arm", "month", "complete", "some missing", "all missing"], inspection.Visits.Select(visit => (string[])
            [visit.Arm, Month(visit.Month), OutOf(visit.Complete, visit.People), OutOf(visit.ItemLevel, visit.People), OutOf(visit.WholeQuestionnaire, visit.People)]));
        List("Complete cases", inspection.CompleteCases.Select(cases =>
            $"{cases.Outcomes}: {string.Join(", ", cases.ByArm.Select((count, arm) => $"{trial.Arms[arm]} {OutOf(count, Completeness.People(trial, arm).Count())}"))}"));

        Table("Items", 3, ["item", "holds", "advice", "month", "missing", "zeros"], inspection.Items.SelectMany(item => item.Visits.Select((visit, v) => (string[])
        [
            .. v == 0 ? [item.Outcome.Name, Holds(item), item.Advice] : (string[])["", "", ""],
            Month(visit.Month), Units.Share(visit.Missing), item.Outcome is UtilitySpec ? "" : Units.Share(visit.Zeros),
        ])));
        text.Append(ResultsText.Wrap(Criteria + UnpricedCounts(inspection), 2));
        List("Cleaned", [.. Cleaning(inspection)]);
        if (inspection.Models.Count > 0)
        {
            Ratios(inspection);
            List("Covariates worth adding, if measured before randomisation", Suggestions(inspection));
        }

        List("Notes on the model", inspection.Notes);
        return text.AppendLine().Append(ResultsText.Wrap(Readiness(inspection))).ToString();
    }

    private void Ratios(TrialInspection inspection)
    {
        var marked = (from model in inspection.Models
                      from ratio in model.Associations.SelectMany(association => association.Ratios)
                      where StandsOut(ratio)
                      select (Model: model, Ratio: ratio)).ToList();
        if (marked.Count == 0)
        {
            List("Odds of being missing", ["Every 95% interval includes 1."]);
            return;
        }

        var shown = marked.OrderBy(row => row.Ratio.Slope.Separated).Take(MostRatios).ToList();
        Table($"Odds of being missing, where the 95% interval excludes 1{(marked.Count > shown.Count ? $" ({shown.Count} of {marked.Count})" : "")}", 2, ["item", "term", "month", "odds ratio", "95% interval"],
            shown.Select(row => (string[])[row.Model.Outcome.Name, row.Ratio.Term, Month(row.Model.Month), Ratio(row.Ratio), Interval(row.Ratio)?.Trim('(', ')') ?? ""]));
        if (shown.Exists(row => row.Ratio.Slope.Separated))
        {
            text.Append(ResultsText.Wrap("Separation: the term predicts some people's missingness perfectly, as happens when few are missing, and has no finite odds ratio.", 2));
        }
    }

    private void List(string heading, IEnumerable<string> lines)
    {
        if (string.Concat(lines.Select(line => ResultsText.Wrap(line, 2))) is not "" and var body)
        {
            text.AppendLine().AppendLine(heading).Append(body);
        }
    }

    private void Table(string heading, int labelColumns, string[] header, IEnumerable<string[]> rows)
    {
        List<string[]> cells = [.. rows.Prepend(header).Select(row => Array.ConvertAll(row, cell => (cell.Length > LongestCell ? $"{cell[..(LongestCell - 9)]}..{cell[^7..]}" : cell).Replace('–', '-')))];
        int[] widths = [.. header.Select((_, column) => cells.Max(row => row[column].Length))];
        text.AppendLine().AppendLine(heading);
        foreach (var row in cells)
        {
            text.AppendLine(string.Concat(row.Select((cell, column) => "  " + (column < labelColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])))).TrimEnd());
        }
    }
}
