using System.Globalization;
using GpuCea.Completed;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;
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

    private static readonly string[] StataKeywords =
    [
        "byte",
        "double",
        "float",
        "if",
        "in",
        "int",
        "long",
        "strL",
        "using",
        "with",
    ];

    public static void Write(
        Fit fit,
        string path,
        int count = UsualCount,
        bool forStata = false,
        CancellationToken cancellation = default
    )
    {
        var data = Stack(fit, count, cancellation);
        if (forStata)
        {
            StataWriter.Write(
                path,
                data with
                {
                    Names = VariableNames([
                        .. data.Names.Select(name => StataKeywords.Contains(name) ? name + "_" : name),
                    ]),
                }
            );
            return;
        }

        // A missing cell is left empty, since Stata would read NA as text.
        using var table = new CsvTable(path, [".imp", ".id", .. data.Names.Skip(2)]);
        foreach (var row in data.Rows)
        {
            table.Add(row.Imputation).Add(row.Person + 1).Add(data.Ids[row.Person]).Add(data.Arms[row.Arm]);
            Array.ForEach(row.Numbers, number => table.Add(double.IsNaN(number) ? null : number));
            table.EndRow();
        }
    }

    private static StackedData Stack(Fit fit, int count, CancellationToken cancellation)
    {
        var trial = fit.Trial;
        var model = fit.Model;
        var question = fit.Analysis.Economics;
        var assumed = fit.Assumed();
        var (cost, benefit) = (Total.Cost(trial, question), Total.Benefit(trial, question));
        CellWeight[] totals = [cost.Weight, benefit.Weight, (at, _) => cost.IsBaseline(at) ? 1 : 0];
        var chosen = Choose(fit.Posterior.Imputations.Draws, fit.Posterior.Sampling.Draws, count);
        var asked = question.AdjustFor.Concat(question.Subgroups).SelectMany(name => trial.Trait(name)!.Terms);
        var covariates = trial
            .Covariates.Values.SelectMany(terms => terms)
            .Concat(Picked(fit))
            .Concat(asked)
            .Concat(Design(trial))
            .DistinctBy(term => term.Term, StringComparer.OrdinalIgnoreCase)
            .ToList();
        static (string, string) Named(Node node) =>
            (
                node.Month is null
                    ? node.Outcome.Name
                    : FormattableString.Invariant($"{node.Outcome.Name}_{node.Month}"),
                Wording.Name(node.Outcome.Name, node.Month)
            );
        List<(string Name, string Label)> variables =
        [
            ("imp", "Imputation; 0 is the data with their gaps"),
            ("id", "Person's number"),
            ("person", fit.Analysis.Data.Id),
            ("arm", fit.Analysis.Data.Arm),
            ("total_cost", "Total cost after baseline"),
            question.Effect is null ? ("qaly", "QALYs")
            : question.Summary is MeasureSummary.Last ? ("effect", question.Effect)
            : ("effect", ResultWording.Effect(question)),
            ("baseline_cost", "Sum of the items at baseline"),
            .. model.Outcomes.SelectMany(model.NodesOf).Select(n => Named(model.Arms[0].Nodes[n])),
            .. covariates.Select(term => (term.Term, term.Term)),
        ];

        IEnumerable<StackedRow> Rows(int imputation)
        {
            cancellation.ThrowIfCancellationRequested();
            var completed = model
                .Arms.Select(
                    (_, arm) =>
                        Complete(model.Arms[arm], assumed.Arms[arm], imputation == 0 ? null : chosen[imputation - 1])
                )
                .ToList();
            var seen = new int[model.Arms.Count];
            return trial.ArmOf.Select(
                (arm, person) =>
                    new StackedRow(
                        imputation,
                        person,
                        arm,
                        [
                            .. Outcomes(fit, totals, person, completed[arm], seen[arm]++),
                            .. covariates.Select(term => term.Values[person]),
                        ]
                    )
            );
        }

        return new(
            VariableNames(variables.ConvertAll(variable => variable.Name)),
            variables.ConvertAll(variable => variable.Label),
            trial.Ids,
            trial.Arms,
            (count + 1L) * trial.Ids.Count,
            Enumerable.Range(0, count + 1).SelectMany(Rows)
        );
    }

    /// <summary>The places of <see cref="Imputations.Spread"/>, if the run keeps so many.</summary>
    public static List<int> Choose(int[] keptDraws, int drawsPerChain, int count)
    {
        if (count < 1 || count > keptDraws.Length)
        {
            throw Codes.CannotExport.Error(
                $"--imputations must be from 1 to {keptDraws.Length}, "
                    + "the number of completed data sets that this run keeps."
            );
        }

        return new Imputations(keptDraws, []).Spread(drawsPerChain, count);
    }

    private static IEnumerable<CovariateColumn> Picked(Fit fit) =>
        fit.Analysis.Economics.Only is { } name && fit.Cohort is var cohort
            ? [new(name, [.. fit.Trial.ArmOf.Select((_, person) => cohort.Has(person) ? 1.0 : 0)])]
            : [];

    private static IEnumerable<CovariateColumn> Design(Trial trial) =>
        [
            .. trial.Died is { } died ? [new CovariateColumn("died", died)] : Array.Empty<CovariateColumn>(),
            .. trial.Clusters is { } clusters
                ? [new CovariateColumn("cluster", [.. clusters.LevelOf.Select(level => level + 1.0)])]
                : Array.Empty<CovariateColumn>(),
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
            var nearest =
                node.IsConstant ? node.Constant
                : node.Coding.IsCount ? Math.Round(drawn / node.Outcome.Spec.Price) * node.Outcome.Spec.Price
                : drawn;
            values[cell.Node][cell.Person] = Math.Abs(drawn - nearest) <= 1e-6 * Math.Abs(drawn) ? nearest : drawn;
        }

        return values;
    }

    // An imputed value has only the digits of single precision.
    private static IEnumerable<double> Outcomes(
        Fit fit,
        CellWeight[] totals,
        int person,
        double[][] completed,
        int inArm
    )
    {
        var nodes = fit.Model.Arms[fit.Trial.ArmOf[person]].Nodes;
        foreach (var total in totals)
        {
            yield return Math.Round(
                nodes
                    .Select(
                        (node, n) => total(node.At, person) is not 0 and var weight ? weight * completed[n][inArm] : 0
                    )
                    .Sum(),
                8
            );
        }

        foreach (var n in fit.Model.Outcomes.SelectMany(fit.Model.NodesOf))
        {
            var (node, values) = (nodes[n], completed[n]);
            yield return node.IsMissing(inArm)
                ? double.Parse(
                    ((float)(values[inArm] / node.Outcome.Spec.Price)).ToString(CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                )
                : fit.Trial.ValuesOf(node.Outcome.Spec)[node.Visit][person];
        }
    }

    /// <summary>Names that R and Stata both take as they are, and that stay different when Stata lowers their case.</summary>
    public static List<string> VariableNames(List<string> wanted)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return wanted.ConvertAll(name =>
        {
            var plain =
                (char.IsAsciiLetter(name[0]) ? "" : "x")
                + string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));

            // The end says which visit, so a long name loses its middle.
            return Enumerable
                .Range(1, int.MaxValue)
                .Select(copy => copy == 1 ? plain : $"{plain}_v{copy}")
                .Select(candidate =>
                    candidate.Length > LongestStataName
                        ? candidate[..(LongestStataName - 10)] + candidate[^10..]
                        : candidate
                )
                .First(taken.Add);
        });
    }
}
