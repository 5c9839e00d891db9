using GpuCea.Bench.Simulation;
using GpuCea.Bench.Speed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Bench.Coverage;

/// <summary>
/// One method on one source's trials with one share missing, and the replicates that it has so far.
/// </summary>
internal sealed class Condition(string folder, TrialSource source, int percent, string method)
{
    public const string FullData = "nothing-missing",
        CompleteCases = "complete-cases",
        MiceOnItems = "mice-items",
        MiceOnTotals = "mice-totals",
        MiceOnLogTotals = "mice-log-totals";

    /// <summary>
    /// The recommended variant on each EQ-5D answer; and on the index, but not told of the clusters or the deaths.
    /// </summary>
    public const string ByAnswer = "answers",
        Ignoring = "ignoring";

    /// <summary>The same numbers as <see cref="MiceOnItems"/>, in the time that a user waits for them.</summary>
    public const string TimedMice = "mice-timed";

    /// <summary>
    /// A default fit of the recommended variant, timed as a whole process. Time it with one replicate at once.
    /// </summary>
    public const string TimedFit = "fit-timed";

    // A row of the log: these, and then each estimand's increments.
    public const int Seconds = 0,
        Mixed = 1,
        TailWarning = 2,
        OtherDoubt = 3;
    private const int Leading = 4;

    private static readonly string[] TailCodes = [Codes.HeavyTail.Code, Codes.FewUsers.Code];

    public static IReadOnlyList<string> Mices { get; } = [MiceOnItems, MiceOnTotals, MiceOnLogTotals];

    public static IReadOnlyList<string> Methods { get; } =
    [
        .. Variant.All.Select(variant => variant.Name),
        ByAnswer,
        Ignoring,
        .. Mices,
        TimedMice,
        TimedFit,
        CompleteCases,
        FullData,
    ];

    public static IReadOnlyList<string> Quantities { get; } = ["inc_cost", "inc_qaly"];

    public static IReadOnlyList<string> Estimands { get; } = [.. Enum.GetValues<Estimand>().Select(StoredNames.Of)];

    public TrialSource Source => source;

    public int Percent => percent;

    public string Method => method;

    public ReplicateLog Log { get; } =
        new(
            folder,
            $"{source.Name}_{percent}_{method}",
            [
                "seconds",
                "mixed",
                "tail_warning",
                "other_doubt",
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

    /// <summary>Every method sees the same trials.</summary>
    public void Run(
        int replicate,
        Nonresponse nonresponse,
        SamplerSettings settings,
        string[] overrides,
        Func<Mice> mice
    )
    {
        var (complete, random) = source.Draw(percent, replicate);
        var (design, trial) = (source.Design, nonresponse.Apply(complete, random));
        using var scratch = new TemporaryFolder();
        string Written() =>
            design.Write(trial, scratch.FullName, byAnswer: method == ByAnswer, ignoringDesign: method == Ignoring);
        Outcome ByMice(MiceCosts costs) =>
            mice().Analyse(design, trial, costs, timed: method == TimedMice, scratch.FullName);
        var variant = method is ByAnswer or Ignoring or TimedFit ? Variant.Recommended.Name : method;
        string[] changes = [$"model.variant={variant}", .. overrides];
        var outcome = method switch
        {
            FullData => Estimators.CompleteCases(design, complete),
            CompleteCases => Estimators.CompleteCases(design, trial),
            MiceOnItems or TimedMice => ByMice(MiceCosts.Items),
            MiceOnTotals => ByMice(MiceCosts.Totals),
            MiceOnLogTotals => ByMice(MiceCosts.LogTotals),
            TimedFit => Estimators.WholeProcess(new Case(Written(), changes), seed: replicate),
            _ => Estimators.Fit(Written(), changes, settings with { Seed = replicate }),
        };
        Log.Add(replicate, Row(outcome));
    }

    // The study's runs are short by design, so it judges their mixing itself.
    private static double[] Row(Outcome outcome)
    {
        var codes = outcome.Findings.Where(finding => finding.Code != Codes.NotConverged.Code).ToList();
        var ofTails = codes.ToLookup(finding => TailCodes.Contains(finding.Code));
        var estimates = outcome.Estimates.Concat(
            Enumerable.Repeat(Estimate.None, Estimands.Count * Quantities.Count - outcome.Estimates.Length)
        );
        return
        [
            outcome.Seconds,
            outcome.Mixed ? 1 : 0,
            ofTails[true].Any() ? 1 : 0,
            ofTails[false].Any(finding => finding.Severity is Severity.Doubt) ? 1 : 0,
            .. estimates.SelectMany(e => new[] { e.Mean, e.Lower, e.Upper }),
        ];
    }
}
