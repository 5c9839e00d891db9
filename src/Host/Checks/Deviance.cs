using System.Text;
using GpuCea.Models.Graph;
using GpuCea.Sampling;
using static System.FormattableString;

namespace GpuCea.Checks;

/// <summary>One group's deviance, summarised as R2jags does it.</summary>
/// <param name="Group">The group of items.</param>
/// <param name="Mean">The posterior mean of the deviance.</param>
/// <param name="Penalty">Half its variance.</param>
/// <param name="Error">The Monte Carlo standard error of the DIC, taking the draws as independent.</param>
/// <param name="Basis">
/// A short code, the same for two fits only where their likelihoods are of the same cells in the same units, are
/// densities or masses alike, and both or neither condition on person intercepts. Only such fits can be ranked.
/// </param>
internal sealed record GroupDeviance(string Group, double Mean, double Penalty, double Error, string Basis)
{
    public double Dic => Mean + Penalty;
}

/// <summary>Receives one person's log-likelihood in one group, by draw.</summary>
internal delegate void PersonVisitor(int group, ReadOnlySpan<double> logLikelihood);

/// <summary>
/// The deviance and DIC of each group of items, over the draws that were kept with their imputations.
/// </summary>
internal static class Deviance
{
    /// <summary>The groups of items; with no repeated item, one that holds the utility alone.</summary>
    public static IReadOnlyList<string> Groups(ModelGraph model) =>
        [.. model.Outcomes.Select(outcome => outcome.Group).OfType<string>().Distinct().DefaultIfEmpty("main")];

    public static IReadOnlyList<GroupDeviance> Of(ModelGraph model, Posterior posterior)
    {
        var arms = KeptDraws.Of(model, posterior);
        return Combine(model, Cores.Map(arms.Count, null, arm => OfArm(arms[arm], Groups(model), null)));
    }

    /// <summary>One arm's deviance by group and draw.</summary>
    public static double[][] OfArm(KeptDraws draws, IReadOnlyList<string> groups, PersonVisitor? visit)
    {
        var likelihood = PersonLikelihood.Of(draws, groups);
        double[][] deviance = [.. groups.Select(_ => new double[draws.Count])];
        var own = new double[draws.Count];
        for (var group = 0; group < deviance.Length; group++)
        {
            foreach (var person in likelihood[group].OfType<float[]>())
            {
                for (var d = 0; d < own.Length; d++)
                {
                    deviance[group][d] -= 2 * (own[d] = person[d]);
                }

                visit?.Invoke(group, own);
            }
        }

        return deviance;
    }

    /// <summary>Adds up every arm's <see cref="OfArm"/>.</summary>
    public static IReadOnlyList<GroupDeviance> Combine(ModelGraph model, IReadOnlyList<double[][]> arms) =>
        [.. Groups(model).Select((group, g) => Combine(model, group, [.. arms.Select(arm => arm[g])]))];

    private static GroupDeviance Combine(ModelGraph model, string group, double[][] arms)
    {
        var total = new double[arms[0].Length];
        foreach (var arm in arms)
        {
            for (var d = 0; d < total.Length; d++)
            {
                total[d] += arm[d];
            }
        }

        var (mean, variance) = Moments.Of(total);
        var influence = Array.ConvertAll(total, value => value + (value - mean) * (value - mean) / 2);
        var error = Math.Sqrt(Moments.Of(influence).Variance / total.Length);
        return new GroupDeviance(group, mean, variance / 2, error, Basis(model, group));
    }

    // An FNV-1a hash of what each node's likelihood is a likelihood of. A count's mass does not depend on its price.
    private static string Basis(ModelGraph model, string group)
    {
        var hash = 2166136261;
        var nodes = model.Arms.SelectMany(arm => arm.Nodes);
        foreach (var node in nodes.Where(node => node.IsModelled && PersonLikelihood.IsIn(node.Outcome, group)))
        {
            var (cells, sum) = (0, 0.0);
            for (var person = 0; person < node.Values.Length; person++)
            {
                if (node.InFit[person] && !node.IsMissing(person))
                {
                    (cells, sum) = (cells + 1, sum + node.Values[person] / node.Coding.Scale);
                }
            }

            var measure =
                node.OffHurdle is not null ? "mixed"
                : node.ImputedBins is { } bins ? $"mass of bins {string.Join(' ', bins.Bins.Select(bin => bin.Length))}"
                : node.HasPersonIntercepts ? "mass given intercepts"
                : node.Amount!.Law.IsDiscrete ? "mass"
                : "density";
            var visit = node.Visit + (node.Outcome.Spec.Timing.SkipsBaseline ? 1 : 0);
            var basis = Invariant($"{node.Outcome.Name} {visit} {measure} {cells} {sum:G9};");
            foreach (var octet in Encoding.UTF8.GetBytes(basis))
            {
                hash = (hash ^ octet) * 16777619;
            }
        }

        return Invariant($"b{hash:x8}");
    }
}
