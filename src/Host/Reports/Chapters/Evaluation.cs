using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Estimation.Conventional;
using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Chapters;

/// <summary>
/// A fit's numbers for its chapter, each worked out once so that every section has the same. The slow ones start at once
/// on other threads.
/// </summary>
internal sealed class Evaluation
{
    private readonly Task<Breakdown>? breakdown;
    private readonly Task<CrossCheck>? crossCheck;

    /// <param name="fit">The fit.</param>
    /// <param name="isBrief">Whether the slow ones wait until they are asked for.</param>
    public Evaluation(Fit fit, bool isBrief = false)
    {
        fit = fit with
        {
            Analysis = fit.Analysis with { Labels = fit.Analysis.Labels with { Plain = PlainWords(fit.Analysis) } },
        };
        breakdown = isBrief ? null : Cores.Start(() => new Breakdown(fit));
        crossCheck = isBrief ? null : Cores.Start(() => CrossCheck.Of(fit));
        Fit = fit;
        Results = AnalysisResults.Of(fit);
        Draws = CostEffectiveness.Of(fit);
        Basis = new Basis(fit);
        Curves = Curves.Of(Draws, Question.Thresholds);
        Subgroups = Subgroup.Of(fit);
        var cohort = fit.Cohort;
        People = [.. Trial.Arms.Select((_, arm) => cohort.In(arm))];
    }

    public Fit Fit { get; }

    public Trial Trial => Fit.Trial;

    public Analysis Analysis => Fit.Analysis;

    public EconomicsSpec Question => Results.Question;

    public Units Units => Results.Units;

    public Labelling Labels => Units.Labels;

    /// <summary>What its headline analysis is called. A sweep that lacks the base case has a scenario stand in.</summary>
    public string? StandIn { get; init; }

    public string Name => StandIn is null ? "base case" : $"scenario \"{StandIn}\"";

    /// <summary>Under the headline estimand.</summary>
    public AnalysisResults Results { get; }

    public CostEffectiveness Draws { get; }

    public Basis Basis { get; }

    public Curves Curves { get; }

    public IReadOnlyList<Subgroup> Subgroups { get; }

    public IReadOnlyList<Intraclass> Intraclass => field ??= Economics.Intraclass.Of(Fit.Completed(), Question);

    public CompleteCases CompleteCases => field ??= CompleteCases.Of(Trial, Fit.Model, Question);

    /// <summary>By arm, those who are summarised.</summary>
    public IReadOnlyList<int[]> People { get; }

    public Breakdown Breakdown => field ??= breakdown?.GetAwaiter().GetResult() ?? new(Fit);

    public CrossCheck CrossCheck => field ??= crossCheck?.GetAwaiter().GetResult() ?? CrossCheck.Of(Fit);

    /// <summary>The effect, or else the utility.</summary>
    public OutcomeSpec Benefit => (OutcomeSpec?)Analysis.Effect ?? Analysis.Utility!;

    public List<CostSpec> Items => [.. Breakdown.CategoriesOf(Analysis).SelectMany(category => category.Items)];

    /// <summary>After baseline, up to any horizon; 0 for a trial of totals.</summary>
    public double Months => Periods.MonthsCounted(Trial, Question);

    /// <summary>To end a caption; empty for a trial of totals.</summary>
    public string Span => Months > 0 ? $" over {Units.Plain(Months)} months" : "";

    /// <summary>Whether anything was imputed.</summary>
    public bool HasGaps => Wording.MissingShare(Fit.Model) > 0;

    /// <summary>To follow a mean in a note or a caption; empty where nothing was missing.</summary>
    public string Imputed => HasGaps ? ", with missing values imputed" : "";

    /// <summary>To follow a count of the missing, where the question takes in less than the model does.</summary>
    public string OfWholeTrial =>
        Months < Trial.Length || Question.Only is not null || Question.Exclude.Count > 0
            ? " across the whole trial"
            : "";

    public double Threshold => Question.Thresholds[0];

    public string AtThreshold => $"{Units.Money(Threshold)} per {Units.Benefit}";

    /// <summary>The arms' labels, control first.</summary>
    public List<string> Arms => [.. Trial.Arms.Select(Labels.Arm)];

    /// <summary>The headline's own, if nothing is adjusted for.</summary>
    public AnalysisResults Unadjusted =>
        field ??= Question.Estimand is Estimand.Adjusted && !Basis.CanAdjust ? Results : Under(Estimand.Unadjusted);

    public AnalysisResults Under(Estimand estimand) =>
        estimand == Question.Estimand
            ? Results
            : AnalysisResults.Of(Fit.Estimates, Question with { Estimand = estimand }, Labels);

    /// <summary>A part of the <see cref="Breakdown"/>, rounded as its draws allow.</summary>
    public List<Entry> Written(ByArm means, Notation finest) =>
        means.Written(Precision.Of(means.All, Unadjusted.Ess).Of(finest));

    public string Label(OutcomeSpec outcome) => Labels.Of(outcome.Name);

    /// <summary>An outcome's name for a table. Only the first of its rows shows it, but in a spreadsheet.</summary>
    public Entry Entry(OutcomeSpec outcome, int visit = 0) =>
        Entries.Column(outcome.Name, Labels) is var name && visit == 0 ? name : name with { Text = "" };

    /// <summary>What is minus what, for a caption.</summary>
    public string Contrasts => Arms.Count == 2 ? Results.Contrasts[0].Name : Wording.Minus("each arm", Arms[0]);

    /// <summary>The heading of a column of visits, which a trial of totals has no use for.</summary>
    public Entry Visits => Headings.OfVisits with { IsSheetOnly = Trial.Months.Count == 1 };

    public Entry Visit(double? month) => Entries.Visit(month, Trial.Months[0], Labels);

    /// <summary>A category's label. A derived column's 0 and 1 can only be no and yes.</summary>
    public string Level(string column, string level)
    {
        var isTest =
            Analysis.Data.Derived.Any(derived => Input.Spelling.Same(derived.Name, column))
            && Cohort.CanPick(Trial.Trait(column)!);
        return Labels.OfLevel(column, level)
            ?? (
                isTest
                    ? YesNo.Of(level) == 1
                        ? "yes"
                        : "no"
                    : level
            );
    }

    /// <summary>Those of an arm who were alive at a visit, or all of them for what is recorded once.</summary>
    public int[] Alive(int arm, double? month) =>
        Array.FindAll(People[arm], person => month == Trial.Months[0] || !(Trial.DeathOf(person) <= month));

    /// <summary>By arm, how many died within the horizon.</summary>
    public int[] Deaths() =>
        [.. People.Select(own => own.Count(person => Trial.DeathOf(person) - Trial.Months[0] <= Months))];

    // Columns called e and c say less to a reader than what they are.
    private static Dictionary<string, string> PlainWords(Analysis analysis)
    {
        var words = new Dictionary<string, string>();
        if (analysis.Utility is { } utility)
        {
            words[utility.Name] = "utility";
        }

        if (analysis.Effect is { } effect && Vocabulary.JustQalys.IsMatch(effect.Name))
        {
            words[effect.Name] = "QALYs";
        }

        if (analysis.Costs is [{ UnitCost: null } only] && Vocabulary.JustCost.IsMatch(only.Name))
        {
            words[only.Name] = "all items";
        }

        return words;
    }
}
