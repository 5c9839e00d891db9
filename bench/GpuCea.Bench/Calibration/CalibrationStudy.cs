using System.CommandLine;
using GpuCea.Bench.Simulation;

namespace GpuCea.Bench.Calibration;

/// <summary>Calibrates every family, and two sabotaged samplers that must fail. Exits 1 on any other result.</summary>
internal sealed class CalibrationStudy : IStudy
{
    private const double Level = 0.05;

    private static readonly Dictionary<string, CalibrationRanks> Rankers = CalibrationModel
        .All.Select(model => (model.Name, new CalibrationRanks(model)))
        .Concat(
            Sabotage.All.Select(fault => (fault.Name, new CalibrationRanks(CalibrationModel.Named(fault.Model), fault)))
        )
        .ToDictionary();

    private readonly Option<string[]> models = new("--model")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [.. Rankers.Keys],
    };
    private readonly Option<int> replicates = new("--replicates")
    {
        Description = "Per model.",
        DefaultValueFactory = _ => 500,
    };
    private readonly StudyOptions options;

    public CalibrationStudy()
    {
        Command = new Command("calibration", "Simulation-based calibration of every family.")
        {
            models.AcceptOnlyFromAmong([.. Rankers.Keys]),
            replicates,
        };
        options = new StudyOptions(Command);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private int Run(ParseResult given)
    {
        var logs = given
            .GetRequiredValue(models)
            .Distinct()
            .ToDictionary(
                name => name,
                name => new ReplicateLog(options.Folder(given), name, ["mixed", .. Rankers[name].Quantities])
            );
        options.Run(
            given,
            from fit in Enumerable.Range(0, (given.GetValue(replicates) + 1) / CalibrationRanks.PerFit)
            from model in logs
            where !model.Value.Rows.ContainsKey(CalibrationRanks.PerFit * (fit + 1))
            select (Action)(
                () =>
                {
                    foreach (var (arm, (ranks, mixed)) in Rankers[model.Key].Fit(fit + 1).Index())
                    {
                        model.Value.Add(CalibrationRanks.PerFit * fit + arm + 1, [mixed ? 1 : 0, .. ranks]);
                    }
                }
            )
        );

        var table = new MarkdownTable(
            "Uniformity of ranks",
            "model",
            "replicates",
            "with an ESS under 99",
            "quantities",
            "least uniform",
            "p, corrected within the model",
            "calibrated"
        );
        var asExpected = true;
        foreach (var (name, log) in logs.Where(model => model.Value.Rows.Count > 0))
        {
            var quantities = Rankers[name].Quantities;
            var (worst, p) = Uniformity.Worst([.. log.Rows.Values.Select(row => row[1..])]);
            var calibrated = p > Level / CalibrationModel.All.Count;
            asExpected &= calibrated != Sabotage.All.Any(fault => fault.Name == name);
            table.Row(
                name,
                log.Rows.Count,
                log.Rows.Values.Count(row => row[0] == 0),
                quantities.Count,
                quantities[worst],
                p,
                calibrated ? "yes" : "no"
            );
        }

        Console.WriteLine($"\nA model fails below p = {Level} / {CalibrationModel.All.Count} models.");
        return asExpected ? 0 : 1;
    }
}
