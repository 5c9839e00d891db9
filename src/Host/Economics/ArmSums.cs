using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GpuCea.Completed;
using GpuCea.Models.Trials;

namespace GpuCea.Economics;

/// <summary>Reduces one arm's completed data to the sums of a <see cref="SumLayout"/>.</summary>
internal sealed class ArmSums
{
    private readonly SumLayout layout;
    private readonly BootstrapWeights bootstrap;
    private readonly int[] people;
    private readonly int[] missing;
    private readonly (int Index, float Value)[][] covariates;
    private readonly Forms[] totals;
    private readonly Vector256<float>[] unweightedDesign;

    /// <param name="arm">The arm.</param>
    /// <param name="people">Those of its people who are analysed.</param>
    /// <param name="totals">What is estimated.</param>
    /// <param name="covariates">Each covariate, for everyone in the trial.</param>
    /// <param name="bootstrap">The arm's weights.</param>
    public ArmSums(
        ArmCells arm,
        int[] people,
        IReadOnlyList<ScaledTotal> totals,
        IReadOnlyList<double[]> covariates,
        BootstrapWeights bootstrap
    )
    {
        layout = new SumLayout(covariates.Count, totals.Count, arm.Visits.Count);
        this.bootstrap = bootstrap;
        this.people = people;
        missing = [.. arm.Visits.Select(visit => visit.Missing.Length)];

        // Most covariates are a factor's levels, and so are 0 for most people.
        this.covariates = Array.ConvertAll(people, person =>
            covariates.Count == 0 ? [] : NonZero(covariates, arm.People[person])
        );
        var cells = arm.CellNumbers();
        this.totals = [.. totals.Select(total => FormsOf(arm, cells, total))];
        unweightedDesign = new Vector256<float>[layout.Total(0)];
        AddDesign(Array.ConvertAll(arm.People, _ => Vector256<float>.One), unweightedDesign);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce(CompletedDraws draws, Span<Vector256<float>> sums)
    {
        var weights = ArrayPool<Vector256<float>>.Shared.Rent(bootstrap.Length);
        bootstrap.Fill(draws, weights);
        sums.Clear();
        unweightedDesign.CopyTo(sums[layout.Unweighted..]);
        AddDesign(weights, sums);
        for (var t = 0; t < totals.Length; t++)
        {
            AddTotal(totals[t], draws, weights, sums[layout.Total(t)..]);
        }

        for (int visit = 0, cell = 0; visit < missing.Length; cell += missing[visit++])
        {
            var total = Vector256<float>.Zero;
            foreach (var value in draws.Cells.AsSpan(cell, missing[visit]))
            {
                total += value;
            }

            sums[layout.FirstImputed + visit] = total;
        }

        ArrayPool<Vector256<float>>.Shared.Return(weights);
    }

    private static (int Index, float Value)[] NonZero(IReadOnlyList<double[]> covariates, int person) =>
        [
            .. Enumerable
                .Range(0, covariates.Count)
                .Where(index => covariates[index][person] != 0)
                .Select(index => (index, (float)covariates[index][person])),
        ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDesign(Vector256<float>[] weights, Span<Vector256<float>> sums)
    {
        for (var p = 0; p < people.Length; p++)
        {
            var (w, z) = (weights[people[p]], covariates[p]);
            sums[SumLayout.Weight] += w;
            for (var i = 0; i < z.Length; i++)
            {
                sums[SumLayout.Z(z[i].Index)] += w * z[i].Value;
                for (var j = 0; j <= i; j++)
                {
                    sums[layout.ZZ(z[i].Index, z[j].Index)] += w * (z[i].Value * z[j].Value);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTotal(Forms forms, CompletedDraws draws, Vector256<float>[] weights, Span<Vector256<float>> sums)
    {
        var plain = sums[layout.Unweighted..];
        Moments weighted = default,
            unweighted = default;
        for (var p = 0; p < people.Length; p++)
        {
            var (y, x) = (forms.Totals.Value(p, draws.Cells), forms.Baselines.Value(p, draws.Cells));
            var (wy, wx) = (weights[people[p]] * y, weights[people[p]] * x);
            weighted = weighted.Plus(wy, wx, x);
            unweighted = unweighted.Plus(y, x, x);
            foreach (var (index, value) in covariates[p])
            {
                sums[SumLayout.ZY + index] += wy * value;
                sums[layout.ZX + index] += wx * value;
                plain[SumLayout.ZY + index] += y * value;
                plain[layout.ZX + index] += x * value;
            }
        }

        weighted.CopyTo(sums);
        unweighted.CopyTo(plain);
        sums[SumLayout.Model] = forms.ModelByCells.Value(0, draws.Cells) + forms.ModelByMeans.Value(0, draws.Means);
    }

    // In the model's mean, a survivor counts by their expected value.
    // Anyone else, and any visit without a mean, counts by the completed data.
    private Forms FormsOf(ArmCells arm, int[][] cells, ScaledTotal scaled)
    {
        var total = scaled.Total;
        var ys = Array.ConvertAll(people, person => new LinearForm { Constant = total.Known(arm.People[person]) });
        var xs = Array.ConvertAll(people, _ => new LinearForm());
        var byCells = new LinearForm { Constant = ys.Average(y => y.Constant) };
        var byMeans = new LinearForm();
        foreach (var (v, visit) in arm.Visits.Index())
        {
            var at = visit.At;
            var baseline = total.IsBaseline(at) ? 1 : 0;
            var shareOfMean = 0.0;
            var weights = Array.ConvertAll(people, person => total.Weight(at, arm.People[person]));
            var ofMean = Total.OfMean(weights, p => visit.HasMean && visit.Survives(people[p]));
            for (var p = 0; p < people.Length; p++)
            {
                var (cell, value) = (cells[v][people[p]], visit.Values[people[p]]);
                ys[p].Add(weights[p], cell, value);
                xs[p].Add(baseline, cell, value);
                byCells.Add((weights[p] - ofMean[p]) / people.Length, cell, value);
                shareOfMean += ofMean[p] / people.Length;
            }

            byMeans.Add(shareOfMean, v, 0);
        }

        return new Forms(
            new LinearForms(ys, scaled.Centre, scaled.Unit),
            new LinearForms(xs, scaled.BaselineCentre, scaled.Unit),
            new LinearForms([byCells], scaled.Centre, scaled.Unit),
            new LinearForms([byMeans], 0, scaled.Unit)
        );
    }

    private readonly record struct Moments(
        Vector256<float> Y,
        Vector256<float> X,
        Vector256<float> XX,
        Vector256<float> XY
    )
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Moments Plus(Vector256<float> wy, Vector256<float> wx, Vector256<float> x) =>
            new(Y + wy, X + wx, XX + wx * x, XY + wy * x);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CopyTo(Span<Vector256<float>> sums)
        {
            sums[SumLayout.Y] = Y;
            sums[SumLayout.X] = X;
            sums[SumLayout.XX] = XX;
            sums[SumLayout.XY] = XY;
        }
    }

    private sealed record Forms(
        LinearForms Totals,
        LinearForms Baselines,
        LinearForms ModelByCells,
        LinearForms ModelByMeans
    );
}

/// <summary>
/// A total with about its mean, its baseline's, and its size, which are taken out before sums in single precision.
/// </summary>
internal sealed record ScaledTotal(Total Total, double Centre, double BaselineCentre, double Unit)
{
    public static ScaledTotal Of(Total total, ArmCells control)
    {
        var (centre, baseline) = (total.Known(control.People[0]), 0.0);
        foreach (var visit in control.Visits)
        {
            var mean = visit.Observed.Select(person => visit.Values[person]).DefaultIfEmpty().Average();
            centre += total.Weight(visit.At, control.People[0]) * mean;
            baseline += total.IsBaseline(visit.At) ? mean : 0;
        }

        return new ScaledTotal(total, centre, baseline, Math.Max(Math.Abs(centre) + Math.Abs(baseline), 1));
    }
}
