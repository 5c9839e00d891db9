using System.Globalization;
using CsvHelper;
using GpuCea.Bench.Peers;
using GpuCea.Diagnostics;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Storage;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Exports;

/// <summary>Fits, exports and compares. Peers are slow, so their tests are in several classes, which run side by side.</summary>
public abstract class PeerExports : IDisposable
{
    private protected const string Treated = "=é\"); system('x') } */ #include";

    private protected static readonly Dictionary<string, string[]> Analyses = new()
    {
        ["normal and student with a pattern"] =
        [
            "model.variant=normal",
            "utility.family=student",
            "mnar.kind=pattern",
            "mnar.items=[\"gp\"]",
            "mnar.upper=60",
        ],
        ["complete cases with a shift"] =
        [
            "model.variant=poisson-re",
            "model.fit_on=complete",
            "mnar.kind=shift",
            "mnar.factor.costs.all=1.5",
            "mnar.add.utility.all=-0.2",
        ],
        ["gamma with selection"] =
        [
            "utility.family=normal",
            "cost.remaining.family=lognormal",
            "mnar.kind=selection",
            "mnar.coefficient.utility.all=-3",
        ],
        ["second-order hurdles"] = ["model.variant=hurdle", "model.order=2"],
        ["pooled"] = ["model.variant=pooled"],
        ["empirical with a shift"] = ["model.variant=empirical", "mnar.kind=shift", "mnar.factor.costs.all=1.5"],
    };

    private protected Scratch Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected void Export(
        Action<GpuCea.Models.Trials.Trial, ModelGraph, Analysis, string> write,
        string folder,
        params string[] overrides
    )
    {
        var prepared = PreparedFit.Of(AnalysisFile.Load(SmallTrial()).Resolve(overrides.Select(Override.Parse)));
        write(prepared.Data.Trial, prepared.Model, prepared.Analysis, Folder.Path(folder));
    }

    private protected Finished FitAndExport(string format, params string[] overrides)
    {
        var fit = Programs.GpuCea([
            "fit",
            SmallTrial(),
            "--no-report",
            "--out",
            Folder.Path("run"),
            .. overrides.SelectMany(o => new[] { "--set", o }),
        ]);
        Assert.True(fit.ExitCode == 0, fit.Error);
        return Programs.GpuCea("export", Folder.Path("run"), "--as", format, "--out", Folder.Path("an export"));
    }

    // Sixty people of the example trial, with an arm's name that would break any program it got into.
    private string SmallTrial()
    {
        var rows = File.ReadAllLines(Checkout.Path("examples", "trial.csv")).Select(line => line.Split(',')).ToList();
        var people = rows.Skip(1)
            .GroupBy(row => row[1])
            .SelectMany(arm => arm.GroupBy(row => row[0]).Take(30))
            .SelectMany(person => person)
            .ToList();
        people.ForEach(row => row[1] = row[1] == "control" ? row[1] : $"\"{Treated.Replace("\"", "\"\"")}\"");
        Folder.Write("trial.csv", string.Join('\n', people.Prepend(rows[0]).Select(row => string.Join(',', row))));
        return Folder.Write(
            "analysis.toml",
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "control", time = "month" }
            utility = { column = "utility", covariates = ["comorbidity"] }
            priors = { coefficient_sd = 1, sd_upper = 3 }
            [[cost]]
            column = "gp"
            unit_cost = 39
            [[cost]]
            column = "remaining"
            group = "other"
            [[cost]]
            column = "intervention_cost"
            once = true
            """
        );
    }

    private protected void AssertAgreement(string table, int keys)
    {
        static double Number(string cell) => cell == "NA" ? 0 : double.Parse(cell, CultureInfo.InvariantCulture);
        Dictionary<string, DrawSummary> Rows(string folder) =>
            Table(folder, table)
                .Skip(1)
                .ToDictionary(
                    row => string.Join(' ', row[..keys]),
                    row => SummaryTables.FromValues(Array.ConvertAll(row[keys..], Number))
                );

        var (ours, theirs) = (Rows("run"), Rows("an export"));
        Assert.Equal(ours.Keys.Order(), theirs.Keys.Order());
        Assert.Empty(
            from key in ours.Keys
            from quantile in Agreement.Disagreements(ours[key], theirs[key])
            select $"{key}: {quantile.Ours} against {quantile.Theirs}"
        );
    }

    private protected List<string[]> Table(string folder, string name)
    {
        using var parser = new CsvParser(new StreamReader(Folder.Path(folder, name)), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return rows;
    }
}
