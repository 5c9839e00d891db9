using GpuCea.Input.Records;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>Finds a trial's deaths and clusters, and takes their columns out of the layout.</summary>
internal static class DesignGuess
{
    private const int FewestClusters = 3;

    /// <summary>The columns for data.died, and for data.start. A time of death is preferred to a flag.</summary>
    public static (IReadOnlyList<string> Died, string? Start) Deaths(
        Contents contents,
        Layout layout,
        List<string> leftOut
    )
    {
        var found = layout
            .Baseline.Select(column => new Series(column.Name, [column], []))
            .Concat(layout.Repeated)
            .Where(series =>
                series.Columns.Any(column => DeathRecords.Shows(contents.Values, column))
                || (Vocabulary.Death.IsMatch(series.Name) && !Vocabulary.Money.IsMatch(series.Name))
            )
            .ToList();
        layout.Repeated.RemoveAll(found.Contains);
        layout.Baseline.RemoveAll(column => found.Exists(series => series.Columns.Contains(column)));
        found.RemoveAll(series => !series.Columns.Any(column => DeathRecords.Shows(contents.Values, column)));

        var start = Start(contents, layout);

        // A 0 is a death at baseline only where the living are blank.
        bool AreMonths(List<double> times, Column column) =>
            (times.Min() > 0 || (times.Min() == 0 && !Layout.IsFull(column)))
            && times.Where(time => time > 0).DefaultIfEmpty().Min() <= layout.Months.LastOrDefault()
            && !VisitNames.NamesAnotherUnit(column.Name)
            && !(Layout.IsFull(column) && times.TrueForAll(time => time is 1 or 2 or 3 or 4));
        bool AreFlags(Column column) =>
            contents.Present(column).All(entry => DeathRecords.Flag(column, entry) is not null);
        bool CoversFollowUp(Series series) =>
            series.Columns.Count >= layout.Visits.Count - 1 && series.Visits[^1] == layout.Visits.Count - 1;
        bool GivesTimes(Column column) =>
            contents.AreDates(column)
                ? start is not null
                : contents.Numbers(column) is { } times && AreMonths(times, column);
        int Merit(Series series)
        {
            if (series.Columns.All(AreFlags))
            {
                return series.Columns.Count == 1 || CoversFollowUp(series) ? 1 : 0;
            }

            return series.Columns is [var only] && GivesTimes(only) ? 2 : 0;
        }

        var best =
            layout.Visits.Count == 0
                ? null
                : found.Where(series => Merit(series) > 0).MaxBy(series => (Merit(series), series.Visits.Count));
        if (best is null)
        {
            const string Why = "it seems to record deaths, but not as data.died needs.";
            leftOut.AddRange(found.Select(series => $"{series.Name}: {Why}"));
        }

        var usesStart = best is not null && contents.AreDates(best.Columns[0]);
        layout.Baseline.RemoveAll(column => usesStart && column == start);
        return (best?.Question ?? [], usesStart ? start!.Name : null);
    }

    /// <summary>The column of each person's baseline date. That of randomisation is preferred to any other start.</summary>
    public static Column? Start(Contents contents, Layout layout) =>
        layout
            .Baseline.Where(column => Vocabulary.StartDate.IsMatch(column.Name) && contents.AreDates(column))
            .MinBy(column => !column.Name.Contains("rand", StringComparison.OrdinalIgnoreCase));

    /// <summary>A column within which the arm never varies, with several groups of people in each arm.</summary>
    public static Column? Cluster(Contents contents, Layout layout, ArmGuess arm)
    {
        var people = layout.Id.Entries.Count - 1;
        bool Nests(Column column)
        {
            var isNamed = Vocabulary.Place.IsMatch(column.Name);
            if (
                (column.Entries.Count - 1) * (isNamed ? 1.5 : 4) > people
                || contents.Numbers(column)?.TrueForAll(double.IsInteger) == false
                || Vocabulary.Money.IsMatch(column.Name)
                || ArmGuess.Of(column, contents, layout) is not { } groups
            )
            {
                return false;
            }

            var pairs = groups.OfPerson.Zip(arm.OfPerson).Skip(1).Distinct().ToList();
            return pairs.Count == groups.Names.Count
                && pairs.CountBy(pair => pair.Second).All(clusters => clusters.Value >= FewestClusters);
        }

        var cluster = layout
            .Baseline.Where(Nests)
            .MaxBy(column => (Vocabulary.Place.IsMatch(column.Name), column.Entries.Count));
        layout.Baseline.Remove(cluster!);
        return cluster;
    }
}
