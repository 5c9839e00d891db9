using System.CommandLine;
using GpuCea.Cli;
using GpuCea.Cli.Commands;

// Before the command line is even parsed, since that takes a twentieth of a small fit's time.
if (args is ["app" or "fit" or "sweep" or "demo", ..])
{
    GpuCea.Product.WarmUp();
}

Subcommand[] commands =
[
    new AppCommand(),
    new DemoCommand(),
    new FitCommand(),
    new SweepCommand(),
    new ReportCommand(),
    new InitCommand(),
    new InspectCommand(),
    new ExportCommand(),
    new ValueSetsCommand(),
    new SchemaCommand(),
    new DevicesCommand(),
];
var root = new RootCommand("Bayesian cost-effectiveness analysis of trials with missing items.");
Array.ForEach(commands, root.Subcommands.Add);
return Invocation.Run(root, args);
