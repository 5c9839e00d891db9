using System.CommandLine;
using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Phrasing;
using GpuCea.Storage;

namespace GpuCea.Cli.Commands;

internal sealed class InitCommand : Subcommand
{
    private const string UsualName = "analysis.toml";

    private readonly Argument<string> data = new("DATA") { Description = "A data file: .csv, .tsv, .txt, .xlsx, .parquet or .dta." };
    private readonly Option<string> output = new("--out") { Description = $"The analysis file to write (default {UsualName}).", HelpName = "FILE" };
    private readonly Option<string> sheet = new("--sheet") { Description = "The workbook's sheet (default: the fullest).", HelpName = "NAME" };
    private readonly Option<bool> force = new("--force") { Description = "Replace the analysis file if it is already there." };

    public InitCommand()
        : base("init", "Write a commented analysis file from a data file's columns.", "gpucea init trial.xlsx --out analysis.toml")
    {
        Add(data);
        Array.ForEach<Option>([output, sheet, force], Add);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var (file, path) = (arguments.GetRequiredValue(data), arguments.GetValue(output) ?? UsualName);
        if (string.IsNullOrWhiteSpace(file) || string.IsNullOrWhiteSpace(path))
        {
            throw new InputException("A file's name is empty. Name the data file, and any analysis file after --out.");
        }

        Paths.RefuseDataFile(path, file);
        var draft = Guesser.Guess(file, arguments.GetValue(sheet));
        var text = DraftText.Of(draft, Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
        WholeOutput.Write(path, arguments.GetValue(force), staged => File.WriteAllText(staged, text));

        var analysis = draft.Analysis;
        List<string> unpriced = [.. analysis.Costs.Where(cost => cost.UnitCost is not null).Select(cost => cost.Name)];
        Terminal.Say($"Wrote {path}: a {(analysis.Data.Time is null ? "wide" : "long")} file with {draft.Arms.Count} arms, {draft.Visits.Count} visits, "
            + $"the utility {analysis.Utility!.Name} and {Units.Count(analysis.Costs.Count, "cost item")}."
            + (draft.LeftOut.Count > 0 ? $" It lists {Units.Count(draft.LeftOut.Count, "column")} that it left out." : ""));
        Terminal.Say($"Check each line marked {DraftText.Guess}"
            + (unpriced.Count > 0 ? $", and give the unit costs marked {DraftText.FillIn} ({Spelling.List(unpriced)})." : "."));
        Terminal.Say($"Then run: gpucea inspect {(path.Contains(' ') ? $"\"{path}\"" : path)}");
        draft.Warnings.ToList().ForEach(Terminal.Warn);
        return ExitCode.Done;
    }
}
