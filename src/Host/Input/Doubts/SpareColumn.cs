using GpuCea.Input.Drafts;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Doubts;

/// <summary>A column that the analysis does not name; in a wide file, with its namesakes at other visits.</summary>
internal sealed class SpareColumn
{
    /// <summary>In place of a visit, for a column that is named for one that the analysis lacks.</summary>
    public const int NoVisit = -1;

    private readonly Evidence evidence;

    private SpareColumn(Evidence evidence, string name, IReadOnlyList<Column> columns, IReadOnlyList<int> visits)
    {
        this.evidence = evidence;
        Name = name;
        Columns = columns;
        Visits = visits;
    }

    /// <summary>That of its one column, or what their names share.</summary>
    public string Name { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The trial's visits at which it has values; none where it has one value a person.</summary>
    public IReadOnlyList<int> Visits { get; }

    /// <summary>The item whose columns at other visits have its name; null where there is none.</summary>
    public string? ItemOfOtherVisits =>
        evidence.Data.Time is null && Split(Columns[0].Name) is (var stem, > 0)
            ? evidence
                .Asked.FirstOrDefault(item =>
                    NamedColumns.OfValues(item).Any(name => Spelling.Same(Split(name).Stem, stem))
                )
                ?.Name
            : null;

    public bool IsOnce => Visits.Count == 0;

    public IReadOnlyList<string> Question => [.. Columns.Select(column => column.Name)];

    public Place Place => evidence.Table.Place(Columns[0]);

    /// <summary>By its own visit and person; null unless it holds numbers.</summary>
    public double[][]? Numbers =>
        field ??= evidence.Contents.Numbers(Columns) is null
            ? null
            : Cells(column => evidence.Contents.OfEntry(column)!);

    /// <summary>Each person's value, or their sum after baseline; NaN where they have none.</summary>
    public double[] Sums => field ??= SumsOf(Numbers!, IsOnce ? 0 : Visits.Count(visit => visit == 0));

    public static List<SpareColumn> In(Evidence evidence)
    {
        var named = NamedColumns.Used(evidence.Analysis);
        List<Column> columns =
        [
            .. evidence.Table.Columns.Where(column =>
                !named.Contains(column.Name)
                && evidence.Table.Called(column.Name).Count() == 1
                && evidence.Values.Present(column).Any()
            ),
        ];
        return evidence.Data.Time is null
            ? InWideFile(evidence, columns)
            : columns.ConvertAll(column => InLongFile(evidence, column));
    }

    /// <summary>Each person's sum over some visits from <paramref name="first"/> on; NaN where all are blank.</summary>
    public static double[] SumsOf(double[][] visits, int first)
    {
        var sums = new double[visits[0].Length];
        Array.Fill(sums, double.NaN);
        foreach (var values in visits.Skip(first))
        {
            for (var person = 0; person < sums.Length; person++)
            {
                sums[person] = double.IsNaN(sums[person])
                    ? values[person]
                    : sums[person] + (double.IsNaN(values[person]) ? 0 : values[person]);
            }
        }

        return sums;
    }

    /// <summary>Its cells by its own visit and person, given a number for each of a column's entries.</summary>
    public double[][] Cells(Func<Column, double[]> ofEntry)
    {
        var roster = evidence.Roster;
        var read = Columns.Select(ofEntry).ToList();
        double[] Once() =>
            [
                .. Enumerable
                    .Range(0, evidence.People)
                    .Select(person => read[0][Columns[0][roster.RowOf(person, Columns[0])]]),
            ];
        double[] At(int visit, int own)
        {
            var index = Math.Min(own, Columns.Count - 1);
            return roster.AtVisit(Math.Max(visit, 0), Columns[index], read[index], adds: true);
        }

        return IsOnce ? [Once()] : [.. Visits.Select(At)];
    }

    /// <summary>The same at an outcome's visits, with the columns that hold them; null unless it has them all.</summary>
    public (IReadOnlyList<string> Question, double[][] Cells)? At(List<int> visits, Func<Column, double[]> ofEntry)
    {
        var places = visits.ConvertAll(Visits.ToList().IndexOf);
        if (places.Contains(-1))
        {
            return null;
        }

        var cells = Cells(ofEntry);
        return (
            evidence.Data.Time is null ? places.ConvertAll(place => Columns[place].Name) : Question,
            [.. places.Select(place => cells[place])]
        );
    }

    private static SpareColumn InLongFile(Evidence evidence, Column column)
    {
        var roster = evidence.Roster;
        bool[] isBlank =
        [
            .. column.Entries.Select((_, entry) => evidence.Values.IsMissing(column, entry, coded: true)),
        ];
        bool Varies(int person)
        {
            var first = 0;
            return roster
                .RowsOf(person)
                .Any(row => !isBlank[column[row]] && (first = first == 0 ? column[row] : first) != column[row]);
        }

        bool HasValues(int visit) =>
            Enumerable
                .Range(0, evidence.People)
                .Any(person => roster.Row(visit, person, column) is { } row && !isBlank[column[row]]);
        var varies = column.From?.IsPerPerson != true && Enumerable.Range(0, evidence.People).Any(Varies);
        return new(
            evidence,
            column.Name,
            [column],
            varies ? [.. Enumerable.Range(0, roster.Months.Count).Where(HasValues)] : []
        );
    }

    // The analysis's own columns show how visits are named.
    private static List<SpareColumn> InWideFile(Evidence evidence, List<Column> columns)
    {
        var visitOf = new Dictionary<double, int> { [0] = 0 };
        foreach (var outcome in evidence.Analysis.Outcomes.Where(outcome => !outcome.Once))
        {
            var question = outcome.Source.Questions.Concat((outcome as UtilitySpec)?.Dimensions ?? []).FirstOrDefault()
                ?? [];
            foreach (var (name, visit) in question.Zip(evidence.VisitsOf(outcome)))
            {
                visitOf[Split(name).Key ?? 0] = Split(name).Key is null ? 0 : visit;
            }
        }

        List<SpareColumn> spare = [];
        foreach (var alike in columns.GroupBy(column => Split(column.Name).Stem, StringComparer.OrdinalIgnoreCase))
        {
            var timed = alike
                .Where(column => Split(column.Name).Key is not null)
                .OrderBy(column => Split(column.Name).Key)
                .ToList();
            var visits = timed.ConvertAll(column => visitOf.GetValueOrDefault(Split(column.Name).Key!.Value, NoVisit));
            var isSeries =
                evidence.Trial.Months.Count > 1
                && visits.Exists(visit => visit > 0)
                && visits.Where(visit => visit is not NoVisit).CountBy(visit => visit).All(visit => visit.Value == 1);
            spare.AddRange(isSeries ? [new(evidence, timed is [var only] ? only.Name : alike.Key, timed, visits)] : []);
            spare.AddRange(
                alike
                    .Except(isSeries ? timed : [])
                    .Select(column => new SpareColumn(evidence, column.Name, [column], []))
            );
        }

        return spare;
    }

    private static (string Stem, double? Key) Split(string name) =>
        VisitNames.InColumnName.Matches(name).LastOrDefault() is { } visit
        && WideLayout.Bare(name.Remove(visit.Index, visit.Length)) is not "" and var stem
            ? (stem, VisitNames.Key(visit.Value))
            : (name, null);
}
