using GpuCea.Models.Trials;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// Blanks whole questionnaires and single cells of a simulated trial, at random given what was observed before: people
/// respond less with a mark at baseline, after a low utility (above all under control), and after high costs. The dead
/// do not respond.
/// </summary>
/// <param name="Design">The trials that it applies to.</param>
/// <param name="Level">The log odds of missing a follow-up questionnaire, all else being average.</param>
internal sealed record Nonresponse(Simulator Design, double Level)
{
    // Of the costs in the period of a death, records give this share.
    private const double TracedAfterDeath = 0.5;

    /// <summary>The mechanism that leaves about this <see cref="ShareMissing"/>.</summary>
    public static Nonresponse Leaving(double share, Simulator design)
    {
        var large = (design with { People = 4000 }).Draw(new Xoshiro256StarStar(0));
        double Excess(Nonresponse tried) => tried.ShareMissing(tried.Apply(large, new Xoshiro256StarStar(1))) - share;
        var (low, high) = (-8.0, 4.0);
        while (high - low > 0.005)
        {
            (low, high) =
                Excess(new(design, (low + high) / 2)) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return new Nonresponse(design, low);
    }

    /// <summary>One of a design's trials with about this share missing, and always the same one.</summary>
    public static Trial Example(double share, Simulator design)
    {
        var random = new Xoshiro256StarStar(1);
        return Leaving(share, design).Apply(design.Draw(random), random);
    }

    /// <summary>
    /// Of the utilities and items of the living, baseline included; or, where only answers are skipped, of the
    /// follow-ups' utilities.
    /// </summary>
    public double ShareMissing(Trial trial) =>
        (
            from name in Design
                .RepeatedItems.Select(item => item.Name)
                .Where(_ => !Design.SkipsAnswers)
                .Append(Simulator.Utility)
            from visit in Enumerable.Range(0, trial.Months.Count).Skip(Design.SkipsAnswers ? 1 : 0)
            from person in Enumerable.Range(0, trial.ArmOf.Length)
            where !(Totals.DeathOf(trial, person) <= trial.Months[visit])
            select double.IsNaN(trial.Outcomes[name][visit][person]) ? 1.0 : 0
        ).Average();

    public Trial Apply(Trial trial, Random random)
    {
        var outcomes = trial.Outcomes.ToDictionary(
            outcome => outcome.Key,
            outcome => Array.ConvertAll(outcome.Value, cells => cells.ToArray())
        );
        var utility = outcomes[Simulator.Utility];
        double[][][] answers = [.. Simulator.Answers.Where(outcomes.ContainsKey).Select(name => outcomes[name])];
        var items = Design.RepeatedItems.Select(item => (Cells: outcomes[item.Name], item.Price)).ToList();
        for (var person = 0; person < trial.ArmOf.Length; person++)
        {
            var reluctance = Normal.Sample(
                random,
                Level + 0.4 * trial.Covariates[Design.Covariates[^1]][0].Values[person],
                Design.Reluctance
            );
            var (illness, spending, hasLeft) = (0.0, 0.0, false);
            for (var visit = 0; visit < trial.Months.Count; visit++)
            {
                var logOdds =
                    reluctance
                    + (visit == 0 ? -2 : 0)
                    + Design.Dependence * ((trial.ArmOf[person] == 0 ? 0.8 : 0.3) * illness + 0.3 * spending);
                var absent = hasLeft || random.NextDouble() < SpecialFunctions.Logistic(logOdds);
                var costs = items.Select(item => item.Cells);
                IEnumerable<double[][]> lost;
                if (Totals.DeathOf(trial, person) is var death && death <= trial.Months[visit])
                {
                    var isTraced =
                        Design.SkipsAnswers
                        || (death > trial.Months[visit - 1] && !hasLeft && random.NextDouble() < TracedAfterDeath);
                    lost = [utility, .. answers, .. isTraced ? [] : costs];
                }
                else if (Design.SkipsAnswers)
                {
                    lost = absent && visit > 0 ? [utility, answers[random.Next(answers.Length)]] : [];
                }
                else
                {
                    lost =
                    [
                        .. costs
                            .Append(utility)
                            .Where(_ => random.NextDouble() < SpecialFunctions.Logistic(logOdds - 2) || absent),
                    ];
                    lost = lost.Contains(utility) ? lost.Concat(answers) : lost;
                    hasLeft |= absent && visit > 0 && Design.Leaving > 0 && random.NextDouble() < Design.Leaving;
                }

                foreach (var cells in lost)
                {
                    cells[visit][person] = double.NaN;
                }

                illness = double.IsNaN(utility[visit][person])
                    ? illness
                    : (Design.Typical.Utility - utility[visit][person]) / Design.Typical.UtilitySd;
                var spent = items.Sum(item =>
                    double.IsNaN(item.Cells[visit][person]) ? 0 : item.Cells[visit][person] * item.Price
                );
                spending = absent ? spending : Math.Log(1 + spent / Design.Typical.Cost) - 0.7;
            }
        }

        return trial with
        {
            Outcomes = outcomes,
        };
    }
}
