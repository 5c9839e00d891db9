using GpuCea.Economics;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Plots;

internal sealed record Tick(double Value, string Label);

/// <summary>An axis: its range and its ticks.</summary>
internal sealed record Scale(double Min, double Max, IReadOnlyList<Tick> Ticks)
{
    private static readonly double[] RoundSteps = [1, 2, 5, 10];

    public static Scale Percent { get; } =
        new(0, 1, [.. Enumerable.Range(0, 5).Select(quarter => new Tick(quarter / 4.0, Units.Share(quarter / 4.0)))]);

    /// <summary>Exactly this range, with round ticks, at most about <paramref name="ticks"/> of them.</summary>
    public static Scale Of(double min, double max, int ticks = 6, bool whole = false)
    {
        if (!(max - min > 1e-6 * Math.Abs(max)))
        {
            var margin = max == 0 ? 1 : Math.Abs(max) / 20;
            (min, max) = (min - margin, max + margin);
        }

        var power = Math.Pow(10, Math.Floor(Math.Log10((max - min) / ticks)));
        var step = Math.Max(
            power * RoundSteps.FirstOrDefault(round => round * power * ticks >= max - min, 10),
            whole ? 1 : 0
        );

        // One tick gives no scale, as where steps of 5 only just span the range.
        step *= !whole && Math.Floor(max / step) <= Math.Ceiling(min / step) ? 0.8 : 1;
        var (size, suffix) = step >= 1e5 && Math.Max(-min, max) is >= 1e6 and < 1e10 ? (1e6, "m") : (1, "");
        var decimals = Math.Clamp((int)Math.Ceiling(-Math.Log10(step / size) - 1e-9), 0, 12);
        var marks = new List<Tick>();
        for (var i = Math.Ceiling(min / step - 1e-9); i * step <= max + 1e-9 * step; i++)
        {
            marks.Add(new Tick(i * step, i == 0 ? "0" : Units.Number(i * step / size, decimals) + suffix));
        }

        return new Scale(min, max, marks);
    }

    /// <summary>The range of the finite values, with a little room at any end that is not zero.</summary>
    public static Scale Around(IEnumerable<double> values, int ticks = 6, double room = 0.05)
    {
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        var (min, max) = (finite.Min(), finite.Max());
        var low = min == 0 ? 0 : min - room * (max - min);
        var high = max == 0 ? 0 : max + room * (max - min);
        return min == 0 && max == 0 ? Of(0, 1, ticks) : Of(low, high, ticks);
    }

    /// <summary>Holds zero and the intervals, but cuts off a few wild ones so that the rest stay legible.</summary>
    public static Scale AroundMost(IReadOnlyList<Interval> intervals, int ticks, double room)
    {
        var reaches = intervals.Select(interval => Math.Max(-interval.Lower, interval.Upper));
        var limit = 4 * reaches.Order().ElementAtOrDefault(intervals.Count / 2);
        var ends = intervals.SelectMany(interval => new[] { interval.Lower, interval.Upper });
        return Around(ends.Select(end => limit > 0 ? Math.Clamp(end, -limit, limit) : end).Append(0), ticks, room);
    }

    /// <summary>A range with no ticks.</summary>
    public static Scale Bare(double min, double max) => new(min, max, []);

    public Scale Padded(double share) => this with { Min = Min - share * (Max - Min), Max = Max + share * (Max - Min) };

    public bool Contains(double value) => value >= Min && value <= Max;

    /// <summary>How far along the axis a value is, from 0 to 1; one beyond an end stops there.</summary>
    public double Share(double value) => Math.Clamp((value - Min) / (Max - Min), 0, 1);
}
