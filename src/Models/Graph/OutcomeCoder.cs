using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace GpuCea.Models.Graph;

/// <summary>Gives an outcome its family, its range and its scale, from its observed cells in all arms.</summary>
internal sealed class OutcomeCoder(Trial trial, Analysis analysis, Variant variant, IDeathPeriods deathPeriods)
{
    // Beyond this an ordered logistic regression has more cuts than a trial can place, and a Normal does as well.
    private const int MostLevels = 30;

    /// <summary>All the observed cells that an outcome's model reads, a cost's in money.</summary>
    public static double[] Observed(OutcomeSpec spec, Trial trial, IDeathPeriods deathPeriods)
    {
        var followUp = trial.FollowUpOf(spec);
        bool IsRead(int visit, int person) =>
            !followUp.IsDead(visit, person) && !deathPeriods.IsApart(followUp, visit, person);
        IEnumerable<double> AtVisit(double[] values, int visit) =>
            values.Where((value, person) => !double.IsNaN(value) && IsRead(visit, person));
        return [.. trial.ValuesOf(spec).SelectMany(AtVisit).Select(value => value * spec.Price)];
    }

    public Outcome Code(OutcomeSpec spec)
    {
        var observed = Observed(spec, trial, deathPeriods);
        var family = variant.FamilyOf(spec);
        var (lowest, highest) = Ends(spec, family, observed);
        var uncoded = new Outcome(spec, family, new Coding(0, 1), trial.MonthsOf(spec), lowest, highest)
        {
            ObservedSd = observed.StandardDeviation(),
            Covariates = [.. variant.Model.Covariates(spec, analysis).Distinct(StringComparer.OrdinalIgnoreCase)],
        };
        if (uncoded.IsScored)
        {
            return uncoded;
        }

        if (family.Law is OrdinalLaw && highest - lowest >= MostLevels)
        {
            throw Codes.CannotModel.Error(
                trial.Source,
                Invariant($"{spec.Name} runs from {lowest} to {highest}, ")
                    + $"and family \"ordinal\" takes {MostLevels} levels at most. Use family \"normal\"."
            );
        }

        var sd = uncoded.ObservedSd > 0 ? uncoded.ObservedSd : 1;
        var scale = spec switch
        {
            CostSpec => analysis.Model.CostScale ?? sd,
            MeasureSpec => sd,
            _ => 1,
        };
        var scales = new OutcomeScales(scale, sd, spec.Price, lowest, highest, analysis.Model.Theta);
        return uncoded with
        {
            Family = family.On(scales),
            Coding = variant.Model.Coding(family.Code(scales), observed),
        };
    }

    private (double Lowest, double Highest) Ends(OutcomeSpec spec, Family family, double[] observed) =>
        spec switch
        {
            UtilitySpec utility => (trial.FloorOf(utility), 1),
            DimensionSpec answer => (1, trial.Dimensions[answer.Index].Levels),
            MeasureSpec measure => family.Law.Support switch
            {
                Support.Levels => (
                    measure.Lower ?? observed.DefaultIfEmpty().Min(),
                    measure.Upper ?? observed.DefaultIfEmpty().Max()
                ),
                Support.Binary => (0, 1),
                Support.Count => (0, measure.Upper ?? double.PositiveInfinity),
                _ => (measure.Lower ?? double.NegativeInfinity, measure.Upper ?? double.PositiveInfinity),
            },
            _ => (0, double.PositiveInfinity),
        };
}
