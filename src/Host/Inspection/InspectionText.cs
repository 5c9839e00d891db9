using System.Text;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using static GpuCea.Inspection.InspectionWording;

namespace GpuCea.Inspection;

/// <summary>An inspection for the terminal.</summary>
internal sealed class InspectionText
{
    private const int MostRatios = 30;

    private readonly StringBuilder text = new();

    public static string Of(TrialInspection inspection) => new InspectionText().Write(inspection);

    private string Write(TrialInspection inspection)
    {
        var trial = inspection.Trial;
        text.Append(ResultsText.Wrap(Design(inspection))).Append(ResultsText.Wrap(Summary(inspection)));
        Table(
            "Questionnaires",
            1,
            ["arm", "month", "complete", "some missing", "all missing"],
            inspection.Visits.Select(visit =>
                (string[])
                    [
                        visit.Arm,
                        Month(visit.Month),
                        OutOf(visit.Complete, visit.People),
                        OutOf(visit.ItemLevel, visit.People),
                        OutOf(visit.WholeQuestionnaire, visit.People),
                    ]
            )
        );
        Table(
            "Complete cases",
            2,
            ["complete in", "arm", "people"],
            inspection.CompleteCases.SelectMany(cases =>
                cases.ByArm.Select(
                    (count, arm) =>
                        (string[])
                            [
                                arm == 0 ? cases.Outcomes : "",
                                trial.Arms[arm],
                                OutOf(count, Completeness.People(trial, arm).Count()),
                            ]
                )
            )
        );

        Table(
            "Items",
            3,
            ["item", "holds", "advice", "month", "missing", "zeros"],
            inspection.Items.SelectMany(item =>
                item.Visits.Select(
                    (visit, v) =>
                        (string[])
                            [
                                .. v == 0 ? [item.Outcome.Name, Holds(item), item.Advice] : (string[])["", "", ""],
                                Month(visit.Month),
                                Share(visit.Missing),
                                item.Outcome is UtilitySpec ? "" : Share(visit.Zeros),
                            ]
                )
            )
        );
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
        var marked = (
            from model in inspection.Models
            from ratio in model.Associations.SelectMany(association => association.Ratios)
            where ratio.IsEstimated && StandsOut(ratio)
            select (string[])
                [model.Outcome.Name, ratio.Term, Month(model.Month), Ratio(ratio), Interval(ratio)!.Trim('(', ')')]
        ).ToList();
        if (marked.Count == 0)
        {
            List("Odds of being missing", ["No 95% interval excludes 1."]);
        }
        else
        {
            Table(
                $"Odds of being missing, where the 95% interval excludes 1{(marked.Count > MostRatios ? $" (first {MostRatios} of {marked.Count})" : "")}",
                2,
                ["item", "term", "month", "odds ratio", "95% interval"],
                marked.Take(MostRatios)
            );
        }

        List(
            "Separation: no finite odds ratio, as happens when few are missing",
            from model in inspection.Models
            let names = model
                .Associations.Where(association => association.Ratios.Any(ratio => ratio.Slope.Separated))
                .Select(association => association.Predictor.Name)
                .ToList()
            where names.Count > 0
            select $"{model.Outcome.Name}{(model.Month is null ? "" : $" at month {Month(model.Month)}")} ({Units.Number(model.Missing)} missing): {string.Join(", ", names)}"
        );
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
        // Long names lose their middles, to keep within 80 columns.
        var longest = header.Length > 3 ? 21 : 34;
        List<string[]> cells =
        [
            .. rows.Prepend(header)
                .Select(row =>
                    Array.ConvertAll(row, cell =>
                        (cell.Length > longest ? $"{cell[..(longest - 9)]}..{cell[^7..]}" : cell).Replace('–', '-')
                    )
                ),
        ];
        int[] widths = [.. header.Select((_, column) => cells.Max(row => row[column].Length))];
        text.AppendLine().AppendLine(heading);
        foreach (var row in cells)
        {
            text.AppendLine(
                string.Concat(
                        row.Select(
                            (cell, column) =>
                                "  "
                                + (column < labelColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))
                        )
                    )
                    .TrimEnd()
            );
        }
    }
}
