using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> run = new("RUN") { Description = "The folder of a fit or a sweep." };
    private readonly Option<string> folder = Typed.Text(
        "--out",
        "DIR",
        "Write the report here, and leave the run's own as it is."
    );
    private readonly Option<bool> force = new("--force")
    {
        Description = "With --out, replace files that are already there.",
    };

    private readonly Option<bool> noReport = new("--no-report")
    {
        Description = "With --out, write only a fit's summary.csv and subgroups.",
    };
    private readonly Option<bool> strict = Typed.Strict();
    private readonly Option<int?> threads = new("--threads")
    {
        Description = "How many of a sweep's scenarios to work on at once (default: one per core).",
        HelpName = "N",
    };
    private readonly Option<string[]> set = new("--set")
    {
        Description =
            "Ask a new question: "
            + "any key of [economics], a shift, a reference method, a unit cost or a value set. Repeatable.",
        HelpName = "KEY=VALUE",
    };

    public ReportCommand()
        : base(
            "report",
            "Summarise a saved fit or sweep again, with no sampling.",
            "gpucea report run",
            "gpucea report run --set \"economics.thresholds=[20000,30000]\""
        )
    {
        Add(run);
        Add(set, folder, force, noReport, strict, threads);
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var threadCount = arguments.GetValue(threads);
        if (threadCount is < 1)
        {
            throw new InputException("--threads must be 1 or more.");
        }

        var results = SavedRun
            .Open(arguments.GetRequiredValue(run))
            .Ask(arguments.GetValue(set) ?? [], threadCount, cancellation);
        if (arguments.GetValue(strict))
        {
            results.ThrowIfInDoubt();
        }

        var options = new RunOptions { Force = arguments.GetValue(force), Report = !arguments.GetValue(noReport) };
        var written = results.WriteReport(arguments.GetValue(folder), options, cancellation);
        return Results.Of(output, results, $"Wrote {written}.", Path.GetExtension(written) == ".html" ? written : null);
    }
}
