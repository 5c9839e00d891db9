using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GpuCea.Economics;

/// <summary>A list of sums, each a constant plus some of a draw's unknowns times their weights.</summary>
internal sealed class LinearForms
{
    private readonly float[] constants;
    private readonly int[] ends;
    private readonly (int Index, float Weight)[] terms;

    /// <summary>
    /// Each sum is held as (sum − centre) / unit, so that single precision neither cancels nor overflows.
    /// </summary>
    public LinearForms(IReadOnlyList<LinearForm> forms, double centre, double unit)
    {
        var count = 0;
        constants = [.. forms.Select(form => (float)((form.Constant - centre) / unit))];
        ends = [.. forms.Select(form => count += form.Terms.Count)];
        terms = [.. forms.SelectMany(form => form.Terms).Select(term => (term.Index, (float)(term.Weight / unit)))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Value(int form, Vector256<float>[] unknowns)
    {
        var sum = Vector256.Create(constants[form]);
        for (int term = form == 0 ? 0 : ends[form - 1], end = ends[form]; term < end; term++)
        {
            sum += unknowns[terms[term].Index] * terms[term].Weight;
        }

        return sum;
    }
}

/// <summary>One such sum, as it is put together.</summary>
internal sealed class LinearForm
{
    public double Constant { get; set; }

    public List<(int Index, double Weight)> Terms { get; } = [];

    /// <summary>Adds a cell: the unknown with this index, or where that is −1 the value.</summary>
    public void Add(double weight, int index, double value)
    {
        if (index < 0)
        {
            Constant += weight * value;
        }
        else if (weight != 0)
        {
            Terms.Add((index, weight));
        }
    }
}
