using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;
using MathNet.Numerics.Random;

namespace GpuCea.Assumptions;

/// <summary>
/// Imputes one arm's drop-outs from the reference arm's nodes (Carpenter, Roger and Kenward 2013), draw by draw.
/// Every method uses the same random numbers, so that their results differ by the method alone.
/// </summary>
internal sealed class ReferenceImputation
{
    private const int DrawsAtOnce = 128;

    private readonly ReferenceMethod method;
    private readonly List<DropOut> dropOuts;
    private readonly BorrowedArm borrowed;
    private readonly Side own;
    private readonly Side reference;
    private readonly float[][] parameters;
    private readonly int[] draws;
    private readonly long seed;

    public ReferenceImputation(ReferenceBased method, Trial trial, ModelGraph model, Posterior posterior, Imputations stored, int arm)
    {
        var lender = DropOut.ReferenceOf(method, model);
        (this.method, dropOuts, draws) = (method.Method, [.. DropOut.Of(method, model, arm)], stored.Draws);
        (own, reference) = (new Side(model.Arms[arm], stored.Arms[arm].Cells), new Side(model.Arms[lender], stored.Arms[lender].Cells));
        borrowed = new BorrowedArm(trial, own.Arm, reference.Arm, movesHistory: method.Method is not ReferenceMethod.Copy);
        parameters = [.. posterior.Parameters.Where(parameter => parameter.Name.Arm == reference.Arm.Name).Select(parameter => parameter.Draws)];
        seed = (long)SeedKeys.Of(posterior.Sampling.Seed, $"reference {arm}") << 32;
    }

    /// <summary>Replaces the drop-outs' cells.</summary>
    public void Apply(float[][] cells)
    {
        foreach (var dropOut in dropOuts)
        {
            Array.ForEach(dropOut.Nodes, n => cells[own.CellOf[n][dropOut.Person]] = new float[draws.Length]);
        }

        Parallel.ForEach(Enumerable.Range(0, draws.Length).Chunk(DrawsAtOnce), block =>
        {
            var (completed, random) = (new CompletedArm(borrowed.Graph), new Xoshiro256StarStar((seed + block[0]).GetHashCode(), threadSafe: false));
            Array.ForEach(block, draw => Impute(draw, completed, random, cells));
        });
    }

    private void Impute(int draw, CompletedArm completed, Random random, float[][] cells)
    {
        for (var p = 0; p < parameters.Length; p++)
        {
            completed.Parameters[p] = parameters[p][draws[draw]];
        }

        borrowed.DrawNewClusters(completed.Parameters, random);
        var (formGaps, valueGaps) = (Gaps(draw, method is not ReferenceMethod.Copy, asForms: true), Gaps(draw, method is ReferenceMethod.Increments, asForms: false));
        foreach (var (person, lastMonth, redrawn) in dropOuts)
        {
            for (int n = 0, next = 0; next < redrawn.Length; n++)
            {
                var (node, cell) = (borrowed.Graph.Nodes[n], new Cell(n, person));
                if (n != redrawn[next])
                {
                    var value = own.Value(n, person, draw);
                    completed.SetValue(cell, value);
                    completed.SetPredictor(cell, node.Outcome.Coding.Predictor(value) - formGaps[n]);
                    continue;
                }

                next++;
                if (node.HasPersonIntercepts)
                {
                    completed.SetPersonIntercept(cell, Models.Laws.Law.Normal.Sample(random, 0, completed.Spreads(node.Amount!)));
                }

                completed.SetValue(cell, completed.Replicate(cell, random));
                cells[own.CellOf[n][person]][draw] = node.Scoring is { } scoring
                    ? (float)scoring.Scorers[person].Value(Array.ConvertAll(scoring.Answers, answer => (int)cells[own.CellOf[answer][person]][draw]))
                    : Raised(node, completed.Value(cell), GapAt(node, lastMonth, valueGaps) * node.Lived(person), random.NextDouble());
            }
        }
    }

    private double[] Gaps(int draw, bool areUsed, bool asForms)
    {
        var gaps = new double[own.Arm.Nodes.Count];
        for (var n = 0; areUsed && n < gaps.Length; n++)
        {
            gaps[n] = own.Mean(n, draw, asForms) - reference.Mean(n, draw, asForms);
        }

        return gaps;
    }

    // At the outcome's own latest visit up to that month.
    private double GapAt(Node node, double month, double[] gaps)
    {
        var n = method is ReferenceMethod.Increments ? gaps.Length - 1 : -1;
        while (n >= 0 && !(own.Arm.Nodes[n].Outcome == node.Outcome && own.Arm.Nodes[n].Month <= month))
        {
            n--;
        }

        return n < 0 ? 0 : gaps[n];
    }

    // A count or a level moves by whole steps, whose mean is the gap.
    private static float Raised(Node node, double value, double gap, double uniform)
    {
        var step = node.Outcome.Coding.Scale;
        var added = node.Outcome.Family.Law.IsDiscrete ? step * Math.Floor(gap / step + uniform) : gap;
        return ShiftRule.Apply((float)value, 1, (float)added, (float)node.Outcome.Lowest, (float)node.Outcome.Highest);
    }

    /// <summary>An arm's completed data under missing at random.</summary>
    private sealed class Side(ArmGraph arm, float[][] cells)
    {
        private readonly (double Values, double Forms, int Living)[] observed =
            [.. arm.Nodes.Select(node => (node.Observed.Sum(person => node.Values[person]), node.Observed.Sum(person => node.Forms[person]), node.Observed.Count() + node.Missing.Length))];

        public ArmGraph Arm => arm;

        public int[][] CellOf { get; } = arm.CellNumbers();

        public double Value(int n, int person, int draw) => arm.Nodes[n].IsMissing(person) ? cells[CellOf[n][person]][draw] : arm.Nodes[n].Values[person];

        /// <summary>Over the living.</summary>
        public double Mean(int n, int draw, bool asForms)
        {
            var (sum, coding) = (asForms ? observed[n].Forms : observed[n].Values, arm.Nodes[n].Outcome.Coding);
            foreach (var person in arm.Nodes[n].Missing)
            {
                var value = cells[CellOf[n][person]][draw];
                sum += asForms ? coding.Predictor(value) : value;
            }

            return sum / Math.Max(observed[n].Living, 1);
        }
    }
}
