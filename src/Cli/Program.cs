using System.CommandLine;

return new RootCommand("Bayesian cost-effectiveness analysis of trials with missing items.").Parse(args).Invoke();
