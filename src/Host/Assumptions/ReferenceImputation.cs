using GpuCea.Completed;
using GpuCea.Kernels.Randomness;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Assumptions;

/// <summary>
/// Imputes one arm's drop-outs from the reference arm's regressions, draw by draw, as a <see cref="Strategy"/> says.
/// Every method starts each draw from the same random numbers, so that their results differ by little but the method.
/// </summary>
internal sealed class ReferenceImputation
{
    private const int DrawsAtOnce = 128;

    private readonly Strategy strategy;
    private readonly List<DropOut> dropOuts;
    private readonly StoredArm own;
    private readonly ArmGraph reference;
    private readonly BorrowedArm borrowed;
    private readonly GapModel gapModel;
    private readonly float[][] parameters;
    private readonly int[] draws;
    private readonly long seed;

    public ReferenceImputation(
        Analysis analysis,
        Trial trial,
        ModelGraph model,
        Posterior posterior,
        Imputations stored,
        int arm
    )
    {
        var method = (ReferenceBased)analysis.Mnar!;
        var lender = DropOut.ReferenceOf(method, model);
        strategy = Strategy.Of(method.Method);
        dropOuts = [.. DropOut.Of(analysis, model, arm)];
        own = new StoredArm(model.Arms[arm], stored.Arms[arm].Cells);
        reference = model.Arms[lender];
        borrowed = new BorrowedArm(trial, own.Graph, reference);
        var covariates = model
            .Outcomes.SelectMany(outcome => outcome.CovariatesUnder(analysis))
            .Distinct(StringComparer.OrdinalIgnoreCase);
        gapModel = new GapModel(trial, covariates, own, new StoredArm(reference, stored.Arms[lender].Cells), dropOuts);
        parameters =
        [
            .. posterior
                .Parameters.Where(parameter => parameter.Name.Arm == reference.Name)
                .Select(parameter => parameter.Draws),
        ];
        draws = stored.Draws;
        seed = (long)SeedKeys.Of(posterior.Sampling.Seed, $"reference {arm}") << 32;
    }

    /// <summary>Replaces the drop-outs' cells.</summary>
    public void Apply(float[][] cells)
    {
        foreach (var (person, redrawn) in dropOuts)
        {
            Array.ForEach(redrawn, cell => cells[own.CellOf[cell.Node][person]] = new float[draws.Length]);
        }

        Parallel.ForEach(Enumerable.Range(0, draws.Length).Chunk(DrawsAtOnce), block =>
        {
            var completed = new CompletedArm(borrowed.Graph);
            var donation = new Donation(reference, own.Graph.People.Length);
            foreach (var draw in block)
            {
                var random = new Xoshiro((seed + draw).GetHashCode());
                for (var p = 0; p < parameters.Length; p++)
                {
                    completed.Parameters[p] = parameters[p][draws[draw]];
                }

                borrowed.DrawNewClusters(completed.Parameters, random);
                completed.StartDraw();
                donation.StartDraw(random);
                var state = new DrawState(draw, completed, gapModel.InDraw(draw, random), donation, random);
                dropOuts.ForEach(dropOut => Impute(dropOut, state, cells));
            }
        });
    }

    // The mean moves by the gap. Towards the end of a scale each value goes the same share of its way
    // there, so none is cut off.
    private static double Raised(Node node, Cell cell, CompletedArm completed, double gap, double uniform)
    {
        double Expected() =>
            node.IsDonated(cell.Person)
                ? node.Outcome.Spec.Price * node.Donors!.Expected(node.Survival!.MonthsAnswered[cell.Person])
                : completed.Expected(cell);

        var law = node.Outcome.Family.Law;
        var value = completed.Value(cell);
        var end = gap > 0 ? node.Outcome.Highest : node.Outcome.Lowest;
        var added =
            law.Link is LinkFunction.Identity || double.IsInfinity(end) ? gap
            : value == end ? 0
            : (end - value) * Math.Clamp(gap / (end - Expected()), 0, 1);

        // A count or a level moves by whole steps, whose mean is what is added.
        var step = node.Coding.Scale;
        var isWhole = node.Outcome.Family.IsBinned ? node.Coding.IsCount : law.IsDiscrete;
        return value + (isWhole ? step * Math.Floor(added / step + uniform) : added);
    }

    private void Impute(DropOut dropOut, DrawState state, float[][] cells)
    {
        var (person, n) = (dropOut.Person, 0);
        foreach (var redrawn in dropOut.Cells)
        {
            for (; n < redrawn.Node; n++)
            {
                Keep(new Cell(n, person), state);
            }

            int Level(int answer) => (int)cells[own.CellOf[answer][person]][state.Draw];
            var value = own.Graph.Nodes[n].Scoring is { } scoring
                ? scoring.Scorers[person].Value(Array.ConvertAll(scoring.Answers, Level))
                : Redraw(redrawn, person, state);
            cells[own.CellOf[n++][person]][state.Draw] = (float)value;
        }
    }

    // A scored utility predicts by its answers, and the dead by nothing.
    private void Keep(Cell cell, DrawState state)
    {
        if (own.Graph.Nodes[cell.Node] is { Scoring: null } node && !node.IsDead(cell.Person))
        {
            state.Completed.SetPredictor(
                cell,
                own.Predictor(cell.Node, cell.Person, state.Draw) - strategy.Before(state.Gaps, cell)
            );
        }
    }

    // Later cells are predicted by the value as it would be in the reference arm, before anything is added.
    private double Redraw(Redrawn redrawn, int person, DrawState state)
    {
        var (_, completed, gaps, donation, random) = state;
        var (node, cell) = (borrowed.Graph.Nodes[redrawn.Node], new Cell(redrawn.Node, person));
        if (node.HasPersonIntercepts)
        {
            completed.SetPersonIntercept(cell, Law.Normal.Sample(random, 0, completed.Spreads(node.Amount!)));
        }

        var value = node.IsDonated(person) ? donation.Draw(node, person, random) : completed.Replicate(cell, random);
        var uniform = random.NextDouble();
        completed.SetValue(cell, value);
        if (node.Outcome.IsMeasure && node.IsDeathPeriod(person))
        {
            completed.SetPredictor(cell, node.FormOf(value, person));
        }

        var gap = redrawn.LastNode is { } last ? strategy.After(gaps, new Cell(last, person)) * node.Lived(person) : 0;
        return gap == 0 ? value : Raised(node, cell, completed, gap, uniform);
    }

    private sealed record DrawState(int Draw, CompletedArm Completed, ArmGaps Gaps, Donation Donation, Random Random);
}
