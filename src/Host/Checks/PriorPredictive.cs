using System.Runtime.InteropServices;
using GpuCea.Models.Graph;

namespace GpuCea.Checks;

/// <summary>
/// One outcome's values as the priors alone would have them, over all arms and visits, beside those observed.
/// </summary>
/// <param name="Outcome">The outcome.</param>
/// <param name="Prior">The simulated values.</param>
/// <param name="Observed">The observed values.</param>
/// <param name="Inside">The share of the simulated values that lie within the range of the observed ones.</param>
internal sealed record PriorPredictive(Outcome Outcome, Box Prior, Box Observed, double Inside)
{
    private const int Draws = 200;
    private const int PeoplePerDraw = 4;

    /// <summary>
    /// Each draw from the priors takes a few people's covariates, and simulates all their outcomes forward.
    /// </summary>
    public static IReadOnlyList<PriorPredictive> Of(ModelGraph model)
    {
        var random = new Random(1);
        var simulated = model.Outcomes.ToDictionary(outcome => outcome.Name, _ => new List<float>());
        foreach (var arm in model.Arms)
        {
            var completed = new CompletedArm(arm);
            for (var draw = 0; draw < Draws; draw++)
            {
                completed.DrawFromPrior(random);
                for (var i = 0; i < PeoplePerDraw; i++)
                {
                    var person = random.Next(arm.People.Length);
                    for (var n = 0; n < arm.Nodes.Count; n++)
                    {
                        var value = completed.Replicate(new Cell(n, person), random);
                        completed.SetValue(new Cell(n, person), value);
                        var node = arm.Nodes[n];
                        if ((node.IsModelled || node.Scoring is not null) && !node.IsDead(person))
                        {
                            // Vague priors multiply from node to node, past what single precision holds.
                            simulated[node.Outcome.Name].Add((float)Math.Clamp(value, -1e30, 1e30));
                        }
                    }
                }
            }
        }

        return
        [
            .. model
                .Outcomes.Where(outcome => simulated[outcome.Name].Count > 0)
                .Select(outcome => Compare(model, outcome, simulated[outcome.Name])),
        ];
    }

    private static PriorPredictive Compare(ModelGraph model, Outcome outcome, List<float> simulated)
    {
        double[] observed =
        [
            .. model
                .Arms.SelectMany(arm => arm.Nodes)
                .Where(node => node.Outcome.Name == outcome.Name)
                .SelectMany(node => node.Observed.Select(person => node.Values[person])),
        ];
        var (least, most) = ((float)observed.Min(), (float)observed.Max());
        var inside = simulated.FindAll(value => value >= least && value <= most).Count;
        return new PriorPredictive(
            outcome,
            Box.Of(CollectionsMarshal.AsSpan(simulated))!,
            Box.OfObserved(observed)!,
            (double)inside / simulated.Count
        );
    }
}
