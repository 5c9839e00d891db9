using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class InitCommand : Subcommand
{
    private const string UsualName = "analysis.toml";

    private readonly Argument<string> data = new("DATA")
    {
        Description = "A data file (.csv, .tsv, .txt, .xlsx, .xls, .parquet, .dta, .sav or .xpt), or a folder of them.",
    };
    private readonly Option<string> analysis = Typed.Text(
        "--out",
        "FILE",
        $"The analysis file to write (default {UsualName})."
    );
    private readonly Option<string> sheet = Typed.Text(
        "--sheet",
        "NAME",
        "The workbook's one sheet to read (default: all that belong together)."
    );
    private readonly Option<string> arm = Typed.Text("--arm", "COLUMN", "The column of arms (default: guessed).");
    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace the analysis file if it is already there.",
    };

    public InitCommand()
        : base(
            "init",
            "Write a commented analysis file from a data file's columns.",
            "gpucea init trial.xlsx --out analysis.toml"
        )
    {
        Add(data);
        Add(analysis, sheet, arm, force);
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var file = arguments.GetRequiredValue(data);
        var path = arguments.GetValue(analysis) ?? UsualName;
        if (string.IsNullOrWhiteSpace(file) || string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("A file's name is empty. Name the data file, and any analysis file after --out.");
        }

        var draft = AnalysisDraft.OfFile(file, arguments.GetValue(arm), arguments.GetValue(sheet));
        draft.Save(path, arguments.GetValue(force));
        output.Say($"Wrote {path}: {draft.Summary}");
        var prices = draft.PriceListPath(path);
        if (prices is not null)
        {
            output.Say(
                $"Wrote {prices}: every code that the trial uses, commonest first, with any price that was found."
            );
        }

        draft.Tasks.ToList().ForEach(output.Say);
        output.Say($"Then run: gpucea inspect {(path.Contains(' ') ? $"\"{path}\"" : path)}");
        output.Give(json => json.Add("analysis", path).Add("prices", prices).Add("tasks", draft.Tasks));
        output.Tell(draft.Findings);
        return ExitCode.Done;
    }
}
