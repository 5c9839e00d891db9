using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Sampling;

namespace GpuCea.Sweeps;

/// <summary>The mixture of the scenarios that have weights.</summary>
internal static class Averaging
{
    public const string Name = "averaged";

    private static readonly ChainLayout Layout = new(8, 1000);

    /// <param name="named">Each [[sweep.scenario]].</param>
    /// <param name="analyses">Their analyses.</param>
    public static void Refuse(IReadOnlyList<NamedScenario> named, IReadOnlyList<Analysis> analyses)
    {
        if (named.All(scenario => scenario.Weight is null))
        {
            return;
        }

        static object Quantities(Analysis analysis)
        {
            var (data, question) = (analysis.Data, analysis.Economics);
            return (
                data.File,
                data.Arm,
                data.Control,
                data.HasDeaths,
                question.Effect,
                question.Summary,
                question.LowerIsBetter,
                question.Estimand
            );
        }

        foreach (var (scenario, analysis) in named.Zip(analyses))
        {
            var problem =
                scenario.Weight is null ? "has no weight, and others have. Give every scenario one, or none."
                : scenario.Name == Name ? "has the name of the scenarios' mixture. Give it another."
                : named.Sum(each => each.Weight) == 0
                    ? "has a weight of 0, as all have. Give at least one a weight above 0."
                : !Quantities(analysis).Equals(Quantities(analyses[0]))
                    ? "has other data, arms, deaths, effect or estimand than the first, "
                        + "so they cannot be averaged. Take the weights out."
                : null;
            if (problem is not null)
            {
                throw scenario.Origin.Error(Codes.BadSweep, $"the scenario \"{scenario.Name}\" {problem}");
            }
        }
    }

    /// <summary>
    /// Each scenario gives its share of the draws, evenly from all of its own and centred on their mean.
    /// </summary>
    public static Estimates Of(IReadOnlyList<double> weights, Func<int, Estimates> estimates)
    {
        // Shuffled, so that no scenario makes a chain of its own.
        int[] places = [.. Enumerable.Range(0, Layout.Chains * Layout.Draws)];
        new Random(1).Shuffle(places);
        int Before(int scenario) => (int)Math.Round(places.Length * weights.Take(scenario).Sum() / weights.Sum());
        var mixed = new OrderedDictionary<EstimandName, float[]>();
        for (var scenario = 0; scenario < weights.Count; scenario++)
        {
            var own = places[Before(scenario)..Before(scenario + 1)];
            foreach (var (name, draws, summary) in own.Length == 0 ? [] : estimates(scenario).Estimands)
            {
                mixed.TryAdd(name, new float[places.Length]);
                float[] taken = [.. own.Select((_, i) => draws[(long)i * draws.Length / own.Length])];
                var offset = (float)(summary.Mean - Draws.Mean(taken));
                own.Zip(taken).ToList().ForEach(each => mixed[name][each.First] = each.Second + offset);
            }
        }

        return new(
            [
                .. mixed.Select(each => new Variable<EstimandName>(
                    each.Key,
                    each.Value,
                    Summariser.Summarise(each.Value, Layout)
                )),
            ],
            [],
            Layout
        );
    }
}
