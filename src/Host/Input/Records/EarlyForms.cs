using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>
/// Reads data.completed, for the forms that were filled in before a death although their visit's month is not before
/// it.
/// </summary>
internal sealed class EarlyForms(Values values, Roster roster, DataSpec data, Calendar? calendar)
{
    private readonly List<Column> columns =
    [
        .. data.Completed.Select(name => values.Table.Find(name, "data.completed")),
    ];

    /// <summary>As <see cref="Trial.EarlyForms"/>.</summary>
    /// <param name="died">As <see cref="Trial.Died"/>.</param>
    /// <param name="signs">What each form holds.</param>
    /// <param name="findings">Told what the dates did.</param>
    public Dictionary<(double Visit, int Person), double> Read(double[] died, SignsOfLife signs, List<Finding> findings)
    {
        var (forms, months) = (new Dictionary<(double, int), double>(), roster.Months);
        var ofEntry = columns.ConvertAll(Entries);
        for (var visit = 1; visit < months.Count; visit++)
        {
            // A wide file's dates may leave baseline out.
            var index = Math.Max(visit - (months.Count - columns.Count), 0);
            var column = columns[index];
            var (times, areDates) = ofEntry[index];
            bool AnswersAfterDeath(int person) => died[person] <= months[visit] && signs.HasAnswer(visit, person);
            foreach (var person in Enumerable.Range(0, died.Length).Where(AnswersAfterDeath))
            {
                if (roster.Row(visit, person, column) is not { } row)
                {
                    continue;
                }

                var after = areDates
                    ? calendar!.MonthsAfterBaseline(person, times[column[row]], column)
                    : times[column[row]];

                // The dead are often given zeros, and some date. Those are a form only if that falls between the visit
                // before and the death.
                var completed = months[0] + after;
                var isInLastPeriod = completed > months[visit - 1] && completed < died[person];
                if (!signs.HasValue(visit, person) && !isInLastPeriod)
                {
                    continue;
                }

                if (after < 0)
                {
                    throw values.Table.Error(
                        row,
                        column,
                        $"person {roster.Ids[person]} completed a follow-up before baseline. Correct the date."
                    );
                }

                if (completed <= died[person])
                {
                    forms[(months[visit], person)] = completed;
                }
            }
        }

        var place = new Place(
            values.Table.HomeOf(columns[0]).File,
            Spelling.List(columns.ConvertAll(column => column.Name))
        );
        var effect =
            forms.Count == 0
                ? "no form that was due after a death was completed before it, so data.completed changed nothing."
                : $"{Spelling.Count(forms.Count, "form")} due after a death had been completed before it, "
                    + $"and {(forms.Count == 1 ? "is" : "are")} counted.";
        findings.Add(Codes.EarlyForms.At(place, effect).About("data.completed"));
        return forms;
    }

    private (double[] Times, bool AreDates) Entries(Column column)
    {
        values.Table.RefuseFailures(column);
        var date = DateColumns.FirstWritten(values, column);
        if (date < 0 && calendar?.HasDates(column) != true)
        {
            const string Advice =
                "data.completed takes dates, or months after baseline. Correct it, or leave it blank.";
            return (values.Numbers(column, advice: Advice), false);
        }

        return calendar is null
            ? throw values.Table.EntryError(
                column,
                date,
                "data.completed holds dates. Name the column of each person's baseline date as data.start."
            )
            : (calendar.Days(column), true);
    }
}
