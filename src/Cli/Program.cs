using System.CommandLine;
using GpuCea.Cli;
using GpuCea.Cli.Commands;

var root = new RootCommand("Bayesian cost-effectiveness analysis of trials with missing items.")
{
    new DemoCommand(),
    new FitCommand(),
    new SweepCommand(),
    new ReportCommand(),
    new InitCommand(),
    new InspectCommand(),
    new ExportCommand(),
    new ValueSetsCommand(),
    new DevicesCommand(),
};
return Invocation.Run(root, args);
