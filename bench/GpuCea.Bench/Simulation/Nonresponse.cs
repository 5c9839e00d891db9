using GpuCea.Models.Trials;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// Blanks whole questionnaires and single cells of a <see cref="SimulatedTrial"/>, at random given what was observed before:
/// people respond less with a comorbidity, after a low utility (above all under control), and after high costs.
/// </summary>
/// <param name="Design">The trials that it applies to.</param>
/// <param name="Level">The log odds of missing a follow-up questionnaire, all else being average.</param>
internal sealed record Nonresponse(SimulatedTrial Design, double Level)
{
    /// <summary>The mechanism that leaves about this share of all repeated cells missing, baseline included.</summary>
    public static Nonresponse Leaving(double share, SimulatedTrial design)
    {
        var large = (design with { People = 5000 }).Draw(new Xoshiro256StarStar(0));
        double Excess(double level) => ShareMissing(new Nonresponse(design, level).Apply(large, new Xoshiro256StarStar(1))) - share;
        var (low, high) = (-8.0, 4.0);
        while (high - low > 0.005)
        {
            (low, high) = Excess((low + high) / 2) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return new Nonresponse(design, low);
    }

    public static double ShareMissing(Trial trial) =>
        trial.Outcomes.Values.Where(visits => visits.Length > 1).SelectMany(visits => visits).SelectMany(cells => cells).Average(cell => double.IsNaN(cell) ? 1.0 : 0);

    public Trial Apply(Trial trial, Random random)
    {
        var outcomes = trial.Outcomes.ToDictionary(outcome => outcome.Key, outcome => Array.ConvertAll(outcome.Value, cells => cells.ToArray()));
        var utility = outcomes[SimulatedTrial.Utility];
        var items = Design.RepeatedItems.Select(item => (Cells: outcomes[item.Name], Price: item.UnitCost ?? 1)).ToList();
        for (var person = 0; person < trial.ArmOf.Length; person++)
        {
            // Some people respond less whatever their outcomes, which gathers the gaps in them.
            var reluctance = Normal.Sample(random, Level + 0.4 * trial.Covariates["comorbidity"][0].Values[person], 1.5);
            var (illness, spending) = (0.0, 0.0);
            for (var visit = 0; visit < Design.Visits; visit++)
            {
                var logOdds = reluctance + (visit == 0 ? -2 : 0) + (trial.ArmOf[person] == 0 ? 0.8 : 0.3) * illness + 0.3 * spending;
                var absent = random.NextDouble() < SpecialFunctions.Logistic(logOdds);
                foreach (var cells in items.Select(item => item.Cells).Append(utility).Where(_ => random.NextDouble() < SpecialFunctions.Logistic(logOdds - 2) || absent))
                {
                    cells[visit][person] = double.NaN;
                }

                illness = double.IsNaN(utility[visit][person]) ? illness : (0.82 - utility[visit][person]) / 0.13;
                spending = absent ? spending : Math.Log(1 + items.Sum(item => double.IsNaN(item.Cells[visit][person]) ? 0 : item.Cells[visit][person] * item.Price) / 100) - 0.7;
            }
        }

        return trial with { Outcomes = outcomes };
    }
}
