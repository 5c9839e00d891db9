using System.CommandLine;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly Argument<string> run = new("RUN")
    {
        Description = "A fit's folder; for docx, xlsx and html, also a sweep's.",
    };
    private readonly Option<string> format = new("--as") { HelpName = "FORMAT", Required = true };
    private readonly Option<string> path = new("--out")
    {
        Description = "The file or folder to write.",
        HelpName = "PATH",
        Required = true,
    };
    private readonly Option<bool> force = new("--force") { Description = "Replace files that are already there." };
    private readonly Option<int?> imputations = new("--imputations")
    {
        Description = "How many completed data sets (default 20).",
        HelpName = "M",
    };
    private readonly Option<string> withSweep = Typed.Text(
        "--sweep",
        "DIR",
        "For docx, xlsx and html, a sweep whose scenarios join the sensitivity analyses."
    );
    private readonly Option<string[]> set = new("--set")
    {
        Description = "A question that needs no new fit, as for report.",
        HelpName = "KEY=VALUE",
    };
    private readonly Option<bool> strict = Typed.Strict();

    public ExportCommand()
        : base(
            "export",
            "Write a saved fit in a form that other software reads.",
            "gpucea export run --as draws --out draws.csv"
        )
    {
        format.Description = string.Join('\n', SavedRun.ExportFormats.Select(known => $"{known.Key}: {known.Value}."));
        Add(run);
        Add(format, path, imputations, withSweep, set, force, strict);
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var results = SavedRun
            .Open(arguments.GetRequiredValue(run))
            .Ask(arguments.GetValue(set) ?? [], cancellation: cancellation);
        var options = new ExportOptions
        {
            Force = arguments.GetValue(force),
            Imputations = arguments.GetValue(imputations),
            Sweep = arguments.GetValue(withSweep) is { } sweep ? SavedSweep.Open(sweep) : null,
        };
        if (arguments.GetValue(strict))
        {
            results.ThrowIfInDoubt();
            options.Sweep?.ThrowIfInDoubt();
        }

        var written = arguments.GetRequiredValue(path);
        var findings = results.Export(arguments.GetRequiredValue(format), written, options, cancellation);
        output.Say($"Wrote {written}.");
        output.Give(json => json.Add("path", written));
        output.Tell(findings);
        return ExitCode.Done;
    }
}
