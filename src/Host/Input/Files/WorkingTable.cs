using GpuCea.Input.Expressions;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Files;

/// <summary>The one table that a trial is read from: its files joined, its repeats and ranges read, and its columns derived.</summary>
internal static class WorkingTable
{
    public static Table Of(Analysis analysis, UserFiles files, RowAccount account)
    {
        var data = analysis.Data;
        var table = TrialTable.Read(analysis, files, account);
        Column Ids() => KnownIds.IdsOf(table, data.IdColumns);
        if (data.Repeating.Count > 0)
        {
            table = RepeatedVisits.Apply(table, data, Ids());
        }
        else if (
            RepeatedVisits.Of(table, data.Time) is { } repeats
            && data.Visits.Count > 0
            && analysis.Utility is { } utility
        )
        {
            var repeating = repeats.Holding([.. NamedColumns.OfValues(utility).SelectMany(table.Called)], Ids());
            if (repeating.Count > 0)
            {
                throw new InputException(repeats.Refusal(repeating, data));
            }
        }

        if (data.Ranges is { } rule)
        {
            var amounts = NamedColumns.WithSources(data, analysis.Costs.SelectMany(NamedColumns.OfValues));
            table = Ranges.Apply(NamedColumns.ValuesOf(analysis, table), amounts, rule, Ids(), account);
        }

        return data.Derived.Count == 0
            ? table
            : Derivation.Apply(NamedColumns.ValuesOf(analysis, table), analysis, account);
    }
}
