using GpuCea.Bench.Simulation;
using GpuCea.Bench.Speed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Sampling;
using GpuCea.Storage;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Coverage;

/// <summary>
/// One method on one simulator's trials with one share missing, and the replicates that it has so far.
/// </summary>
internal sealed class Condition(string folder, string simulator, int percent, string method)
{
    public const string FullData = "nothing-missing",
        CompleteCases = "complete-cases",
        MiceOnItems = "mice-items",
        MiceOnTotals = "mice-totals";

    /// <summary>
    /// The pooled variant on each EQ-5D answer; and on the index, but not told of the clusters or the deaths.
    /// </summary>
    public const string ByAnswer = "answers",
        Ignoring = "ignoring";

    /// <summary>The same numbers as <see cref="MiceOnItems"/>, in the time that a user waits for them.</summary>
    public const string TimedMice = "mice-timed";

    /// <summary>
    /// A default fit of the pooled variant, timed as a whole process. Time it with one replicate at once.
    /// </summary>
    public const string TimedPooled = "pooled-timed";

    private const int Leading = 2;

    public static IReadOnlyDictionary<string, Simulator> Simulators { get; } =
        new Dictionary<string, Simulator>
        {
            ["children"] = new Children(),
            ["older"] = new OlderPeople(),
            ["small"] = new Relapsing(),
            ["12-clusters"] = new OlderPeople(People: 288, Items: 3) { PracticeSize = 12 },
            ["30-clusters"] = new OlderPeople(People: 360, Items: 3) { PracticeSize = 6 },
            ["deaths"] = new OlderPeople(People: 300, Items: 3) { Mortal = true },
            ["skipped-answers"] = new OlderPeople(People: 300, Items: 1) { SkipsAnswers = true },
            ["missed-questionnaires"] = new OlderPeople(People: 300, Items: 1),
        };

    public static IReadOnlyList<string> Methods { get; } =
    [
        .. Variant.All.Select(variant => variant.Name),
        ByAnswer,
        Ignoring,
        MiceOnItems,
        MiceOnTotals,
        TimedMice,
        TimedPooled,
        CompleteCases,
        FullData,
    ];

    public static IReadOnlyList<string> Quantities { get; } = ["inc_cost", "inc_qaly"];

    public static IReadOnlyList<string> Estimands { get; } = [.. Enum.GetValues<Estimand>().Select(StoredNames.Of)];

    public (string Simulator, int Percent, string Method) Key => (simulator, percent, method);

    public ReplicateLog Log { get; } =
        new(
            folder,
            $"{simulator}_{percent}_{method}",
            [
                "seconds",
                "mixed",
                .. from estimand in Estimands
                from quantity in Quantities
                from statistic in (string[])["mean", "lower", "upper"]
                select $"{estimand}_{quantity}_{statistic}",
            ]
        );

    /// <summary>By replicate, leaving out those that gave no estimate.</summary>
    public Dictionary<int, Estimate> Estimates(int estimand, int quantity)
    {
        var at = Leading + 3 * (Quantities.Count * estimand + quantity);
        return Log
            .Rows.Where(row => !double.IsNaN(row.Value[at]))
            .ToDictionary(row => row.Key, row => new Estimate(row.Value[at], row.Value[at + 1], row.Value[at + 2]));
    }

    /// <summary>Every method sees the same trials, and every share missing blanks the same complete ones.</summary>
    public void Run(
        int replicate,
        Nonresponse nonresponse,
        SamplerSettings settings,
        string[] overrides,
        Func<Mice> mice
    )
    {
        var (design, random) = (nonresponse.Design, new Xoshiro256StarStar(replicate));
        var complete = design.Draw(random);
        var trial = nonresponse.Apply(complete, random);
        var scratch = Directory.CreateTempSubdirectory("gpucea-bench-");
        try
        {
            string Written() =>
                design.Write(trial, scratch.FullName, byAnswer: method == ByAnswer, ignoringDesign: method == Ignoring);
            var variant = method is ByAnswer or Ignoring or TimedPooled ? Variant.Pooled.Name : method;
            string[] changes = [$"model.variant={variant}", .. overrides];
            var outcome = method switch
            {
                FullData => Estimators.CompleteCases(design, complete),
                CompleteCases => Estimators.CompleteCases(design, trial),
                MiceOnItems or MiceOnTotals or TimedMice => mice()
                    .Analyse(
                        design,
                        trial,
                        byItem: method != MiceOnTotals,
                        timed: method == TimedMice,
                        scratch.FullName
                    ),
                TimedPooled => Estimators.WholeProcess(new Case(Written(), changes), seed: replicate),
                _ => Estimators.Fit(Written(), changes, settings with { Seed = replicate }),
            };

            var estimates = outcome.Estimates.Concat(
                Enumerable.Repeat(Estimate.None, Estimands.Count * Quantities.Count - outcome.Estimates.Length)
            );
            var numbers = estimates.SelectMany(e => new[] { e.Mean, e.Lower, e.Upper });
            Log.Add(replicate, [outcome.Seconds, outcome.Mixed ? 1 : 0, .. numbers]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
