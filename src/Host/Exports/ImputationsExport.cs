using GpuCea.Models.Graph;
using GpuCea.Shifts;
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
        var (trial, model) = (fit.Trial, fit.Model);
        var chosen = Choose(fit.Posterior.Imputations.Draws, fit.Posterior.Sampling.Draws, count);
        var covariates = trial.Covariates.Values.SelectMany(terms => terms).DistinctBy(term => term.Term, StringComparer.OrdinalIgnoreCase).ToList();
        var names = VariableNames(
        [
            "imp", "id", "person", "arm", "total_cost", "qaly", "baseline_cost",
            .. model.Arms[0].Nodes.Select(node => node.Month is null ? node.Outcome.Name : FormattableString.Invariant($"{node.Outcome.Name}_{node.Month}")),
            .. covariates.Select(term => term.Term),
        ]);

        using var table = new CsvTable(path, [".imp", ".id", .. names.Skip(2)]);
        for (var imputation = 0; imputation <= count; imputation++)
        {
            var completed = model.Arms.Select((_, arm) => Complete(fit, arm, imputation == 0 ? null : chosen[imputation - 1])).ToList();
            var seen = new int[model.Arms.Count];
            for (var person = 0; person < trial.Ids.Count; person++)
            {
                var arm = trial.ArmOf[person];
                table.Add(imputation).Add(person + 1).Add(trial.Ids[person]).Add(trial.Arms[arm]);
                WriteOutcomes(table, fit, person, completed[arm], seen[arm]++);
                covariates.ForEach(term => table.Add(term.Values[person]));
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

    // By node and person, in money or utility.
    private static double[][] Complete(Fit fit, int arm, int? place)
    {
        var graph = fit.Model.Arms[arm];
        double[][] values = [.. graph.Nodes.Select(node => (double[])node.Values.Clone())];
        if (place is null)
        {
            return values;
        }

        var rules = ShiftRule.Of(fit.Analysis, fit.Model).FindAll(rule => rule.Arm == arm);
        foreach (var (cell, draws) in graph.MissingCells.Zip(fit.Posterior.Imputations.Arms[arm].Cells))
        {
            var node = graph.Nodes[cell.Node];
            var coding = node.Outcome.Coding;
            double drawn = draws[place.Value];
            drawn = node.IsConstant ? node.Constant : coding.IsCount ? Math.Round(drawn / coding.Scale) * coding.Scale : drawn;
            values[cell.Node][cell.Person] = rules.Where(rule => rule.Moves(node, fit.Model)).Aggregate(drawn, (value, rule) => rule.Apply(value));
        }

        return values;
    }

    // A missing cell is left empty, since Stata would read NA as text.
    private static void WriteOutcomes(CsvTable table, Fit fit, int person, double[][] completed, int inArm)
    {
        var nodes = fit.Model.Arms[fit.Trial.ArmOf[person]].Nodes;
        double? Total(Func<Node, double> weight) =>
            nodes.Select((node, n) => weight(node) == 0 ? 0 : weight(node) * completed[n][inArm]).Sum() is var sum && double.IsNaN(sum) ? null : Math.Round(sum, 8);
        table.Add(Total(node => node.Outcome.IsUtility ? 0 : node.Weight))
            .Add(Total(node => node.Outcome.IsUtility ? node.Weight : 0))
            .Add(Total(node => node.IsBaseline && !node.Outcome.IsUtility ? 1 : 0));
        foreach (var (node, values) in nodes.Zip(completed))
        {
            _ = !node.IsMissing(inArm) ? table.Add(fit.Trial.Outcomes[node.Outcome.Name][node.Visit][person])
                : double.IsNaN(values[inArm]) ? table.Add("")
                : table.AddEstimate(values[inArm] / GraphBuilder.Price(node.Outcome.Spec));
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
