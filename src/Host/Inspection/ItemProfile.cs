using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Inspection;

internal enum Treatment
{
    ModelAlone,
    Pool,
    FillWithZeros,
}

/// <summary>
/// An outcome at one visit: the share of the living who are missing, the share of observed cells that are zero, and
/// whether all are whole.
/// </summary>
internal sealed record VisitProfile(double? Month, double Missing, double Zeros, bool WholeNumbers);

/// <summary>What an outcome holds, and how Ling, Gabrio and Baio's criteria would treat it.</summary>
internal sealed record ItemProfile(OutcomeSpec Outcome, IReadOnlyList<VisitProfile> Visits, double Zeros)
{
    public const double NegligibleMissing = 0.05;
    public const double MostlyZeros = 0.9;

    public bool HoldsCounts => Outcome is CostSpec && Visits.All(visit => visit.WholeNumbers);

    /// <summary>The criteria are for repeated items: the utility and one-off costs are always modelled.</summary>
    public Treatment Treatment =>
        Zeros switch
        {
            _ when Outcome is not CostSpec { Once: false } => Treatment.ModelAlone,
            > MostlyZeros => Visits.Any(visit => visit.Missing > 0) ? Treatment.FillWithZeros : Treatment.Pool,
            _ => Visits.All(visit => visit.Missing < NegligibleMissing) ? Treatment.Pool : Treatment.ModelAlone,
        };

    public string Advice =>
        Treatment switch
        {
            Treatment.Pool => "pool",
            Treatment.FillWithZeros => "fill with zeros",
            _ => "model alone",
        };

    public static ItemProfile Of(OutcomeSpec outcome, Trial trial)
    {
        var followUp = trial.FollowUpOf(outcome);
        double[] OfTheLiving(double[] values, int visit) =>
            [.. values.Where((_, person) => !followUp.IsDead(visit, person))];

        VisitProfile Profile(double[] values, int visit) =>
            new(
                trial.MonthsOf(outcome)[visit],
                (double)values.Count(double.IsNaN) / Math.Max(values.Length, 1),
                ShareOfZeros(values),
                !values.Any(value => value % 1 is > 0 or < 0)
            );

        double[][] visits = [.. trial.Outcomes[outcome.Name].Select(OfTheLiving)];
        return new(outcome, [.. visits.Select(Profile)], ShareOfZeros(visits.SelectMany(values => values)));
    }

    private static double ShareOfZeros(IEnumerable<double> values) =>
        values
            .Where(value => !double.IsNaN(value))
            .Select(value => value == 0 ? 1.0 : 0)
            .DefaultIfEmpty(double.NaN)
            .Average();
}
