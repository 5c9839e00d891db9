using System.CommandLine;
using GpuCea.Cli;
using GpuCea.Cli.Commands;

Subcommand[] commands =
[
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
