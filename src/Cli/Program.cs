using System.CommandLine;
using GpuCea.Cli;

var root = new RootCommand("Bayesian cost-effectiveness analysis of trials with missing items.")
{
};
return Invocation.Run(root, args);
