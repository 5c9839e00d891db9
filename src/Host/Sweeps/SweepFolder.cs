using System.Globalization;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Storage;

namespace GpuCea.Sweeps;

/// <summary>
/// A sweep's folder. Each of its fits is a run's folder of its own, unshifted, and is opened only when its draws are
/// asked for.
/// </summary>
internal sealed class SweepFolder
{
    public const string Fits = "fits";

    /// <summary>All that a fit that failed leaves.</summary>
    public const string Failure = "failure.txt";

    private readonly string path;
    private readonly Lock opening = new();
    private (int Index, FitAnswers Answers)? open;
    private Estimates? average;

    /// <summary>Gathers the results of fits that have all finished or failed.</summary>
    public SweepFolder(
        string path,
        IReadOnlyList<string> keys,
        IReadOnlyList<Axis> axes,
        IReadOnlyList<Scenario> scenarios,
        BaseCase? baseCase
    )
    {
        this.path = path;
        var fits = Enumerable
            .Range(0, scenarios.Max(scenario => scenario.Fit) + 1)
            .Select(fit => Read(FitPath(path, fit)))
            .ToList();
        ScenarioResult ResultOf(Scenario scenario)
        {
            var (fit, analysis) = (fits[scenario.Fit], scenario.Analysis);
            var numbers = MixedBenefits.Named(fit.Numbers?.Dequeue(), analysis.Economics);
            return new ScenarioResult(scenario, fit.Result, numbers) { Corrections = fit.Doubts(keys, analysis) };
        }

        Sweep = new Sweep(keys, axes, WithAverage([.. scenarios.Select(ResultOf)]), fits.ConvertAll(fit => fit.Result))
        {
            BaseCase = baseCase,
            FileLabels = fits.FindIndex(fit => fit.Numbers is not null) is >= 0 and var first
                ? LabelsIn(FitPath(path, first))
                : null,
        };
    }

    public Sweep Sweep { get; }

    public static string FitPath(string sweep, int fit) =>
        Path.Combine(sweep, Fits, (fit + 1).ToString(CultureInfo.InvariantCulture));

    public static SweepFolder Open(string path)
    {
        var (keys, axes, scenarios, baseCase) = RunFolder.Record(path).Read(ScenariosFile.Name, ScenariosFile.Read);
        return new SweepFolder(path, keys, axes, scenarios, baseCase);
    }

    /// <summary>A scenario's draws under its shift and headline estimand. Its fit must not have failed.</summary>
    public CostEffectiveness Draws(Scenario scenario) =>
        scenario.IsAverage
            ? CostEffectiveness.Of(average!.Estimands, scenario.Analysis.Economics)
            : OpenFit(scenario.Fit).Draws(scenario.Analysis);

    /// <summary>
    /// The base case; failing that, the first scenario with results, under missing at random if any is.
    /// </summary>
    public Headline Headline()
    {
        if (Sweep.BaseCase is { } baseCase && Sweep.Fits[baseCase.Fit].Failure is null)
        {
            return new(Answer(baseCase.Fit, baseCase.Analysis), StandIn: null);
        }

        var finished = Sweep.Scenarios.Where(result => result.Numbers is not null).Select(result => result.Scenario);
        var first = finished.OrderBy(scenario => scenario.Analysis.Mnar is not null).First();
        return new(Answer(first.Fit, first.Analysis), first.Name);
    }

    /// <summary>The fit of a scenario that did not fail, and is no average, under its analysis.</summary>
    public Fit FitOf(Scenario scenario) => OpenFit(scenario.Fit).To(scenario.Analysis);

    /// <summary>The sweep with a new question put to each scenario.</summary>
    public Sweep Revalued(NewQuestion question, ParallelOptions parallel)
    {
        if (question.IsEmpty)
        {
            return Sweep;
        }

        question.RefuseKeys(Sweep.Keys);
        var results = Sweep.Scenarios.Where(result => !result.Scenario.IsAverage).ToList();
        var finished = Enumerable.Range(0, results.Count).Where(i => results[i].Numbers is not null);
        foreach (var served in finished.GroupBy(i => results[i].Scenario.Fit))
        {
            var fit = OpenFit(served.Key);
            Scenario Asked(Scenario saved) => saved with { Analysis = question.Checked(saved.Analysis, fit.Fit) };
            List<Scenario> asked = [.. served.Select(i => Asked(results[i].Scenario))];
            foreach (var (i, scenario, numbers) in served.Zip(asked, fit.Of(asked, parallel)))
            {
                results[i] = results[i] with { Scenario = scenario, Numbers = numbers };
            }
        }

        return Sweep with
        {
            Scenarios = WithAverage(results),
        };
    }

