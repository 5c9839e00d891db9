using System.Diagnostics;
using GpuCea.Bench.Simulation;
using GpuCea.Bench.Speed;
using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Trials;
using GpuCea.Sampling;
using GpuCea.Storage;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Bench.Coverage;

/// <summary>
/// What a method made of one trial: incremental cost and QALYs, under each estimand that it has in turn.
/// </summary>
internal sealed record Outcome(Estimate[] Estimates, double Seconds = 0, bool Mixed = true)
{
    /// <summary>What a user would have been told.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Under multiple imputation, each estimate's variance between imputations.</summary>
    public double[] Between { get; init; } = [];

    /// <summary>For a fit, each estimate's Monte Carlo error.</summary>
    public double[] Errors { get; init; } = [];
}

/// <summary>
/// The ways of estimating incremental cost and QALYs that the coverage study compares, besides <see cref="Mice"/>.
/// </summary>
internal static class Estimators
{
    public const int EnoughEss = 100;

    /// <summary>Least squares on arm and baseline, among the people with every cell observed.</summary>
    public static Outcome CompleteCases(Simulator design, Trial trial)
    {
        var totals = Totals.Of(design, trial);
        return new(
            Array.ConvertAll(totals, total =>
                Ancova(trial, total, person =>
                    totals.All(other => !double.IsNaN(other.Total[person] + other.Baseline[person]))
                )
            )
        );
    }

    /// <summary>
    /// A fit of an analysis file, as the command line makes it. One that is refused has no estimates.
    /// </summary>
    public static Outcome Fit(string path, string[] overrides, SamplerSettings settings)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            var fit = PreparedFit
                .Of(AnalysisFile.Load(path).Resolve([.. overrides.Select(Override.Parse)]))
                .Sample(settings, null, CancellationToken.None);
            return FromIncrements(Increments(fit.Estimates), clock.Elapsed.TotalSeconds) with
            {
                Findings = fit.Findings,
            };
        }
        catch (InputException e)
        {
            Console.Error.WriteLine($"Seed {settings.Seed} is refused: {e.Message}");
            return new([]);
        }
    }

    /// <summary>A fit by the program itself, at its default settings.</summary>
    public static Outcome WholeProcess(Case trial, int seed)
    {
        string[] fit = ["fit", trial.AnalysisPath, "--no-report", "--quiet", "--seed", $"{seed}", .. trial.SetOptions];
        return TimedProcess.Job(Case.Checkout, fit, (process, run) =>
            FromIncrements(Increments(RunFolder.Open(run).Estimates), process.Seconds)
        );
    }

    private static List<DrawSummary> Increments(Estimates estimates) =>
        [
            .. estimates
                .Estimands.Where(e => e.Name.Quantity is Quantity.IncCost or Quantity.IncQaly)
                .OrderBy(e => (e.Name.Estimand, e.Name.Quantity))
                .Select(e => e.Summary),
        ];

    private static Outcome FromIncrements(List<DrawSummary> increments, double seconds) =>
        new(
            [.. increments.Select(e => new Estimate(e.Mean, e.Lower, e.Upper))],
            seconds,
            increments.Take(2).All(e => e.EssBulk >= EnoughEss)
        )
        {
            Errors = [.. increments.Select(e => e.Sd / Math.Sqrt(e.EssBulk))],
        };

    private static Estimate Ancova(Trial trial, Totals outcome, Func<int, bool> included)
    {
        var people = Enumerable.Range(0, trial.ArmOf.Length).Where(included).ToList();
        if (people.CountBy(person => trial.ArmOf[person]).Count(arm => arm.Value >= 3) < 2)
        {
            return Estimate.None;
        }

        var x = Matrix<double>.Build.DenseOfRowArrays(
            people.Select(person => new[] { 1, trial.ArmOf[person], outcome.Baseline[person] })
        );
        var y = Vector<double>.Build.DenseOfEnumerable(people.Select(person => outcome.Total[person]));
        var inverse = x.TransposeThisAndMultiply(x).Inverse();
        var coefficients = inverse * x.TransposeThisAndMultiply(y);
        var freedom = people.Count - x.ColumnCount;
        var reach =
            StudentT.InvCDF(0, 1, freedom, 0.975)
            * (y - x * coefficients).L2Norm()
            * Math.Sqrt(inverse[1, 1] / freedom);
        return new Estimate(coefficients[1], coefficients[1] - reach, coefficients[1] + reach);
    }
}
