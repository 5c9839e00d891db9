using GpuCea.Economics;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;
using GpuCea.Storage;

namespace GpuCea.Exports;

/// <summary>
/// Completed data sets, stacked as R's mice::as.mids and Stata's mi import flong take them:
/// a row per person, first with the gaps left in (.imp = 0) and then once per imputation.
/// </summary>
internal static class ImputationsExport
{
    public const int UsualCount = 20;

    private const int LongestStataName = 32;

    public static void Write(Fit fit, string path, int count = UsualCount)
    {
        var (trial, model, question, assumed) = (fit.Trial, fit.Model, fit.Analysis.Economics, fit.Assumed());
        var (cost, benefit) = (Total.Cost(trial, question), Total.Benefit(trial, question));
        CellWeight[] totals = [cost.Weight, benefit.Weight, (node, _) => cost.IsBaseline(node) ? 1 : 0];
        var chosen = Choose(fit.Posterior.Imputations.Draws, fit.Posterior.Sampling.Draws, count);
        var asked = question.AdjustFor.Concat(question.Subgroups).SelectMany(name => trial.Trait(name)!.Terms);
        var covariates = trial.Covariates.Values.SelectMany(terms => terms).Concat(asked).Concat(Design(trial)).DistinctBy(term => term.Term, StringComparer.OrdinalIgnoreCase).ToList();
        var names = VariableNames(
        [
            "imp", "id", "person", "arm", "total_cost", question.Effect is null ? "qaly" : "effect", "baseline_cost",
            .. model.Outcomes.SelectMany(model.NodesOf).Select(n => model.Arms[0].Nodes[n])
                .Select(node => node.Month is null ? node.Outcome.Name : FormattableString.Invariant($"{node.Outcome.Name}_{node.Month}")),
            .. covariates.Select(term => term.Term),
        ]);

        using var table = new CsvTable(path, [".imp", ".id", .. names.Skip(2)]);
        for (var imputation = 0; imputation <= count; imputation++)
        {
            var completed = model.Arms.Select((_, arm) => Complete(model.Arms[arm], assumed.Arms[arm], imputation == 0 ? null : chosen[imputation - 1])).ToList();
            var seen = new int[model.Arms.Count];
            for (var person = 0; person < trial.Ids.Count; person++)
            {
                var arm = trial.ArmOf[person];
                table.Add(imputation).Add(person + 1).Add(trial.Ids[person]).Add(trial.Arms[arm]);
                WriteOutcomes(table, fit, totals, person, completed[arm], seen[arm]++);
                covariates.ForEach(term => _ = double.IsNaN(term.Values[person]) ? table.Add("") : table.Add(term.Values[person]));
                table.EndRow();
            }
        }
    }

    /// <summary>Places among the kept draws: one from each of <paramref name="count"/> chains, or as few and as far apart in each as can be.</summary>
    public static List<int> Choose(int[] keptDraws, int drawsPerChain, int count)
    {
        if (count < 1 || count > keptDraws.Length)
        {
            throw new InputException($"--imputations must be from 1 to {keptDraws.Length}, the number of completed data sets that this run keeps.");
        }

        var chains = Enumerable.Range(0, keptDraws.Length).GroupBy(place => keptDraws[place] / drawsPerChain).Select(chain => chain.ToList()).ToList();
        if (count <= chains.Count)
        {
            return [.. Enumerable.Range(0, count).Select(k => chains[k * chains.Count / count][^1])];
        }

        var shares = new int[chains.Count];
        for (var (chain, left) = (0, count); left > 0; chain = (chain + 1) % chains.Count)
        {
            if (shares[chain] < chains[chain].Count)
            {
                shares[chain]++;
                left--;
            }
        }

        return [.. chains.SelectMany((places, chain) => Enumerable.Range(1, shares[chain]).Select(k => places[k * places.Count / shares[chain] - 1]))];
    }

    private static IEnumerable<CovariateColumn> Design(Trial trial) =>
    [
        .. trial.Died is { } died ? [new CovariateColumn("died", died)] : Array.Empty<CovariateColumn>(),
        .. trial.Clusters is { } clusters ? [new CovariateColumn("cluster", [.. clusters.LevelOf.Select(level => level + 1.0)])] : Array.Empty<CovariateColumn>(),
    ];

    // By node and person, a cost in money. Single precision's rounding is taken off a whole count.
    private static double[][] Complete(ArmGraph graph, ArmImputations imputations, int? place)
    {
        double[][] values = [.. graph.Nodes.Select(node => (double[])node.Values.Clone())];
        if (place is null)
        {
            return values;
        }

        foreach (var (cell, draws) in graph.MissingCells.Zip(imputations.Cells))
        {
            var (node, drawn) = (graph.Nodes[cell.Node], (double)draws[place.Value]);
            var nearest = node.IsConstant ? node.Constant : node.Outcome.Coding.IsCount ? Math.Round(drawn / node.Outcome.Spec.Price) * node.Outcome.Spec.Price : drawn;
            values[cell.Node][cell.Person] = Math.Abs(drawn - nearest) <= 1e-6 * Math.Abs(drawn) ? nearest : drawn;
        }

        return values;
    }

    // A missing cell is left empty, since Stata would read NA as text.
    private static void WriteOutcomes(CsvTable table, Fit fit, CellWeight[] totals, int person, double[][] completed, int inArm)
    {
        var nodes = fit.Model.Arms[fit.Trial.ArmOf[person]].Nodes;
        foreach (var total in totals)
        {
            var sum = nodes.Select((node, n) => total(node, person) is not 0 and var weight ? weight * completed[n][inArm] : 0).Sum();
            table.Add(double.IsNaN(sum) ? null : Math.Round(sum, 8));
        }

        foreach (var (node, values) in fit.Model.Outcomes.SelectMany(fit.Model.NodesOf).Select(n => (nodes[n], completed[n])))
        {
            _ = !node.IsMissing(inArm) ? table.Add(fit.Trial.ValuesOf(node.Outcome.Spec)[node.Visit][person])
                : double.IsNaN(values[inArm]) ? table.Add("")
                : table.AddEstimate(values[inArm] / node.Outcome.Spec.Price);
        }
    }

    // Names that R and Stata both take as they are, and that stay different when Stata lowers their case.
    private static List<string> VariableNames(List<string> wanted)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return wanted.ConvertAll(name =>
        {
            var plain = (char.IsAsciiLetter(name[0]) ? "" : "x") + string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));

            // The end says which visit, so a long name loses its middle.
            return Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? plain : $"{plain}_v{copy}")
                .Select(candidate => candidate.Length > LongestStataName ? candidate[..(LongestStataName - 10)] + candidate[^10..] : candidate).First(taken.Add);
        });
    }
}