    /// <summary>Each scenario's subgroups, where any has them.</summary>
    public void WriteSubgroups(Sweep sweep, string folder)
    {
        var split = sweep
            .Scenarios.Where(result =>
                result is { Numbers: not null, Scenario: { IsAverage: false, Analysis.Economics.Subgroups.Count: > 0 } }
            )
            .ToList();
        using var table =
            split.Count == 0
                ? null
                : new CsvTable(Path.Combine(folder, SubgroupTables.Levels), ["scenario", .. SubgroupTables.Columns]);
        foreach (var scenario in split.Select(result => result.Scenario).OrderBy(scenario => scenario.Fit))
        {
            foreach (var subgroup in Subgroup.Of(FitOf(scenario)))
            {
                foreach (var (name, _, summary) in subgroup.Estimands)
                {
                    table!.Add(scenario.Name).Add(subgroup.Factor).Add(subgroup.Level).Add(name, summary).EndRow();
                }
            }
        }
    }

    private List<ScenarioResult> WithAverage(List<ScenarioResult> results)
    {
        if (results.FindAll(result => result.Scenario.Weight > 0) is not [var first, ..] weighted)
        {
            return results;
        }

        var scenario = first.Scenario with
        {
            Name = Averaging.Name,
            Values = [.. first.Scenario.Values.Select(_ => (string?)null)],
            Weight = null,
            IsAverage = true,
        };
        if (weighted.Find(result => result.Numbers is null) is { } failed)
        {
            return [.. results, new ScenarioResult(scenario, failed.Fit, null)];
        }

        average = Averaging.Of([.. weighted.Select(result => result.Scenario.Weight!.Value)], i =>
            OpenFit(weighted[i].Scenario.Fit).To(weighted[i].Scenario.Analysis).Estimates
        );
        var numbers = ScenarioNumbers.Of(average, scenario.Analysis.Economics) with
        {
            Meaning = first.Numbers!.Meaning,
        };
        return
        [
            .. results,
            new ScenarioResult(
                scenario,
                new FitResult(weighted.TrueForAll(result => result.Fit.Converged), [], [], null),
                numbers
            ),
        ];
    }

    private static StoredFit Read(string fit)
    {
        if (File.Exists(Path.Combine(fit, Failure)))
        {
            return new(new FitResult(false, [], [], File.ReadAllText(Path.Combine(fit, Failure))), null, null, []);
        }

        var record = RunRecord.IsIn(fit)
            ? RunRecord.Read(fit)
            : throw Codes.BadRun.Error(
                $"This is a partial sweep: {Path.Combine(fit, RunRecord.FileName)} is missing. "
                    + "Copy the whole folder, or run the sweep again."
            );
        var (result, numbers) = record.Read(
            record.Lists(NumbersFile.Name) ? NumbersFile.Name : NumbersFile.EarlierName,
            NumbersFile.Read
        );
        return new(
            result,
            new Queue<ScenarioNumbers>(numbers),
            record.HasEarlierRules ? record.Read(TrialFile.Name, TrialFile.Read) : null,
            [.. Corrections.OfIntervals(record)]
        );
    }

    private static Labelling? LabelsIn(string fit) =>
        RunRecord.Read(fit) is var record && record.Lists(OriginsFile.Name)
            ? record.Read(OriginsFile.Name, OriginsFile.Read).Labels
            : null;

    private Fit Answer(int fit, Analysis analysis)
    {
        var answered = OpenFit(fit).To(analysis);
        var own = QuestionFindings.Of(answered.Trial, answered.Model, analysis);
        return answered with { Findings = own.Concat(answered.Findings.NotOn(Topic.Question)).Under(analysis) };
    }

    private FitAnswers OpenFit(int index)
    {
        lock (opening)
        {
            if (open?.Index != index)
            {
                open = null;
                open = (index, new FitAnswers(RunFolder.Open(FitPath(path, index), everyImputation: true)));
            }

            return open.Value.Answers;
        }
    }

    // The trial is read only from a fit that was saved under earlier rules, to tell which corrections touch it.
    private sealed record StoredFit(
        FitResult Result,
        Queue<ScenarioNumbers>? Numbers,
        Trial? Earlier,
        Finding[] OfIntervals
    )
    {
        public Finding[] Doubts(IReadOnlyList<string> keys, Analysis analysis) =>
            Earlier is null
                ? OfIntervals
                :
                [
                    .. OfIntervals,
                    .. Corrections.OfQuestion(Earlier, analysis),
                    .. Corrections.OfModel(Earlier, analysis),
                    .. Corrections.OfSweep(keys, analysis),
                ];
    }
}
