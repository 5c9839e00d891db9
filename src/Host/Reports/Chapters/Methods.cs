using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using static GpuCea.Phrasing.Units;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>What was done, in short paragraphs for a reader who is no statistician.</summary>
internal sealed class Methods(Evaluation evaluation, SensitivityAnalyses analyses)
{
    public const string Design = "Design and participants";
    public const string Scope = "Perspective, horizon and discounting";
    public const string Outcomes = "Health outcomes";
    public const string MissingData = "Missing data";
    public const string Analysis = "Analysis";
    public const string Checking = "Testing the assumptions";

    private readonly EconomicsSpec question = evaluation.Question;
    private readonly Labelling labels = evaluation.Labels;
    private readonly Units units = evaluation.Units;

    public Section Build() =>
        new(
            "Methods",
            Under(Design, Participants()),
            Under(Scope, Perspective(), Horizon()),
            new CostMethods(evaluation).Build(),
            Under(Outcomes, Benefit(), Deaths()),
            evaluation.HasGaps
                ? Under(MissingData, Imputation(), AssumptionWording.Of(evaluation.Fit))
                : Under(MissingData, "No value was missing, so none was imputed."),
            Under(Analysis, Estimation(), Decision()),
            Under(Checking, Departures(), Conventional())
        );

    private static Section Under(string heading, params string[] paragraphs) =>
        new(heading, [.. paragraphs.Select(text => new Paragraph(text))]);

    private string Participants()
    {
        var trial = evaluation.Trial;
        var arms = evaluation.Arms.Select((arm, a) => $"{Number(trial.PeopleOf(a).Length)} in {arm}");
        var clusters = trial.Clusters is { } factor ? $" in {Count(factor.Levels.Count, "cluster")}" : "";
        var visits = List(trial.Months.Skip(1).Select(Plain));
        var baseline = trial.Months[0] == 0 ? "baseline" : $"baseline (month {Plain(trial.Months[0])})";
        return Wording.Sentences(
            $"We analysed {Number(trial.ArmOf.Length)} people{clusters}, each in the arm to which they were allocated: {List(arms)}.",
            $"The comparator was {evaluation.Arms[0]}.",
            trial.Months.Count > 1
                ? $"They were followed from {baseline}, with visits at month{(trial.Months.Count > 2 ? "s" : "")} {visits}."
                : "Each person's costs and outcome were given as totals.",
            question.Only is null ? "" : "The model was fitted to everyone.",
            ResultWording.Among(trial, question, labels)
        );
    }

    private string Perspective()
    {
        var categories = Breakdown.CategoriesOf(evaluation.Analysis);
        var counted = categories.SelectMany(category =>
            category.Name is { } name ? [name] : category.Items.Select(evaluation.Label)
        );
        return Wording.Sentences(
            question.Perspective is { } whose ? $"The perspective was: {whose}." : "The perspective was not named.",
            evaluation.Analysis.Costs is [var only] && labels.Plain.ContainsKey(only.Name)
                ? "We counted every cost in the trial's own totals."
                : $"We counted the costs of {List(counted)}.",
            question.Exclude.Count > 0 ? $"We left out {List(question.Exclude.Select(labels.Of))}." : ""
        );
    }

    private string Horizon()
    {
        var length =
            evaluation.Months < evaluation.Trial.Length
                ? $", of the trial's {Plain(evaluation.Trial.Length)}"
                : ", the length of follow-up";
        var isShort = evaluation.Months is > 0 and <= 12;
        return Wording.Sentences(
            evaluation.Months > 0
                ? $"The time horizon was {Plain(evaluation.Months)} months{length}, and nothing was extrapolated beyond it."
                : "The time horizon was the period that the totals covered, and nothing was extrapolated beyond it.",
            evaluation.Months > 0
            && !evaluation.Trial.Months.Any(month =>
                Math.Abs(month - evaluation.Trial.Months[0] - evaluation.Months) < 1e-9
            )
                ? "It fell between two visits, so that period's costs were counted in proportion, and any curve was cut there."
                : "",
            isShort
                ? $"{evaluation.Basis.Discounting[..^1]}, since they all fell within the first year."
                : evaluation.Basis.Discounting
        );
    }

    private string Benefit()
    {
        var name = evaluation.Label(evaluation.Benefit);
        var own = evaluation.Benefit.Timing.Months is [_, ..] months
            ? $"It was recorded at months {List(months.Select(Plain))} only."
            : "";
        if (evaluation.Analysis.Effect is { } effect)
        {
            var counted = effect.Once ? name : ResultWording.Effect(question with { Effect = name });
            return Wording.Sentences(
                units.AreQalys && effect.Once
                    ? "Health was measured in quality-adjusted life-years (QALYs), "
                        + "as the trial supplied them, already scored by a value set."
                    : $"The effect was {counted}, of which {(question.LowerIsBetter ? "less" : "more")} is better.",
                own
            );
        }

        var given = labels.OfColumn(evaluation.Benefit.Name) is { } label ? $" ({label})" : "";
        return Wording.Sentences(
            "Health was measured in quality-adjusted life-years (QALYs): "
                + "the area under the straight lines between each person's utilities.",
            Scoring() ?? $"We analysed the utilities{given} as the trial supplied them, already scored by a value set.",
            own
        );
    }

