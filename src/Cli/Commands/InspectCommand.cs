using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Inspection;

namespace GpuCea.Cli.Commands;

internal sealed class InspectCommand : Subcommand
{
    private const string UsualFolder = "inspection";

    private readonly AnalysisOptions analysis;
    private readonly Option<string> output = new("--out")
    {
        Description = $"The folder for the page and its tables (default {UsualFolder}).",
        HelpName = "DIR",
    };

    public InspectCommand()
        : base(
            "inspect",
            "Describe what is missing and what can be modelled, with no fit.",
            "gpucea inspect analysis.toml --out inspection"
        )
    {
        analysis = new(this);
        Add(output);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var folder = arguments.GetValue(output) ?? UsualFolder;
        if (string.IsNullOrWhiteSpace(folder))
        {
            throw new InputException("--out is empty. Name a folder.");
        }

        var inspection = TrialInspection.Of(
            analysis.Load(arguments).Resolve(analysis.Overrides(arguments)),
            cancellation
        );
        InspectionFiles.Write(inspection, folder);
        Console.Write(InspectionReport.Text(inspection));
        Terminal.Say($"The pattern plot and every odds ratio: {Path.Combine(folder, InspectionFiles.PageName)}");
        inspection.Findings.Warnings().ToList().ForEach(Terminal.Warn);
        return ExitCode.Done;
    }
}
