using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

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

    /// <param name="arm">The arm.</param>
    /// <param name="people">Those of its people who are analysed.</param>
    /// <param name="totals">What is estimated.</param>
    /// <param name="covariates">Each covariate, for everyone in the trial.</param>
    /// <param name="bootstrap">The arm's weights.</param>
    public ArmSums(
        ArmGraph arm,
        int[] people,
        IReadOnlyList<ScaledTotal> totals,
        IReadOnlyList<double[]> covariates,
        BootstrapWeights bootstrap
    )
    {
        (layout, this.bootstrap, this.people) = (
            new SumLayout(covariates.Count, totals.Count, arm.Nodes.Count),
            bootstrap,
            people
        );
        missing = [.. arm.Nodes.Select(node => node.Missing.Length)];

        // Most covariates are a factor's levels, and so are 0 for most people.
        this.covariates = Array.ConvertAll(people, person =>
            covariates.Count == 0 ? [] : NonZero(covariates, arm.People[person])
        );
        var cells = arm.CellNumbers();
        this.totals = [.. totals.Select(total => FormsOf(arm, cells, total))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce(CompletedDraws draws, Span<Vector256<float>> sums)
    {
        var weights = ArrayPool<Vector256<float>>.Shared.Rent(bootstrap.Length);
        bootstrap.Fill(draws, weights);
        sums.Clear();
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

        for (var t = 0; t < totals.Length; t++)
        {
            AddTotal(totals[t], draws, weights, sums[layout.Total(t)..]);
        }

        for (int node = 0, cell = 0; node < missing.Length; cell += missing[node++])
        {
            foreach (var value in draws.Cells.AsSpan(cell, missing[node]))
            {
                sums[layout.FirstNode + node] += value;
            }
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
    private void AddTotal(Forms forms, CompletedDraws draws, Vector256<float>[] weights, Span<Vector256<float>> sums)
    {
        Vector256<float> sumY = default,
            sumX = default,
            sumXX = default,
            sumXY = default;
        for (var p = 0; p < people.Length; p++)
        {
            var (w, x) = (weights[people[p]], forms.Baselines.Value(p, draws.Cells));
            var (wy, wx) = (w * forms.Totals.Value(p, draws.Cells), w * x);
            (sumY, sumX, sumXX, sumXY) = (sumY + wy, sumX + wx, sumXX + wx * x, sumXY + wy * x);
            foreach (var (index, value) in covariates[p])
            {
                sums[SumLayout.ZY + index] += wy * value;
                sums[layout.ZX + index] += wx * value;
            }
        }

        (sums[SumLayout.Y], sums[SumLayout.X], sums[SumLayout.XX], sums[SumLayout.XY]) = (sumY, sumX, sumXX, sumXY);
        sums[SumLayout.Model] = forms.ModelByCells.Value(0, draws.Cells) + forms.ModelByMeans.Value(0, draws.Means);
    }

    // In the model's mean, a survivor counts by their expected value. Anyone else, and any node without a mean, counts by the completed data.
    private Forms FormsOf(ArmGraph arm, int[][] cells, ScaledTotal scaled)
    {
        var total = scaled.Total;
        var (ys, xs) = (
            Array.ConvertAll(people, person => new LinearForm { Constant = total.Known(arm.People[person]) }),
            Array.ConvertAll(people, _ => new LinearForm())
        );
        var (byCells, byMeans) = (new LinearForm { Constant = ys.Average(y => y.Constant) }, new LinearForm());
        foreach (var (n, node) in arm.Nodes.Index())
        {
            var (baseline, shareOfMean) = (total.IsBaseline(node) ? 1 : 0, 0.0);
            for (var p = 0; p < people.Length; p++)
            {
                var (weight, cell, value) = (
                    total.Weight(node, arm.People[people[p]]),
                    cells[n][people[p]],
                    node.Values[people[p]]
                );
                var isExpected = node.KeepsMean && node.Survives(people[p]);
                ys[p].Add(weight, cell, value);
                xs[p].Add(baseline, cell, value);
                byCells.Add(isExpected ? 0 : weight / people.Length, cell, value);
                shareOfMean += isExpected ? weight / people.Length : 0;
            }

            byMeans.Add(shareOfMean, n, 0);
        }

        return new Forms(
            new LinearForms(ys, scaled.Centre, scaled.Unit),
            new LinearForms(xs, scaled.BaselineCentre, scaled.Unit),
            new LinearForms([byCells], scaled.Centre, scaled.Unit),
            new LinearForms([byMeans], 0, scaled.Unit)
        );
    }

    private sealed record Forms(
        LinearForms Totals,
        LinearForms Baselines,
        LinearForms ModelByCells,
        LinearForms ModelByMeans
    );
}

/// <summary>A total with about its mean, its baseline's, and its size, which are taken out before sums in single precision.</summary>
internal sealed record ScaledTotal(Total Total, double Centre, double BaselineCentre, double Unit)
{
    public static ScaledTotal Of(Total total, ArmGraph control)
    {
        var (centre, baseline) = (total.Known(control.People[0]), 0.0);
        foreach (var node in control.Nodes)
        {
            var mean = node.Observed.Select(person => node.Values[person]).DefaultIfEmpty().Average();
            (centre, baseline) = (
                centre + total.Weight(node, control.People[0]) * mean,
                baseline + (total.IsBaseline(node) ? mean : 0)
            );
        }

        return new ScaledTotal(total, centre, baseline, Math.Max(Math.Abs(centre) + Math.Abs(baseline), 1));
    }
}
