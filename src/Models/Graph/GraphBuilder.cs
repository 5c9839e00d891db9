using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Models.Graph;

/// <summary>Turns a trial and its analysis into the model's graph, or refuses with an <see cref="InputException"/>.</summary>
internal static class GraphBuilder
{
    // Beyond this an ordered logistic regression has more cuts than a trial can place, and a Normal does as well.
    private const int MostLevels = 30;

    public static ModelGraph Build(Trial trial, Analysis analysis, DeathPeriods deathPeriods = DeathPeriods.Apart)
    {
        var notes = new List<Finding>();
        var outcomes = analysis
            .Outcomes.SelectMany(spec => Answers(spec, trial).Append(spec))
            .Select(spec => Code(spec, trial, analysis, [.. Observed(spec, trial, deathPeriods)]))
            .ToList();
        var bounds = PatternBounds.Of(trial, analysis, outcomes, notes);
        var arms = trial
            .Arms.Select((_, arm) => new ArmBuilder(trial, analysis, outcomes, arm, deathPeriods, notes).Build(bounds))
            .ToList();
        return new ModelGraph(outcomes, EndOfLife.WithDonors(arms, outcomes, notes), notes)
        {
            Attendance = new Attendance(trial),
        };
    }

    /// <summary>The sample standard deviation of all the observed cells that an outcome's model reads, a cost's in money.</summary>
    public static double ObservedSd(OutcomeSpec spec, Trial trial, DeathPeriods deathPeriods = DeathPeriods.Apart) =>
        Observed(spec, trial, deathPeriods).StandardDeviation();

    private static IEnumerable<double> Observed(OutcomeSpec spec, Trial trial, DeathPeriods deathPeriods)
    {
        var followUp = trial.FollowUpOf(spec);
        bool IsRead(int visit, int person) =>
            !followUp.IsDead(visit, person)
            && !(deathPeriods is DeathPeriods.Apart && followUp.IsDeathPeriod(visit, person));
        return trial
            .ValuesOf(spec)
            .SelectMany(
                (values, visit) => values.Where((value, person) => !double.IsNaN(value) && IsRead(visit, person))
            )
            .Select(value => value * spec.Price);
    }

    private static IEnumerable<OutcomeSpec> Answers(OutcomeSpec spec, Trial trial) =>
        spec is UtilitySpec { IsByAnswer: true } utility
            ? trial.Dimensions.Select(
                (dimension, index) =>
                    new DimensionSpec($"{spec.Name}.{dimension.Name}", utility, index)
                    {
                        Timing = spec.Timing,
                        Covariates = spec.Covariates,
                        Family = spec.Family,
                    }
            )
            : [];

    private static Outcome Code(OutcomeSpec spec, Trial trial, Analysis analysis, double[] observed)
    {
        var family = Variant.FamilyOf(spec, analysis.Model);
        var (lowest, highest) = Ends(spec, family, trial, observed);
        var sd = observed.StandardDeviation() is > 0 and var positive ? positive : 1;
        var scale =
            spec is CostSpec ? analysis.Model.CostScale ?? sd
            : spec is MeasureSpec ? sd
            : 1;
        var scales = new OutcomeScales(scale, sd, spec.Price, lowest, highest, analysis.Model.Theta);
        if (spec is UtilitySpec { IsByAnswer: true })
        {
            return new Outcome(spec, family, new Coding(0, 1), trial.MonthsOf(spec), lowest, highest);
        }

        if (family.Law is Laws.OrdinalLaw && highest - lowest >= MostLevels)
        {
            throw new InputException(
                FormattableString.Invariant(
                    $"{trial.Source}: {spec.Name} runs from {lowest} to {highest}, and family \"ordinal\" takes {MostLevels} levels at most. Use family \"normal\"."
                )
            );
        }

        // An imputed value says no more of other outcomes than the largest observed one, so that none can feed a log link without bound.
        var coding = family.Code(scales);
        if (analysis.Model.IsPooled && coding.Log is { } log && observed.Length > 0)
        {
            coding = coding with { Log = log with { Ceiling = observed.Max(coding.Predictor) } };
        }

        return new Outcome(spec, family.On(scales), coding, trial.MonthsOf(spec), lowest, highest);
    }

    private static (double Lowest, double Highest) Ends(
        OutcomeSpec spec,
        Family family,
        Trial trial,
        double[] observed
    ) =>
        spec switch
        {
            UtilitySpec utility => (trial.FloorOf(utility), 1),
            DimensionSpec answer => (1, trial.Dimensions[answer.Index].Levels),
            MeasureSpec measure => family.Law.Support switch
            {
                Laws.Support.Levels => (
                    measure.Lower ?? observed.DefaultIfEmpty().Min(),
                    measure.Upper ?? observed.DefaultIfEmpty().Max()
                ),
                Laws.Support.Binary => (0, 1),
                Laws.Support.Count => (0, measure.Upper ?? double.PositiveInfinity),
                _ => (measure.Lower ?? double.NegativeInfinity, measure.Upper ?? double.PositiveInfinity),
            },
            _ => (0, double.PositiveInfinity),
        };
}
