using System.Collections.Concurrent;
using GpuCea.Diagnostics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Shifts;

/// <summary>
/// One fit's estimands under any number of shifts, from its <see cref="Posterior.EveryImputation"/>. A grid of shifts repeats few
/// rules many times, so their effects and the summaries that they lead to are kept. Safe to share between threads.
/// </summary>
internal sealed class ShiftedEstimands(ModelGraph model, Posterior posterior)
{
    private const long EffectBytes = 96 << 20;

    private readonly Lazy<BaselineAdjustment> costs = new(() => new(model, posterior.EveryImputation!, ofUtility: false));
    private readonly Lazy<BaselineAdjustment> utilities = new(() => new(model, posterior.EveryImputation!, ofUtility: true));
    private readonly ConcurrentDictionary<ShiftRule, Lazy<ShiftEffect>> effects = [];
    private readonly ConcurrentDictionary<Shifted, DrawSummary> summaries = [];

    /// <summary>The posterior as a fit with these rules reports it. Its imputations stay unshifted.</summary>
    public Posterior Apply(List<ShiftRule> rules) => posterior with
    {
        Estimands = [.. posterior.Estimands.Select(estimand => new Variable<EstimandName>(estimand.Name, Draws(estimand, rules), Summary(estimand, rules)))],
        ImputedTotals = [.. posterior.ImputedTotals.Select(double[] (totals, arm) =>
            [.. totals.Select((total, node) => total + rules.Where(rule => rule.Arm == arm).Sum(rule => Effect(rule).NodeTotals[node]))])],
        EveryImputation = null,
    };

    /// <summary>The shifted draws' own mean, sd and quantiles, with the fit's R̂, ESS and errors.</summary>
    public DrawSummary Summary(Variable<EstimandName> estimand, List<ShiftRule> rules) =>
        Reaching(estimand.Name, rules) is { Count: > 0 } reaching
            ? summaries.GetOrAdd(new Shifted(estimand.Name, reaching), _ =>
            {
                var own = Summariser.Describe(Draws(estimand, reaching));
                return estimand.Summary with { Mean = own.Mean, Sd = own.Sd, Lower = own.Lower, Median = own.Median, Upper = own.Upper };
            })
            : estimand.Summary;

    public float[] Draws(Variable<EstimandName> estimand, List<ShiftRule> rules)
    {
        var (name, reaching) = (estimand.Name, Reaching(estimand.Name, rules));
        var draws = reaching.Count == 0 ? estimand.Draws : estimand.Draws.AsSpan().ToArray();
        foreach (var rule in reaching)
        {
            Move(draws, name.Estimand, ArmOf(name), rule, sign: 1);
            if (IsIncrement(name))
            {
                Move(draws, name.Estimand, arm: 0, rule, sign: -1);
            }
        }

        return draws;
    }

    private static bool IsIncrement(EstimandName name) => name.Quantity is Quantity.IncCost or Quantity.IncQaly;

    private void Move(float[] draws, Estimand estimand, int arm, ShiftRule rule, float sign)
    {
        var effect = Effect(rule);
        if (rule.Arm == arm)
        {
            Series.Add(draws, sign, estimand is Estimand.Model ? effect.PlainMean : effect.WeightedMean);
        }

        if (estimand is Estimand.Adjusted)
        {
            Series.Add(draws, -sign, effect.Slope, Baseline(rule).Imbalance[arm]);
        }
    }

    // Through the pooled slope, a shift in one arm reaches the adjusted means of all.
    private List<ShiftRule> Reaching(EstimandName name, List<ShiftRule> rules) => rules.FindAll(rule =>
        model.Outcomes[rule.Outcome].IsUtility == (name.Quantity is Quantity.Qaly or Quantity.IncQaly)
        && (name.Estimand is Estimand.Adjusted || model.Arms[rule.Arm].Name == name.Arm || (rule.Arm == 0 && IsIncrement(name))));

    private int ArmOf(EstimandName name) => model.Arms.Index().First(arm => arm.Item.Name == name.Arm).Index;

    private BaselineAdjustment Baseline(ShiftRule rule) => (model.Outcomes[rule.Outcome].IsUtility ? utilities : costs).Value;

    private ShiftEffect Effect(ShiftRule rule)
    {
        if (effects.TryGetValue(rule, out var known))
        {
            return known.Value;
        }

        if (3L * sizeof(float) * posterior.EveryImputation!.Draws.Length * effects.Count > EffectBytes)
        {
            effects.Clear();
        }

        return effects.GetOrAdd(rule, _ => new(() => ShiftEffect.Of(rule, model, posterior.EveryImputation, Baseline(rule)))).Value;
    }

    private sealed record Shifted(EstimandName Name, List<ShiftRule> Rules)
    {
        public bool Equals(Shifted? other) => other is not null && Name == other.Name && Rules.SequenceEqual(other.Rules);

        public override int GetHashCode() => Rules.Aggregate(Name.GetHashCode(), HashCode.Combine);
    }
}
