using GpuCea.Models.Analyses;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Models.Graph;

/// <summary>The upper bound of each pattern-mixture item's deltas, on the scale of its linear predictor.</summary>
internal static class PatternBounds
{
    public static Dictionary<string, double> Of(
        Trial trial,
        Analysis analysis,
        IReadOnlyList<Outcome> outcomes,
        List<Finding> notes
    )
    {
        var bounds = new Dictionary<string, double>();
        if (analysis.Mnar is not PatternMixture pattern)
        {
            return bounds;
        }

        foreach (var item in outcomes.Where(outcome => pattern.Items.Contains(outcome.Name)))
        {
            var sd = item.ObservedSd;
            var inMoney = item.Family.Law.Link is LinkFunction.Identity;
            var upper = pattern.Upper ?? (inMoney ? 2 * sd : 2 * Math.Log(sd / 10));
            if (!(upper > 0))
            {
                throw Codes.CannotModel.Error(
                    trial.Source,
                    Invariant($"mnar.upper = \"paper\" gives no positive bound for {item.Name}, ")
                        + Invariant($"whose standard deviation is {sd:G4}. Set mnar.upper to a number.")
                );
            }

            bounds[item.Name] = inMoney ? upper / item.Coding.Scale : upper;
            var effect = inMoney
                ? Invariant($"The pattern mixture adds up to {analysis.Economics.Currency}{upper:#,0.##} ")
                    + Invariant($"a visit to the mean of {item.Name}.")
                : Invariant($"The pattern mixture multiplies the mean of {item.Name} ")
                    + Invariant($"by a factor of up to {Math.Exp(upper):#,0.##}.");
            notes.Add(Codes.PatternBound.Says(effect).About("mnar.upper").Of(item.Name));
        }

        return bounds;
    }
}
