using GpuCea.Input.Drafts;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>A trial as it was read, beside the cells that it was read from.</summary>
/// <param name="Analysis">The analysis. A doubt must not depend on a key that leaves the reading alone.</param>
/// <param name="Trial">The cleaned trial.</param>
/// <param name="Contents">Its table.</param>
/// <param name="Roster">Whose rows those are.</param>
/// <param name="Attended">By visit and person, who answered anything.</param>
/// <param name="Signs">When people are known to have been alive.</param>
/// <param name="Deaths">Null where none are recorded.</param>
internal sealed record Evidence(
    Analysis Analysis,
    Trial Trial,
    Contents Contents,
    Roster Roster,
    bool[][] Attended,
    SignsOfLife Signs,
    DaysOfDeath? Deaths
)
{
    public Values Values => Contents.Values;

    public Table Table => Contents.Table;

    public DataSpec Data => Analysis.Data;

    public int People => Trial.Ids.Count;

    /// <summary>The columns that the analysis does not name.</summary>
    public IReadOnlyList<SpareColumn> Spare => field ??= SpareColumn.In(this);

    /// <summary>The items that stand in columns, and are asked at visits.</summary>
    public IEnumerable<CostSpec> Asked =>
        Analysis.Costs.Where(item => !item.Once && !Trial.Logs.Contains(item.Name) && item.Source.Log is null);

    /// <summary>An outcome's visits among the trial's.</summary>
    public List<int> VisitsOf(OutcomeSpec outcome) =>
        [.. Trial.MonthsOf(outcome).Select(month => Trial.Months.ToList().IndexOf(month!.Value))];

    /// <summary>Where an outcome stands, as a finding about all of it gives it.</summary>
    public Place PlaceOf(OutcomeSpec outcome) =>
        new(
            NamedColumns.OfValues(outcome).SelectMany(Table.Called).Select(Table.HomeOf).FirstOrDefault(Table).File,
            outcome.Name
        );

    /// <summary>The ways in which a long file writes a visit.</summary>
    public List<Entry> TimesAt(int visit)
    {
        var time = Table.Find(Data.Time!, "data.time");
        return
        [
            .. Enumerable
                .Range(0, People)
                .Select(person => Roster.Row(visit, person, time))
                .OfType<int>()
                .Select(time.At)
                .Distinct(),
        ];
    }

    /// <summary>Whether any of a person's rows has one of a column's entries.</summary>
    public bool Has(int person, Column column, List<int> entries) =>
        Roster.RowsOf(person).Any(row => entries.Contains(column[row]));
}
