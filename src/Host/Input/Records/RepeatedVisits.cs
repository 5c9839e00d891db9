using GpuCea.Input.Drafts;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>
/// Makes a visit of each repeat of a REDCap event or instrument: the second of follow_up is "follow_up #2". In a project
/// without events the repeats are "repeat #1" and so on, and the person's own row is "baseline".
/// </summary>
internal sealed class RepeatedVisits
{
    private const string Unnamed = "repeat";

    private readonly Table table;
    private readonly Column time;
    private readonly Column instance;
    private readonly Column? instrument;

    private RepeatedVisits(Table table, Column time, Column instance)
    {
        this.table = table;
        this.time = time;
        this.instance = instance;
        instrument = table.Columns.FirstOrDefault(column => Redcap.IsInstrument(column.Name));
    }

    private bool HasEvents => time != instrument && time != instance;

    /// <summary>Null where the table has no repeats.</summary>
    public static RepeatedVisits? Of(Table table, string? time) =>
        table.Columns.FirstOrDefault(column => Redcap.IsInstance(column.Name)) is { } instance
        && table.Called(time ?? "").FirstOrDefault() is { } visits
            ? new(table, visits, instance)
            : null;

    /// <summary>The table as data.repeating makes it.</summary>
    public static Table Apply(Table table, DataSpec data, Column id)
    {
        InputException Refusal(string fault) =>
            new(Codes.BadKey.At(new(table.File), $"data.repeating {fault}").About("data.repeating"));
        var repeats = Of(table, data.Time)
            ?? throw Refusal(
                "needs the column that data.time names, and REDCap's redcap_repeat_instance. Take it out."
            );
        List<string> known =
        [
            .. Enumerable.Range(0, table.RowCount).Select(repeats.NameOf).OfType<string>().Distinct(),
        ];
        return data.Repeating.FirstOrDefault(name => !known.Exists(own => Spelling.Same(own, name))) is { } unknown
            ? throw Refusal($"lists {unknown}, which does not repeat. {Spelling.Suggest(unknown, known)}")
            : repeats.AsVisits(data.Repeating, id);
    }

    /// <summary>The months of some visits: repeats are as far apart as their event's name says, or else six months.</summary>
    public static List<double> MonthsOf(IReadOnlyList<string> visits, Func<string, double?> monthOf)
    {
        List<double> months = [];
        foreach (var visit in visits)
        {
            var last = months.LastOrDefault();
            var next = visit.Split(" #") is [var name, _]
                ? last + (VisitNames.Interval(name) ?? VisitNames.UsualGap)
                : monthOf(visit) ?? 0;
            months.Add(months.Count == 0 || next > last ? Math.Round(next, 2) : last + VisitNames.UsualGap);
        }

        return months;
    }

    /// <summary>The events or instruments in whose repeats somebody has several of these columns' values.</summary>
    public List<string> Holding(IReadOnlyList<Column> scores, Column id) =>
        [
            .. table
                .RowsWhere(row => NameOf(row) is not null && scores.Any(column => !column.At(row).IsMissing))
                .GroupBy(row => (Name: NameOf(row)!, Person: id[row], Event: HasEvents ? time[row] : 0))
                .Where(rows =>
                    scores.Any(column =>
                        rows.Select(row => column[row]).Where(entry => entry > 0).Distinct().Count() > 1
                    )
                )
                .Select(rows => rows.Key.Name)
                .Distinct(),
        ];

    /// <summary>The error of an analysis that would put several scores at one visit, with the visits that it lacks.</summary>
    public Finding Refusal(List<string> names, DataSpec data)
    {
        var made = Enumerable
            .Range(0, table.RowCount)
            .Where(row => Repeats(row, names))
            .OrderBy(row => NumberText.Parse(instance.At(row).ToString()).Point)
            .Select(row => (Event: Redcap.WithoutArm(time.At(row).ToString()), Visit: Redcap.WithoutArm(VisitOf(row))))
            .Distinct()
            .ToLookup(each => Spelling.Fold(each.Event), each => each.Visit);
        List<string> visits =
        [
            .. data.Visits.SelectMany(visit => made[Spelling.Fold(Redcap.WithoutArm(visit))].DefaultIfEmpty(visit)),
        ];
        var months = MonthsOf(visits, visit => data.Months.ElementAtOrDefault(data.Visits.ToList().IndexOf(visit)));
        static string Listed(IEnumerable<string> texts) => CommentedToml.List(texts.Select(TomlText.Quoted));
        string[] keys =
        [
            $"repeating = {Listed(names)}",
            $"visits = {Listed(visits)}",
            $"months = [{string.Join(", ", months.Select(month => Invariant($"{month}")))}]",
        ];
        var message =
            $"{Spelling.List(names)} repeats, with other scores each time, so each repeat must be a visit of its own. "
            + $"Under [data], write {string.Join("; ", keys)}. Those months are a guess: check them.";
        return Codes
            .BadColumn.At(table.Place(instance), message)
            .About("data.repeating")
            .SettledBy([.. keys.Select(key => $"data.{string.Join('=', key.Split(" = ", 2))}")]);
    }

    /// <summary>The table with a row for each person at each repeat of these, which is no repeat any more.</summary>
    public Table AsVisits(IReadOnlyList<string> names, Column id)
    {
        // The instruments of one visit each have a row, and a copied row is left for the roster to refuse.
        var firstOf = new Dictionary<(int, string), int>();
        var seen = new HashSet<(int, string, int)>();
        List<List<int>> merged = [];
        for (var row = 0; row < table.RowCount; row++)
        {
            var isMerged =
                Repeats(row, names)
                && seen.Add((id[row], VisitOf(row), instrument?[row] ?? 0))
                && !firstOf.TryAdd((id[row], VisitOf(row)), merged.Count);
            if (isMerged)
            {
                merged[firstOf[(id[row], VisitOf(row))]].Add(row);
            }
            else
            {
                merged.Add([row]);
            }
        }

        Column Merged(Column column)
        {
            int[] rows = [.. merged.Select(own => own.MinBy(row => column.At(row).IsMissing))];
            var from = new Provenance(table, column, rows);
            Entry Cell(int row) =>
                column == time ? VisitEntry(row, names)
                : Repeats(row, names) ? Entry.Blank
                : column.At(row);
            return column == time || column == instance || column == instrument
                ? Column.Of(column.Name, rows.Length, row => Cell(rows[row]), from)
                : Column.Taken(column.Name, from);
        }

        return table.With(
            table.Headers,
            [.. table.Columns.Select(Merged)],
            merged.ConvertAll(own => table.RowNumbers[own[0]])
        );
    }

    // The instrument that a row is a repeat of, or else its event; null for a row that is no repeat.
    private string? NameOf(int row) =>
        instance.At(row).IsMissing ? null
        : instrument?.At(row) is { IsMissing: false } own ? own.ToString()
        : Redcap.WithoutArm(time.At(row).ToString());

    private bool Repeats(int row, IReadOnlyList<string> names) =>
        NameOf(row) is { } own && names.Any(name => Spelling.Same(name, own));

    private Entry VisitEntry(int row, IReadOnlyList<string> names) =>
        Repeats(row, names) ? new(VisitOf(row))
        : HasEvents ? time.At(row)
        : new(NameOf(row) ?? "baseline");

    // An event's arm stays at the end of its name.
    private string VisitOf(int row)
    {
        var name = HasEvents ? time.At(row).ToString() : Unnamed;
        var bare = Redcap.WithoutArm(name);
        return Invariant($"{bare} #{NumberText.Parse(instance.At(row).ToString()).Point}{name[bare.Length..]}");
    }
}