    private string? Scoring()
    {
        if (evaluation.Trial.ValueSetOf(evaluation.Analysis.Utility) is not { } set)
        {
            return null;
        }

        var source = set.Citation.Length > 0 ? $", from {set.Citation.TrimEnd('.')}" : "";
        var instrument = set.Instrument.StartsWith("EQ", StringComparison.Ordinal) ? set.Instrument : "questionnaire";
        return $"Utilities were scored from the answers to the {instrument} with the value set {Path.GetFileName(set.Name)}{source}. "
            + (
                evaluation.Analysis.Utility!.IsByAnswer
                    ? "Each missing answer was imputed before scoring."
                    : "A form with any answer missing gave no utility."
            );
    }

    private string Deaths()
    {
        if (evaluation.Trial.Died is null)
        {
            return "";
        }

        var scored = question.Summary is MeasureSummary.Last ? "the utility" : units.Benefits;
        var curve = question.Summary is MeasureSummary.Area ? $"level of {units.Benefits}" : "utility";
        return Wording.Sentences(
            "People who died stayed in the analysis.",
            $"After {(question.Summary is MeasureSummary.Sum ? "the period of " : "")}a death, {scored} and every cost were 0.",
            question.Summary is MeasureSummary.Sum ? ""
                : question.BeforeDeath is BeforeDeath.Line
                    ? $"The {curve} fell in a straight line from its last value to 0 at death."
                : $"The last {curve} was carried forward to the death.",
            evaluation.Trial.EarlyForms.Count > 0
                ? "A form completed before a death, but due after it, was counted at its own date."
                : ""
        );
    }

    private string Imputation() =>
        Wording.Sentences(
            $"In all, {Wording.Missing(evaluation.Fit.Model)}{evaluation.OfWholeTrial}.",
            $"We imputed each missing {(evaluation.Months > 0 ? "item, rather than a person's total," : "value")} "
                + "from the person's other data, "
                + "in one Bayesian model (after Ling, Gabrio and Baio).",
            "So a person with a gap still counted for all that they did report, and every interval allows for the imputation.",
            "Appendix A describes the model."
        );

    private string Estimation()
    {
        var basis = evaluation.Basis;
        var clusters = evaluation.Trial.Clusters is null ? "" : ", which allow for the clusters";
        var means =
            $"We estimated each arm's mean cost and {units.Benefits} per person, and their differences from {evaluation.Arms[0]}";
        return Wording.Sentences(
            basis.IsAdjusted ? $"{means}, adjusted by regression for {basis.Adjustments}."
                : question.Estimand is Estimand.Model
                    ? $"{means}, as the regressions' means averaged over the arm's people, with no adjustment for baseline."
                : $"{means}, with no adjustment for baseline.",
            $"Results are posterior means with 95% credible intervals{clusters}.",
            question.Subgroups.Count > 0
                ? $"We also formed subgroups by {List(question.Subgroups.Select(labels.Of))}, and analysed each as a trial of its own."
                : ""
        );
    }

    private string Decision() =>
        $"The incremental cost-effectiveness ratio (ICER) is the difference in cost divided by the difference in {units.Benefits}. "
        + $"Net benefit values the difference in {units.Benefits} at a threshold, and subtracts the difference in cost. "
        + $"We used {(question.Thresholds.Count == 1 ? "a threshold" : "thresholds")} "
        + $"of {List(question.Thresholds.Select(units.Money))} per {units.Benefit}. "
        + "The cost-effective choice is the arm with the highest expected net benefit.";

    private string Departures()
    {
        List<Mnar?> assumptions =
        [
            .. analyses
                .Sweep?.Scenarios.Finished.Where(_ => evaluation.HasGaps)
                .Select(result => result.Scenario.Analysis.Mnar)
                ?? [],
        ];
        var methods = assumptions
            .OfType<ReferenceBased>()
            .Select(based => based.Method)
            .Distinct()
            .Order()
            .Select(Explained)
            .ToList();
        return Wording.Sentences(
            analyses.Rows.Count > 0
                ? $"Sensitivity analyses changed the assumptions in turn ({See(Sensitivity)})."
                : "",
            assumptions.OfType<Shift>().Any()
                ? "Some shifted or scaled the imputed values, as if people who did not answer differed from similar people who did."
                : "",
            methods.Count > 0
                ? $"Some imputed those who dropped out by reference to another arm "
                    + $"(Carpenter, Roger and Kenward 2013): {string.Join("; ", methods)}."
                : ""
        );
    }

    private static string Explained(ReferenceMethod method) =>
        method switch
        {
            ReferenceMethod.Jump => "under jump to reference, they lost any effect of their treatment at once",
            ReferenceMethod.Increments => "under copy increments, they kept what they had gained, and gained no more",
            ReferenceMethod.Copy => "under copy reference, they were treated as if they had always been in that arm",
        };

    private string Conventional() =>
        evaluation.CrossCheck.Estimates.Count > 0
            ? $"We also repeated the comparison by the conventional frequentist methods in {See(CrossCheck)}."
            : "";
}
