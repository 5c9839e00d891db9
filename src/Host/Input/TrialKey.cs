using System.Globalization;
using System.Text;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>Everything in an analysis that decides what is read: two analyses with one key have the same <see cref="TrialData"/>.</summary>
internal static class TrialKey
{
    public static string Of(Analysis analysis)
    {
        var (key, data) = (new StringBuilder(), analysis.Data);
        key.List([
                data.File,
                data.Sheet,
                data.Encoding,
                data.Decimal?.ToString(),
                data.Id,
                data.Arm,
                data.Control,
                data.Time,
            ])
            .List(data.Visits)
            .List(data.Months.Select(Text))
            .List(data.Factors)
            .List(data.Missing)
            .List(data.Yes)
            .List(data.No)
            .List(data.IdWithin)
            .List(data.OtherEvents)
            .List(data.Died)
            .List([data.Start, data.Cluster])
            .List(data.Unconfirmed)
            .List(data.MissingIn.SelectMany(column => column.Value.Prepend(column.Key)))
            .List(analysis.Economics.AdjustFor)
            .List(analysis.Economics.Subgroups)
            .List([analysis.Utility?.ValueSet])
            .List(analysis.Utility?.Dimensions.SelectMany(columns => columns) ?? [])
            .List(analysis.Costs.Where(cost => cost.Routine).Select(cost => cost.Name))
            .List(data.Completed)
            .List(analysis.Measures.Select(measure => $"{measure.Family} {measure.Lower} {measure.Upper}"));
        foreach (var outcome in analysis.Outcomes)
        {
            key.List([
                    outcome.Name,
                    string.Join(' ', outcome.Timing.MonthsIn(data.Months)),
                    outcome.Timing.SkipsBaseline.ToString(),
                ])
                .List(outcome.Covariates)
                .Source(outcome.Source);
        }

        return key.ToString();
    }

    private static void Source(this StringBuilder key, Source source)
    {
        key.List(source.Gate)
            .List(source.Missing)
            .List(source.ZeroIn)
            .Append(source.FillZeros)
            .Append(source.Slots.Count)
            .Append('+')
            .Append(source.Parts.Count);
        foreach (var slot in source.Slots)
        {
            key.List(slot);
        }

        foreach (var part in source.Parts)
        {
            key.List([Text(part.UnitCost)]).Source(part.Source);
        }
    }

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    // Names hold no control characters, so these separators cannot be mistaken for them.
    private static StringBuilder List(this StringBuilder key, IEnumerable<string?> names) =>
        key.AppendJoin('\u001F', names).Append('\u001E');
}
