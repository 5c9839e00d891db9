using System.Text.Json;
using System.Text.Json.Nodes;
using GpuCea.Estimation;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Tables;
using MathNet.Numerics.LinearAlgebra;

namespace GpuCea.Bench.Peers;

/// <summary>
/// One of the paper's variants as padded arrays, counted from 1, for the programs in this folder. Cells that integrate
/// out are left out. A node's position is its coefficients and, in the last place, the logit of its spread's share of
/// the bound; a Gamma node's is less its intercept. The peers sample z, where position = centre + factor × z. Both come
/// from a finished fit, which gives each peer a perfect metric for nothing.
/// </summary>
internal sealed class PeerData
{
    // Stands for no limit, which JSON cannot hold.
    private const double Far = 1e30;

    private static readonly LawCode[] Laws =
    [
        LawCode.Normal,
        LawCode.GammaBySd,
        LawCode.BetaBySd,
        LawCode.Poisson,
        LawCode.PoissonMixed,
    ];

    private readonly Dictionary<string, JsonArray> lists = [];
    private readonly int people,
        width;

    /// <exception cref="InputException">The model is not one that those programs hold.</exception>
    public PeerData(Fit fit, bool continuous)
    {
        var (arms, nodes) = (fit.Model.Arms, fit.Model.Arms.SelectMany(arm => arm.Nodes).ToList());
        if (
            arms.Any(arm => arm.Deltas.Count > 0)
            || nodes.Any(node =>
                node.Regressions.Any(r =>
                    r != node.Amount
                    || r.Clusters is not null
                    || r.LogExposure is not null
                    || !Laws.Contains(r.Law.Code)
                )
            )
        )
        {
            throw new InputException("written only for the paper's variants");
        }

        if (continuous && nodes.Any(node => node.Amount is { Law.IsDiscrete: true }))
        {
            throw new InputException("has no discrete unknowns");
        }

        (people, width) = (arms.Max(arm => arm.People.Length), 1 + nodes.Max(node => node.Amount?.Terms.Count ?? 0));
        foreach (var (a, arm) in arms.Index())
        {
            var (plan, cells) = (new CellPlan(arm), new Dictionary<Cell, int>());
            float[][] draws =
            [
                .. fit
                    .Posterior.Parameters.Skip(arms.Take(a).Sum(before => before.Parameters.Count))
                    .Select(parameter => parameter.Draws),
            ];
            foreach (var (n, node) in arm.Nodes.Index().Where(node => node.Item.Amount is not null))
            {
                AddNode(node.Amount!, draws);
                AddRows(arm, plan, n, cells);
            }
        }
    }

    public void Write(string path)
    {
        var json = new JsonObject
        {
            ["K"] = Count("law"),
            ["N"] = people,
            ["D"] = width,
            ["L"] = Count("cell_node"),
            ["M"] = Count("link_node"),
            ["P"] = Count("parameter_node"),
        };
        lists.ToList().ForEach(list => json.Add(list.Key, list.Value));
        File.WriteAllText(path, json.ToJsonString());
    }

    private static double[] Padded(IEnumerable<double> values, int length, double filler = 0) =>
        [.. values.Concat(Enumerable.Repeat(filler, length)).Take(length)];

    private int Count(string list) => lists.GetValueOrDefault(list)?.Count ?? 0;

    private void Add(params (string List, object Value)[] entries)
    {
        foreach (var (list, value) in entries)
        {
            lists.TryAdd(list, []);
            lists[list].Add(JsonSerializer.SerializeToNode(value));
        }
    }

    private void AddNode(Regression regression, float[][] draws)
    {
        var (terms, size, upper) = (regression.Terms.Count, regression.ParameterCount, regression.Spread?.Upper ?? 1);
        double Position(int draw, int i)
        {
            double value = draws[regression.FirstParameter + i][draw],
                intercept = draws[regression.FirstParameter][draw];
            var bound = regression.Spread?.Prior is SpreadPrior.BelowBetaBound ? 0.5 / Math.Cosh(intercept / 2) : upper;
            return i < terms
                ? value
                : MathNet.Numerics.SpecialFunctions.Logit(Math.Min(value / bound, 1 - 1e-6))
                    - (regression.Law is GammaLaw ? intercept : 0);
        }

        var positions = Matrix<double>.Build.Dense(draws[0].Length, size, Position);
        var centre = positions.ColumnSums() / positions.RowCount;
        positions.MapIndexedInplace((_, i, value) => value - centre[i]);
        var factor = (positions.TransposeThisAndMultiply(positions) / positions.RowCount).Cholesky().Factor;
        var spreading = Matrix<double>.Build.Dense(width, size, (place, i) =>
            place == (i < terms ? i : width - 1) ? 1 : 0
        );
        Add(
            ("law", 1 + Array.IndexOf(Laws, regression.Law.Code)),
            ("terms", terms),
            ("upper_bound", upper),
            ("prior_mean", Padded(regression.Terms.Select(term => term.PriorMean), width)),
            ("prior_precision", Padded(regression.Terms.Select(term => Math.Pow(term.PriorSd, -2)), width)),
            ("centre", (spreading * centre).ToArray()),
            ("factor", (spreading * factor * spreading.Transpose()).ToRowArrays())
        );
        for (var i = 0; i < size; i++)
        {
            Add(("parameter_node", Count("law")), ("parameter_place", i < terms ? i + 1 : width));
        }
    }

    // Rows whose responses were seen come first, and then those of the node's missing cells.
    private void AddRows(ArmGraph arm, CellPlan plan, int n, Dictionary<Cell, int> cells)
    {
        var (node, terms, coding) = (arm.Nodes[n], arm.Nodes[n].Amount!.Terms, arm.Nodes[n].Coding);
        int[] rows =
        [
            .. Enumerable.Range(0, arm.People.Length).Where(person => plan.IsActive(n, person)).OrderBy(node.IsMissing),
        ];
        double[][] x =
        [
            .. rows.Select(person => Padded(terms.Select(term => term.KnownPart(arm.Nodes, person)), width)),
        ];
        Add(
            ("n_rows", rows.Length),
            ("n_seen", rows.Count(node.IsObserved)),
            ("x", x.Concat(Enumerable.Repeat(new double[width], people - rows.Length))),
            (
                "y",
                Padded(rows.Where(node.IsObserved).Select(person => coding.Modelled(node.Values[person])), people, 0.5)
            )
        );

        // A cell predicts by log(max(y, a) + b), or else by max(a y + b, least).
        var (a, b) =
            coding.Log is { } log ? (log.Floor, log.Offset)
            : coding.Range is null ? (1, 0)
            : (coding.Scale, -coding.Shift);
        Add(
            ("form_is_log", coding.Log is null ? 0 : 1),
            ("form_a", a),
            ("form_b", b),
            ("form_least", Math.Max(coding.SmallestValue, -Far))
        );
        foreach (var (row, person) in rows.Index())
        {
            if (node.IsMissing(person))
            {
                Add(("cell_node", Count("law")), ("cell_row", row + 1));
                cells[new(n, person)] = Count("cell_node");
            }

            var missingParents =
                from term in terms.Index()
                from parent in term.Item.Parents
                where arm.Nodes[parent.Node].IsMissing(person)
                select (term.Index, parent);
            foreach (var (t, parent) in missingParents)
            {
                Add(
                    ("link_node", Count("law")),
                    ("link_row", row + 1),
                    ("link_place", t + 1),
                    ("link_cell", cells[new(parent.Node, person)]),
                    ("link_weight", parent.Weight),
                    ("link_centre", parent.Centre)
                );
            }
        }
    }
}
