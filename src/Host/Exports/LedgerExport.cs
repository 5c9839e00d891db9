using System.Globalization;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Storage;

namespace GpuCea.Exports;

/// <summary>A row for each person, outcome and month, with what it adds to their totals and where it came from.</summary>
internal static class LedgerExport
{
    public static void Write(Fit fit, string path, CancellationToken cancellation)
    {
        var (trial, means) = (fit.Trial, ImputedMeans(fit));
        var ledger = new Ledger(trial, fit.Analysis);
        using var table = new CsvTable(
            path,
            "person",
            "arm",
            "outcome",
            "month",
            "status",
            "value",
            "unit_cost",
            "scale",
            "discount",
            "amount",
            "source"
        );
        for (var person = 0; person < trial.Ids.Count; person++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (
                var row in ledger.Of(person, (outcome, visit) => means[(outcome.Name, visit, person)] / outcome.Price)
            )
            {
                var status = row.Status switch
                {
                    CellStatus.Observed => "observed",
                    CellStatus.Missing => "imputed",
                    CellStatus.Dead => "dead",
                };
                table
                    .Add(trial.Ids[person])
                    .Add(trial.Arms[trial.ArmOf[person]])
                    .Add(row.Outcome.Name)
                    .Add(row.Month)
                    .Add(status);
                table
                    .Add(Tidy(row.Value))
                    .Add(Tidy(row.UnitCost))
                    .Add(Tidy(row.Scale))
                    .Add(Tidy(row.Discount))
                    .Add(Tidy(row.Amount));
                table.Add(trial.Origins?.Of(row.Outcome, row.Visit, person)).EndRow();
            }
        }
    }

    // Without the last digits' noise, by which 0.3 would be 0.30000000000000004.
    private static double? Tidy(double? number) =>
        number is { } value
            ? double.Parse(value.ToString("G13", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : null;

    // Over the stored data sets, under the analysis's assumption. A cost's is in money.
    private static Dictionary<(string Outcome, int Visit, int Person), double> ImputedMeans(Fit fit)
    {
        var means = new Dictionary<(string, int, int), double>();
        foreach (var (graph, imputations) in fit.Model.Arms.Zip(fit.Assumed().Arms))
        {
            foreach (var (cell, draws) in graph.MissingCells.Zip(imputations.Cells))
            {
                var node = graph.Nodes[cell.Node];
                means[(node.Outcome.Name, node.Visit, graph.People[cell.Person])] = draws.Average(draw => (double)draw);
            }
        }

        return means;
    }
}
