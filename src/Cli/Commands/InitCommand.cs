using System.CommandLine;
using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Input.Tables;
using GpuCea.Phrasing;
using GpuCea.Storage;

namespace GpuCea.Cli.Commands;

internal sealed class InitCommand : Subcommand
{
    private const string UsualName = "analysis.toml";

    private readonly Argument<string> data = new("DATA") { Description = $"A data file: {DataFile.Extensions}." };
    private readonly Option<string> output = new("--out")
    {
        Description = $"The analysis file to write (default {UsualName}).",
        HelpName = "FILE",
    };
    private readonly Option<string> sheet = new("--sheet")
    {
        Description = "The workbook's sheet (default: the fullest).",
        HelpName = "NAME",
    };
    private readonly Option<string> arm = new("--arm")
    {
        Description = "The column of arms (default: guessed).",
        HelpName = "COLUMN",
    };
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
        Array.ForEach<Option>([output, sheet, arm, force], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var (file, path) = (arguments.GetRequiredValue(data), arguments.GetValue(output) ?? UsualName);
        if (string.IsNullOrWhiteSpace(file) || string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("A file's name is empty. Name the data file, and any analysis file after --out.");
        }

        Paths.RefuseDataFile(path, file);
        var draft = Guesser.Guess(file, arguments.GetValue(sheet), arguments.GetValue(arm));
        var text = DraftText.Of(draft, Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
        WholeOutput.Write(path, arguments.GetValue(force), staged => File.WriteAllText(staged, text));

        Terminal.Say($"Wrote {path}: {Summary(draft)}");
        foreach (var task in Tasks(draft))
        {
            Terminal.Say(task);
        }

        Terminal.Say($"Then run: gpucea inspect {(path.Contains(' ') ? $"\"{path}\"" : path)}");
        draft.Findings.Warnings().ToList().ForEach(Terminal.Warn);
        return ExitCode.Done;
    }

    private static string Summary(Draft draft)
    {
        var (analysis, data) = (draft.Analysis, draft.Analysis.Data);
        string?[] found =
        [
            draft.Arms.Count > 0 ? $"{draft.Arms.Count} arms ({data.Arm})" : null,
            draft.Visits.Count > 0 ? $"{draft.Visits.Count} visits" : null,
            data.Cluster is null ? null : $"clusters ({data.Cluster})",
            data.Died.Count > 0 ? $"deaths ({Spelling.List(data.Died)})" : null,
            analysis.Utility is { } utility
                ? $"the utility {utility.Name}"
                : $"total QALYs ({analysis.Economics.Effect})",
            Units.Count(analysis.Costs.Count, "cost item"),
        ];
        return $"a {(data.Time is null ? "wide" : "long")} file with {Units.List(found.OfType<string>())}."
            + (
                draft.LeftOut.Count > 0
                    ? $" It lists {Units.Count(draft.LeftOut.Count, "column")} that it left out."
                    : ""
            );
    }

    private static IEnumerable<string> Tasks(Draft draft)
    {
        if (draft.PossibleArms.Count > 0)
        {
            yield return $"The arm could be any of {Units.List(draft.PossibleArms)}. Run init again with --arm COLUMN --force, or fill in arm and control.";
        }

        if (draft.Analysis.Utility?.ValueSet is "")
        {
            yield return "The file holds the questionnaire's answers. Fill in value_set with your country's: gpucea value-sets lists them.";
        }

        List<string> unpriced = [.. draft.Analysis.Costs.Where(cost => cost.UnitCost == 1).Select(cost => cost.Name)];
        yield return $"Check each line marked {DraftText.Guess}"
            + (
                unpriced.Count > 0
                    ? $", and give the unit costs marked {DraftText.FillIn} ({Spelling.List(unpriced)})."
                    : "."
            );
    }
}
