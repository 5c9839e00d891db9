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
    /// <summary>All the observed cells that an outcome's model reads, a cost's in money.</summary>
    public static double[] Observed(OutcomeSpec spec, Trial trial, IDeathPeriods deathPeriods) =>
        [.. Recorded(spec, trial, deathPeriods, _ => true).Select(cell => cell.Value * spec.Price)];

    /// <summary>What its bins hold, by arm: the same before any price, at baseline or else at the other visits.</summary>
    public static double[][] Binned(OutcomeSpec spec, Trial trial, bool atBaseline)
    {
        var byArm = Recorded(spec, trial, IDeathPeriods.Apart, month => month == trial.Months[0] == atBaseline)
            .ToLookup(cell => trial.ArmOf[cell.Person], cell => cell.Value);
        return [.. trial.Arms.Select((_, arm) => byArm[arm].ToArray())];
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

        if (family.IsBinned)
        {
            return uncoded with { Coding = Bin(spec, atBaseline: false), BaselineCoding = Bin(spec, atBaseline: true) };
        }

        if (family.Law is OrdinalLaw && highest - lowest >= OrdinalLaw.MostLevels)
        {
            throw Codes.CannotModel.Error(
                trial.Source,
                Invariant($"{spec.Name} runs from {lowest} to {highest}, ")
                    + $"and family \"ordinal\" takes {OrdinalLaw.MostLevels} levels at most. Use family \"normal\"."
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

    private static IEnumerable<(int Person, double Value)> Recorded(
        OutcomeSpec spec,
        Trial trial,
        IDeathPeriods deathPeriods,
        Func<double?, bool> isAtMonth
    )
    {
        var followUp = trial.FollowUpOf(spec);
        bool IsRead(int visit, int person) =>
            !followUp.IsDead(visit, person) && !deathPeriods.IsApart(followUp, visit, person);
        IEnumerable<(int, double)> AtVisit(double[] values, int visit) =>
            isAtMonth(followUp.Months[visit])
                ? values.Index().Where(cell => !double.IsNaN(cell.Item) && IsRead(visit, cell.Index))
                : [];
        return trial.ValuesOf(spec).SelectMany(AtVisit);
    }

    // Baseline has bins of its own. People may be recruited in a crisis, or asked about a longer time, and such
    // values must not be imputed at a follow-up.
    private Coding Bin(OutcomeSpec spec, bool atBaseline)
    {
        var values = Binned(spec, trial, atBaseline);
        var binning =
            values.All(arm => arm.Length == 0) ? null
            : spec is CostSpec ? BinCutter.OfCosts(values)
            : BinCutter.OfScores(values);
        var isPriced = spec is CostSpec { UnitCost: not null };
        return new Coding(0, spec.Price)
        {
            Binning = binning,
            IsCount = isPriced && trial.ValuesOf(spec).SelectMany(visit => visit).All(IsWholeOrMissing),
        };
    }

    private static bool IsWholeOrMissing(double value) =>
        double.IsNaN(value) || (value >= 0 && double.IsInteger(value));

    private (double Lowest, double Highest) Ends(OutcomeSpec spec, Family family, double[] observed) =>
        spec switch
        {
            UtilitySpec utility => (trial.FloorOf(utility), 1),
            DimensionSpec answer => (1, trial.Dimensions[answer.Index].Levels),
            MeasureSpec measure => family.Law.Support switch
            {
                Support.Levels when !family.IsBinned => (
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
