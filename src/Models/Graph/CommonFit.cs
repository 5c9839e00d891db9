using GpuCea.Models.Algebra;
using GpuCea.Models.Families;
using GpuCea.Models.Laws;

namespace GpuCea.Models.Graph;

/// <summary>
/// One ordered logistic regression of several arms' observed cells, in which each arm has its own intercept and they
/// share all else. Its columns are those intercepts, and then every term that any arm has.
/// </summary>
internal sealed class CommonFit
{
    // These leave the intercepts and the visits all but free.
    private const double InterceptSd = 10,
        VisitSd = 3;

    private readonly int arms;
    private readonly OrderedDictionary<string, Term> terms = [];
    private readonly OrdinalFit effects;
    private readonly (double[] Step, double Share)[] pulls;

    /// <param name="regressions">Of one outcome at the same visits, an arm each.</param>
    public CommonFit((ArmGraph Arm, SharedRegression Shared)[] regressions)
    {
        arms = regressions.Length;
        foreach (var term in regressions.SelectMany(own => own.Shared.Regressions[0].Terms.Skip(1)))
        {
            terms.TryAdd(term.Name, term);
        }

        var levels = ((OrdinalLaw)regressions[0].Shared.Regressions[0].Law).Levels;
        var rows = regressions.SelectMany((own, place) => Rows(own.Arm, own.Shared, place)).ToList();
        var all = rows.ConvertAll(each => each.Row);
        var usual = -OrdinalFit.MarginalCuts(all, levels)[0];
        var ofArms = Array.ConvertAll(regressions, _ => (usual, InterceptSd));
        var ofTerms = terms.Values.Select(term =>
            (term.PriorMean, term.Kind is TermKind.Visit ? VisitSd : term.PriorSd)
        );

        // A missing predictor, standing at its centre, would dilute the effects. The cuts need every row.
        List<OrdinalRow> known = [.. rows.Where(each => each.IsKnown).Select(each => each.Row)];
        effects = new(known, levels, [.. ofArms, .. ofTerms]);
        pulls = [.. regressions.Select((_, place) => PullOf(known, place))];
        var given = all.ConvertAll(GivenTheEffects);
        var cuts = new OrdinalFit(given, levels, ofArms);
        Intercepts = [.. cuts.Coefficients];
        Shapes = ShapesOf(cuts, given);
    }

    /// <summary>By arm.</summary>
    public double[] Intercepts { get; }

    /// <summary>By arm, what the others say of its gaps.</summary>
    public GapShape[] Shapes { get; }

    public CommonEffect Effect(Term term, int place)
    {
        var (column, (step, share)) = (arms + terms.IndexOf(term.Name), pulls[place]);
        var variance = effects.Variance(column);
        return new(effects.Coefficients[column], variance, step[column] / share, variance * (1 / share - 1));
    }

    // An arm with no row pulls nowhere.
    private (double[] Step, double Share) PullOf(List<OrdinalRow> rows, int place)
    {
        var own = rows.FindAll(row => row.X[place] == 1);
        return (effects.StepTowards(own), own.Count == 0 ? 1 : (double)own.Count / rows.Count);
    }

    private OrdinalRow GivenTheEffects(OrdinalRow row)
    {
        var offset = 0.0;
        for (var column = arms; column < row.X.Length; column++)
        {
            offset += effects.Coefficients[column] * row.X[column];
        }

        return new OrdinalRow(row.Level, row.X[..arms], offset);
    }

    private GapShape[] ShapesOf(OrdinalFit cuts, List<OrdinalRow> rows)
    {
        var byArm = Enumerable
            .Range(0, arms)
            .Select(place => cuts.GapScores(rows.FindAll(row => row.X[place] == 1)))
            .ToList();
        var (gaps, variances) = (cuts.Gaps, cuts.LogGapVariances());
        GapEvidence Evidence((double Score, double Expected) own, int g) =>
            new(Math.Log(gaps[g]), variances[g], own.Score, own.Expected / byArm.Sum(arm => arm[g].Expected));
        return [.. byArm.Select(own => LentShape.Of([.. own.Select(Evidence)]))];
    }

    private IEnumerable<Cell> Rows(ArmGraph arm, SharedRegression shared, int place)
    {
        Node[] nodes = [.. arm.Nodes];
        foreach (var node in shared.Nodes)
        {
            var own = node.Amount!.Terms;
            int[] columns = [place, .. own.Skip(1).Select(term => arms + terms.IndexOf(term.Name))];
            foreach (var person in node.Observed.Where(person => node.InFit[person]))
            {
                var (x, isKnown) = (new double[arms + terms.Count], true);
                for (var t = 0; t < columns.Length; t++)
                {
                    x[columns[t]] = own[t].KnownPart(nodes, person);
                    isKnown &= own[t].IsKnown(nodes, person);
                }

                yield return new(new OrdinalRow((int)node.Coding.Modelled(node.Values[person]), x), isKnown);
            }
        }
    }

    private sealed record Cell(OrdinalRow Row, bool IsKnown);
}

/// <summary>A term's coefficient in a <see cref="CommonFit"/>, and how far one arm's cells would move it.</summary>
/// <param name="Estimate">The common estimate.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="Departure">About the arm's own estimate less that.</param>
/// <param name="ChanceVariance">The variance that the departure would have by chance.</param>
internal readonly record struct CommonEffect(double Estimate, double Variance, double Departure, double ChanceVariance);
