using System.Globalization;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Puts the entries of a long file's time column in order.</summary>
internal static class Visits
{
    public static (IReadOnlyList<double> Months, double[] VisitOfEntry) Read(Values values, Column time, DataSpec data)
    {
        if (data.Visits.Count > 0)
        {
            return (data.Months, Listed(values, time, data.Visits));
        }

        var numbers = values.Numbers(time, coded: false,
            $"List the visits in order under [data], as visits = [{Spelling.List([.. time.Entries.Skip(1).Select(entry => $"\"{entry}\"")])}], and their times as months = [...].");
        List<double> times = [.. numbers.Skip(1).Distinct()];
        times.Sort();
        var place = $"{values.Table.File}, column {time.Name}";
        Limits.Require(place, times.Count, Limits.Visits, "different visits");
        if (times.Count < 2 || (data.Months.Count > 0 && times.Count != data.Months.Count))
        {
            throw new InputException($"{place}: the file has {Spelling.Count(times.Count, "visit")} ({Spelling.List(times.ConvertAll(t => t.ToString(CultureInfo.InvariantCulture)))}), and "
                + (times.Count < 2 ? "two or more are needed. Check data.time." : $"data.months lists {data.Months.Count}. Give each visit its time in months, or correct the stray one."));
        }

        return (data.Months.Count > 0 ? data.Months : times, Array.ConvertAll(numbers, number => (double)times.IndexOf(number)));
    }

    private static double[] Listed(Values values, Column time, IReadOnlyList<string> visits)
    {
        var visitOf = new double[time.Entries.Count];
        for (var entry = 1; entry < visitOf.Length; entry++)
        {
            visitOf[entry] = visits.ToList().FindIndex(visit => values.Matches(time, entry, visit));
            if (visitOf[entry] < 0)
            {
                throw values.Table.EntryError(time, entry, $"the visit \"{time.Entries[entry]}\" is not in data.visits ({Spelling.List(visits)}). Correct it, or list it there.");
            }
        }

        return visits.Where((_, visit) => Array.IndexOf(visitOf, visit, 1) < 0).FirstOrDefault() is { } unseen
            ? throw new InputException($"{values.Table.File}, column {time.Name}: no row is at the visit \"{unseen}\". Take it out of data.visits and data.months.")
            : visitOf;
    }
}
