using System.Diagnostics;
using System.Globalization;
using GpuCea.Bench.Simulation;
using GpuCea.Bench.Speed;
using GpuCea.Models.Trials;
using GpuCea.Storage;

namespace GpuCea.Bench.Coverage;

/// <summary>What mice imputes, besides the utilities. A visit's total is missing if any part of it is.</summary>
internal enum MiceCosts
{
    Items,
    Totals,

    /// <summary>log(1 + total), on which the matches are made too.</summary>
    LogTotals,
}

/// <summary>R's mice, kept running so that no trial pays for loading it.</summary>
internal sealed class Mice : IDisposable
{
    private readonly Process r = Process.Start(
        new ProcessStartInfo("Rscript", [Path.Combine(Case.Checkout, "bench", "GpuCea.Bench", "Coverage", "mice.R")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1" },
        }
    )!;

    /// <summary>Only a timed run goes through mice() itself.</summary>
    public Outcome Analyse(
        Simulator design,
        Trial trial,
        MiceCosts imputed,
        bool timed,
        string folder,
        int imputations = 20
    )
    {
        double[] Logs(double[] totals) => Array.ConvertAll(totals, total => Math.Log(1 + total));
        var costs =
            imputed is MiceCosts.Items
                ? design.RepeatedItems.Select(item =>
                    (
                        $"c_{item.Name}",
                        Array.ConvertAll(trial.Outcomes[item.Name], cells =>
                            Array.ConvertAll(cells, cell => cell * item.Price)
                        )
                    )
                )
            : imputed is MiceCosts.LogTotals ? [("c_log", Array.ConvertAll(Totals.VisitCosts(design, trial), Logs))]
            : [("c_total", Totals.VisitCosts(design, trial))];
        (string Name, double[][] Cells)[] repeated = [("u", trial.Outcomes[Simulator.Utility]), .. costs];
        (string Name, double[] Values)[] columns =
        [
            ("arm", Array.ConvertAll(trial.ArmOf, arm => (double)arm)),
            ("therapy", trial.Outcomes[Simulator.Therapy][0]),
            .. design.Covariates.Select(name => (name, trial.Covariates[name][0].Values)),
            .. from visit in trial.Months.Index()
            from outcome in repeated
            select ($"{outcome.Name}_{visit.Item}", outcome.Cells[visit.Index]),
        ];
        var path = Path.Combine(folder, timed ? "timed.csv" : "wide.csv");
        using (var table = new CsvTable(path, [.. columns.Select(column => column.Name)]))
        {
            for (var person = 0; person < trial.ArmOf.Length; person++)
            {
                Array.ForEach(columns, column => table.Add(column.Values[person]));
                table.EndRow();
            }
        }

        r.StandardInput.WriteLine($"{imputations} {path}");
        var line = r.StandardOutput.ReadLine()
            ?? throw new InputException("R has stopped. This method needs its mice package.");
        var n = Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), text =>
            text == "NA" ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture)
        );
        return new Outcome([new(n[0], n[1], n[2]), new(n[4], n[5], n[6])], Seconds: n[8]) { Between = [n[3], n[7]] };
    }

    public void Dispose()
    {
        r.StandardInput.Close();
        r.WaitForExit();
        r.Dispose();
    }
}
