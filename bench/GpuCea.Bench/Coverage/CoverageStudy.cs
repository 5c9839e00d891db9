using System.CommandLine;
using GpuCea.Bench.Simulation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Sampling;
using GpuCea.Storage;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Coverage;

/// <summary>How often each method's 95% intervals hold the true increments of simulated trials, and how far off its estimates are.</summary>
internal sealed class CoverageStudy : IStudy
{
    private const int Chains = 16;
    private const string Recommended = "hurdle";
    private const string FullData = "nothing-missing";
    private const string CompleteCases = "complete-cases";
    private const string Zeros = "zeros";
    private const string TotalsOnly = "totals-only";

    private static readonly SimulatedTrial Design = new();
    private static readonly string[] Comparators = [FullData, CompleteCases, Zeros];
    private static readonly string[] Methods = [.. Variant.All.Select(variant => variant.Name), TotalsOnly, .. Comparators];
    private static readonly string[] Quantities = ["inc_cost", "inc_qaly"];

    private readonly Option<string[]> methods = new("--method") { Description = "Variants and comparators.", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => Methods };
    private readonly Option<int[]> percents = new("--missing") { Description = "Percent of cells missing.", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => [10, 30, 50] };
    private readonly Option<int?> trials = new("--trials") { Description = $"Trials per condition [default: 1,000 for {Recommended} and the methods with no fit, else 250]." };
    private readonly Option<int> draws = new("--draws") { Description = $"Kept by each of a fit's {Chains} chains.", DefaultValueFactory = _ => 50 };
    private readonly StudyOptions options;

    public CoverageStudy()
    {
        Command = new Command("coverage", "Bias, RMSE and coverage on simulated trials with cells missing at random.") { methods.AcceptOnlyFromAmong(Methods), percents, trials, draws };
        options = new StudyOptions(Command);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private static string[] EstimandsOf(string method) => Comparators.Contains(method) ? ["adjusted"] : [.. Enum.GetValues<Estimand>().Select(StoredNames.Of)];

    private static string[] Columns(string method) =>
    [
        "share_missing", "mixed",
        .. from estimand in EstimandsOf(method) from quantity in Quantities from statistic in (string[])["mean", "median", "lower", "upper"] select $"{estimand}_{quantity}_{statistic}",
    ];

    // Every method sees the same trials, and every condition blanks the same complete ones.
    private static double[] Replicate(string method, Nonresponse nonresponse, int replicate, int draws)
    {
        var random = new Xoshiro256StarStar(replicate);
        var complete = Design.Draw(random);
        var trial = nonresponse.Apply(complete, random);
        var settings = new SamplerSettings { Backend = "simd", Chains = Chains, Draws = draws, Seed = replicate, Threads = 1 };
        var totals = Estimators.AsTotals(Design, trial, Design.Analysis(Recommended));
        var (estimates, mixed) = method switch
        {
            FullData => (Estimators.CompleteCases(Design, complete), true),
            CompleteCases => (Estimators.CompleteCases(Design, trial), true),
            Zeros => (Estimators.Zeros(Design, trial), true),
            TotalsOnly => Estimators.Fit(totals.Trial, totals.Analysis, settings),
            _ => Estimators.Fit(trial, Design.Analysis(method), settings),
        };
        return [Nonresponse.ShareMissing(trial), mixed ? 1 : 0, .. estimates.SelectMany(e => new[] { e.Mean, e.Median, e.Lower, e.Upper })];
    }

    // The mean difference between the arms of four million people, with its standard error.
    private static (double Value, double Error)[] Truth(string folder)
    {
        var (design, batches) = (Design with { People = 40_000 }, new ReplicateLog(folder, "truth", Quantities));
        Parallel.ForEach(Enumerable.Range(1, 100).Except(batches.Rows.Keys).ToList(), batch =>
        {
            var trial = design.Draw(new Xoshiro256StarStar(-batch));
            batches.Add(batch, Array.ConvertAll(Estimators.Totals(design, trial), outcome => 2 * outcome.Total.Select((total, p) => trial.ArmOf[p] == 0 ? -total : total).Average()));
        });
        return [.. Quantities.Select((_, q) => Performance.MeanAndError(batches.Rows.Values.Select(batch => batch[q])))];
    }

    private void Run(ParseResult given)
    {
        var conditions = (
            from percent in given.GetRequiredValue(percents)
            let nonresponse = Nonresponse.Leaving(percent / 100.0, Design)
            from method in given.GetRequiredValue(methods)
            let count = given.GetValue(trials) ?? (method == Recommended || Comparators.Contains(method) ? 1000 : 250)
            select (percent, nonresponse, method, count, log: new ReplicateLog(options.Folder(given), $"{method}-{percent}", Columns(method)))).ToList();
        options.Run(given,
            from condition in conditions
            from replicate in Enumerable.Range(1, condition.count)
            where !condition.log.Rows.ContainsKey(replicate)
            orderby (double)replicate / condition.count
            select (Action)(() => condition.log.Add(replicate, Replicate(condition.method, condition.nonresponse, replicate, given.GetValue(draws)))));

        var finished = conditions.FindAll(condition => condition.log.Rows.Count > 0);
        var fits = new MarkdownTable("Trials", "missing", "method", "trials", "cells missing", "no estimate", $"with an increment's ESS under {Estimators.EnoughEss}");
        foreach (var (percent, _, method, _, log) in finished)
        {
            var rows = log.Rows.Values.ToList();
            fits.Row($"{percent}%", method, rows.Count, $"{rows.Average(r => r[0]):0.0%}", rows.Count(r => double.IsNaN(r[2])), rows.Count(r => r[1] == 0 && !double.IsNaN(r[2])));
        }

        foreach (var (q, truth) in Truth(options.Folder(given)).Index())
        {
            var table = new MarkdownTable($"{Quantities[q]}: truly {truth.Value:G4} ± {truth.Error:G2}", ["missing", "method", "estimand", .. Performance.Headings]);
            foreach (var (percent, _, method, _, log) in finished)
            {
                foreach (var (e, estimand) in EstimandsOf(method).Index())
                {
                    var at = 2 + 4 * (2 * e + q);
                    table.Row([$"{percent}%", method, estimand, .. Performance.Of(log.Rows.Values.Select(r => new Estimate(r[at], r[at + 1], r[at + 2], r[at + 3])), truth.Value)]);
                }
            }
        }
    }
}
