using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;

namespace GpuCea.Assumptions;

/// <summary>Both arms' means of one node, and the row at which each of the own arm's people reads them.</summary>
internal sealed record GapRegression(ArmMean Own, ArmMean Reference, double[][] Rows);

/// <summary>
/// The regressions behind <see cref="ArmGaps"/>, made as they are needed. Baseline values are covariates and have no
/// gap: randomisation makes any difference there chance, and to move a history by it would invent an effect. What is
/// recorded once does have a gap, since it may follow from the treatment, as its cost or a response to it does.
/// </summary>
internal sealed class GapModel
{
    private readonly Trial trial;
    private readonly StoredArm own;
    private readonly StoredArm reference;
    private readonly IReadOnlyList<DropOut> dropOuts;
    private readonly Lazy<BaselineDesign> design;
    private readonly Lazy<GapRegression>?[] ofPredictors;
    private readonly Lazy<GapRegression>?[] ofValues;

    public GapModel(
        Trial trial,
        IEnumerable<string> covariates,
        StoredArm own,
        StoredArm reference,
        IReadOnlyList<DropOut> dropOuts
    )
    {
        this.trial = trial;
        this.own = own;
        this.reference = reference;
        this.dropOuts = dropOuts;
        design = new(() => new BaselineDesign(trial, covariates, own, reference));
        Lazy<GapRegression>?[] ByNode(Func<int, GapRegression> regress) =>
            [
                .. own.Graph.Nodes.Select(
                    (node, n) => node.IsBaseline ? null : new Lazy<GapRegression>(() => regress(n))
                ),
            ];
        ofPredictors = ByNode(RegressPredictors);
        ofValues = ByNode(RegressValues);
    }

    public int Nodes => own.Graph.Nodes.Count;

    public GapRegression? OfPredictor(int n) => ofPredictors[n]?.Value;

    public GapRegression? OfValue(int n) => ofValues[n]?.Value;

    public ArmGaps InDraw(int draw, Random random)
    {
        var normals = new double[trial.Clusters?.Levels.Count ?? trial.Ids.Count];
        MathNet.Numerics.Distributions.Normal.Samples(random, normals, 0, 1);
        return new ArmGaps(this, draw, normals);
    }

    private GapRegression RegressPredictors(int n) =>
        Regress(
            n,
            (node, value) => node.Coding.Predictor(value),
            arm => (person, draw) => arm.Predictor(n, person, draw)
        );

    // A skewed cost's gap is too noisy person by person: where it fell below minus their mean it would be cut, and the
    // rest not. So every drop-out takes the gap of the average one.
    private GapRegression RegressValues(int n)
    {
        var regression = Regress(n, (_, value) => value, arm => (person, draw) => arm.Value(n, person, draw));
        if (own.Graph.Nodes[n].Outcome is not { IsCost: true, Family.Law.Link: not LinkFunction.Identity })
        {
            return regression;
        }

        var rows = dropOuts
            .Where(dropOut => dropOut.Cells.Any(cell => cell.LastNode == n))
            .Select(dropOut => regression.Rows[dropOut.Person])
            .ToList();
        double[] average = [.. rows[0].Select((_, column) => rows.Average(row => row[column]))];
        return regression with { Rows = Array.ConvertAll(regression.Rows, _ => average) };
    }

    private GapRegression Regress(
        int n,
        Func<Node, double, double> form,
        Func<StoredArm, Func<int, int, double>> response
    )
    {
        var rows = design.Value.Rows(own.Graph.Nodes[n].Outcome, form);
        int[] Units(StoredArm arm) =>
            Array.ConvertAll(arm.Graph.People, person => trial.Clusters?.LevelOf[person] ?? person);
        ArmMean Mean(StoredArm arm, double[][] itsRows) => new(arm.Graph.Nodes[n], itsRows, Units(arm), response(arm));
        return new GapRegression(Mean(own, rows.Own), Mean(reference, rows.Reference), rows.Own);
    }
}
