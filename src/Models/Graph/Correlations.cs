using GpuCea.Models.Trials;

namespace GpuCea.Models.Graph;

/// <summary>
/// How two repeated costs go together at one visit, over all arms: by their forms as predictors, where both were
/// observed outside the period of a death.
/// </summary>
internal sealed class Correlations(Trial trial)
{
    private readonly Dictionary<Outcome, Dictionary<double, double[]>> forms = [];
    private readonly Dictionary<(Outcome, Outcome), (double Value, int Pairs)> known = [];

    /// <summary>The value is NaN where either does not vary.</summary>
    public (double Value, int Pairs) Of(Outcome one, Outcome other) =>
        known.TryGetValue((one, other), out var found) ? found : known[(one, other)] = Measure(one, other);

    private (double Value, int Pairs) Measure(Outcome one, Outcome other)
    {
        double x = 0,
            y = 0,
            xx = 0,
            yy = 0,
            xy = 0;
        var pairs = 0;
        foreach (var (month, first) in FormsOf(one))
        {
            var second = FormsOf(other).GetValueOrDefault(month, []);
            for (var person = 0; person < second.Length; person++)
            {
                if (!double.IsNaN(first[person] + second[person]))
                {
                    pairs++;
                    x += first[person];
                    y += second[person];
                    xx += first[person] * first[person];
                    yy += second[person] * second[person];
                    xy += first[person] * second[person];
                }
            }
        }

        var (ofOne, ofOther) = (xx - x * x / pairs, yy - y * y / pairs);
        var varies = ofOne > 1e-9 * xx && ofOther > 1e-9 * yy;
        return (varies ? (xy - x * y / pairs) / Math.Sqrt(ofOne * ofOther) : double.NaN, pairs);
    }

    // By month and person.
    private Dictionary<double, double[]> FormsOf(Outcome item)
    {
        if (!forms.TryGetValue(item, out var byMonth))
        {
            var followUp = trial.FollowUpOf(item.Spec);
            double[] AtVisit(int visit, double[] values)
            {
                var coding = item.CodingAt(isBaseline: !followUp.IsAfterBaseline(visit));
                double Form(double value, int person) =>
                    followUp.IsOwed(visit, person) ? coding.Predictor(value * item.Spec.Price) : double.NaN;
                return [.. values.Select(Form)];
            }

            forms[item] = byMonth = trial
                .ValuesOf(item.Spec)
                .Index()
                .ToDictionary(visit => item.Months[visit.Index]!.Value, visit => AtVisit(visit.Index, visit.Item));
        }

        return byMonth;
    }
}
