using System.Globalization;
using GpuCea.Input.Drafts;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Puts the entries of a long file's time column in order.</summary>
internal static class Visits
{
    /// <summary>In place of a visit, for an event that holds no outcome.</summary>
    public const int Other = -1;

    /// <summary>A baseline at which no outcome was asked needs no row.</summary>
    public static (IReadOnlyList<double> Months, double[] VisitOfEntry) Read(
        Values values,
        Column time,
        DataSpec data,
        bool asksBaseline,
        List<Finding> findings
    )
    {
        if (data.Visits.Count > 0)
        {
            return (data.Months, Listed(values, time, data, asksBaseline));
        }

        var names = time
            .Entries.Skip(1)
            .Select(entry => $"\"{Redcap.WithoutArm(entry.ToString())}\"")
            .Distinct()
            .Take(Limits.Visits)
            .ToList();
        var numbers = values.Numbers(
            time,
            coded: false,
            $"List the visits in order under [data], as visits = [{Spelling.List(names, Limits.Visits)}], "
                + "and their times as months = [...]."
        );
        var place = values.Table.Place(time);
        var labelled = LabelledMonths(time, numbers);
        if (labelled is not null && data.Months.Count == 0)
        {
            if (Array.IndexOf(labelled, double.NaN, 1) >= 0)
            {
                throw Codes.BadColumn.Error(
                    place,
                    $"its value labels ({Spelling.List(names)}) show that its numbers are not months. "
                        + "Give each visit's time as data.months."
                );
            }

            numbers = labelled;
            var doubt =
                $"the months are read from the value labels ({Spelling.List(names)}), and not from their codes. "
                + "Give them as data.months to confirm this.";
            findings.Add(Codes.MonthsInLabels.At(place, doubt).About("data.months"));
        }

        List<double> times = [.. numbers.Skip(1).Distinct()];
        times.Sort();
        Limits.Require(place, times.Count, Limits.Visits, "different visits");
        if (!asksBaseline && times.Count + 1 == data.Months.Count)
        {
            times.Insert(0, double.NegativeInfinity);
        }

        if (times.Count < 2 || (data.Months.Count > 0 && times.Count != data.Months.Count))
        {
            var found = Spelling.List(times.ConvertAll(visit => visit.ToString(CultureInfo.InvariantCulture)));
            var fault =
                times.Count < 2
                    ? "two or more are needed. Check data.time."
                    : $"data.months lists {data.Months.Count}. "
                        + "Give each visit its time in months, or correct the stray one.";
            throw Codes.BadColumn.Error(
                place,
                $"the file has {Spelling.Count(times.Count, "visit")} ({found}), and {fault}"
            );
        }

        if (labelled is not null && data.Months.Count > 0 && IsOutOfOrder(numbers, labelled))
        {
            throw Codes.BadColumn.Error(
                place,
                $"its codes are not in the order of time that their labels give ({Spelling.List(names)}). "
                    + "List the labels in order as data.visits."
            );
        }

        return (
            data.Months.Count > 0 ? data.Months : times,
            Array.ConvertAll(numbers, number => (double)times.IndexOf(number))
        );
    }

    /// <summary>
    /// Which of some events an entry is; −1 for none. A label outranks a code, and a whole name outranks one without
    /// REDCap's arm.
    /// </summary>
    public static int IndexAmong(List<string> events, Values values, Column time, int entry)
    {
        var name = time.Entries[entry].ToString();
        return events.FindIndex(known => Spelling.Same(known, name)) is >= 0 and var index
            ? index
            : events.FindIndex(known =>
                values.Matches(time, entry, known) || Spelling.Same(known, Redcap.WithoutArm(name))
            );
    }

    // Each entry's months by its label (NaN where that gives none); null where no label says otherwise than its code.
    private static double[]? LabelledMonths(Column time, double[] codes)
    {
        double[] months =
        [
            .. time.Entries.Select(
                (entry, e) => entry.IsLabelled ? VisitNames.StatedMonths(entry.Text!) ?? double.NaN : codes[e]
            ),
        ];
        var agrees = Enumerable
            .Range(1, codes.Length - 1)
            .All(entry => months[entry] == codes[entry] || double.IsNaN(months[entry]));
        var isCounted = codes.Skip(1).Max() - codes.Skip(1).Min() == codes.Length - 2;
        return agrees && !(isCounted && Array.IndexOf(months, double.NaN, 1) > 0) ? null : months;
    }

    private static bool IsOutOfOrder(double[] codes, double[] months)
    {
        List<double> byCode =
        [
            .. codes
                .Zip(months)
                .Where(pair => !double.IsNaN(pair.Second))
                .OrderBy(pair => pair.First)
                .Select(pair => pair.Second),
        ];
        return !byCode.SequenceEqual(byCode.Order());
    }

    private static double[] Listed(Values values, Column time, DataSpec data, bool asksBaseline)
    {
        List<string> events = [.. data.Visits, .. data.OtherEvents];
        var visitOf = new double[time.Entries.Count];
        for (var entry = 1; entry < visitOf.Length; entry++)
        {
            var name = time.Entries[entry].ToString();
            var index = IndexAmong(events, values, time, entry);
            if (index < 0)
            {
                throw values.Table.EntryError(
                    time,
                    entry,
                    $"the visit \"{Spelling.Shorten(name)}\" is not in data.visits "
                        + $"({Spelling.List(data.Visits)}). Correct it, or list it there with its time "
                        + "in data.months; if no outcome was asked then, list it in data.other_events."
                );
            }

            visitOf[entry] = index < data.Visits.Count ? index : Other;
        }

        return
            data
                .Visits.Where((_, visit) => (asksBaseline || visit > 0) && Array.IndexOf(visitOf, visit, 1) < 0)
                .FirstOrDefault()
                is { } unseen
            ? throw Codes.BadColumn.Error(
                values.Table.Place(time),
                $"no row is at the visit \"{unseen}\". Take it out of data.visits and data.months."
            )
            : visitOf;
    }
}
