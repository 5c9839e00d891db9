using GpuCea.Input.Files;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>Guesses what each of several files or sheets is, and reads those of people and visits as one table.</summary>
internal sealed class FolderGuess
{
    private const string UsualTime = "visit";

    private readonly PeopleTable first;
    private readonly List<PeopleTable> joined = [];

    private FolderGuess(PeopleTable first, List<FoundTable> others, List<string> leftOut)
    {
        this.first = first;
        LeftOut = leftOut;
        var known = new KnownIds(first.Found.Called, People.Sorted(first.Id).Ids);
        var people = others.ToDictionary(found => found, found => PeopleTable.Among(found, first, known));
        Prices = new PriceGuess(others.FindAll(found => people[found] is null), leftOut);
        foreach (var table in people.Values.OfType<PeopleTable>())
        {
            leftOut.AddRange(Placed(table) is { } objection ? [$"{table.Found.Called}: {objection}"] : []);
        }

        (Data, Table) = Joined(DataOf());
    }

    /// <summary>The keys that say how the files are read and joined.</summary>
    public DataSpec Data { get; }

    public Table Table { get; }

    public List<LogGuess> Logs { get; } = [];

    public PriceGuess Prices { get; }

    /// <summary>The tables that have no part, each with the reason.</summary>
    public List<string> LeftOut { get; }

    /// <summary>Whether it is more than one table as it stands.</summary>
    public bool HasParts => Data is not { Joins: [], NamesFrom: null } || Logs.Count > 0 || Prices.HasList;

    /// <summary>Null where no table seems to say who is in which arm.</summary>
    /// <param name="path">A folder, or a file.</param>
    /// <param name="arm">The column of arms; null to guess it.</param>
    public static FolderGuess? Of(string path, string? arm)
    {
        List<string> leftOut = [];
        var tables = FoundTable.In(path, leftOut);
        var rosters =
            from found in tables
            where found.Table.RowCount > 0 && (arm is null || found.Table.Has(arm))
            let candidate = Roster(found)
            where candidate is not null
            select candidate.Value;
        var best = rosters.OrderByDescending(each =>
            (
                arm is null ? each.Merit : 0,
                each.Table.PeopleCount,
                each.Table.Pivot is null,
                FileWords.Roster.IsMatch(each.Table.Found.Name),
                each.Table.Others.Count
            )
        );
        return
            best.Where(each => each.Merit > 0 || arm is not null).Select(each => each.Table).FirstOrDefault()
                is { } first
            ? new(first, tables.FindAll(found => found != first.Found), leftOut)
            : null;
    }

    /// <summary>The columns of dates that a file's name says more of than their own, as deaths.csv does of "date".</summary>
    public IEnumerable<string> DatesIn(System.Text.RegularExpressions.Regex fileName) =>
        from table in joined
        where table is { Events: null, Time: null, Dates.Count: 1 } && fileName.IsMatch(table.Found.Name)
        let date = table.Dates[0].Name
        where !joined.Append(first).Any(other => other != table && other.Found.Table.Has(date))
        select date;

    private static (PeopleTable Table, int Merit)? Roster(FoundTable found)
    {
        try
        {
            var table = new PeopleTable(found, Layout.IdsOf(found.Contents));
            var wide = new Layout(table.Id, table.Time, [], [], [], table.Others);
            return (table, ArmGuess.Candidates(found.Contents, wide).Select(guess => guess.Merit).FirstOrDefault());
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Returns why it has no part; null where it has one.
    private string? Placed(PeopleTable table)
    {
        var twin = joined.Prepend(first).FirstOrDefault(other => IsTwin(table, other));
        if (twin is not null)
        {
            return $"it has the same columns as {twin.Found.Called}. If it holds other people, put their rows in that.";
        }

        if (Logs.Find(log => IsTwin(table, log.Table) && table.Repeats(log.Table)) is { } copied)
        {
            return $"it has mostly the same rows as {copied.Table.Found.Called}. If it is the later cut, name it in that one's place.";
        }

        if (FileWords.NoUse.IsMatch(table.Found.Name))
        {
            return "its name is not that of care that was used. To cost its rows, give a [[cost]] this as its log.";
        }

        var isOfVisits = (table.Time ?? table.Pivot?.Names ?? table.Events?.Names) is not null;
        if (!isOfVisits && LogGuess.Of(table, first, Prices) is { } log)
        {
            Logs.Add(log);
            LeftOut.AddRange(
                log.OtherAmounts.Select(name => $"{table.Found.Called}, column {name}: it could be the log's amount.")
            );
        }
        else if (isOfVisits || table.IsKeyedBy())
        {
            joined.Add(table);
        }
        else
        {
            return "people have several rows, and no column seems to give each one's visit, or the date of something used.";
        }

        return null;
    }

    // One file for each visit has the same columns too, and so may one for each questionnaire that has a row a value.
    private static bool IsTwin(PeopleTable one, PeopleTable other)
    {
        HashSet<string> Held(Column? column) =>
            [.. column?.Entries.Skip(1).Select(entry => Spelling.Fold(entry.ToString())) ?? []];
        bool Differ(Column? own, Column? theirs) => own is not null && !Held(own).Overlaps(Held(theirs));
        return one.Others.Count == other.Others.Count
            && one.Others.TrueForAll(column => other.Found.Table.Has(column.Name))
            && one.Others.Except(one.Dates).Any()
            && (
                one.NamedVisit is null
                || other.NamedVisit is null
                || VisitNames.Key(one.NamedVisit) == VisitNames.Key(other.NamedVisit)
            )
            && !Differ(one.Time, other.Time)
            && !Differ(one.Pivot?.Names, other.Pivot?.Names);
    }

    private DataSpec DataOf()
    {
        List<PeopleTable> all = [first, .. joined];
        var timed = all.Find(table => table.Time is not null);
        bool IsOfOneVisit(PeopleTable table) =>
            table.NamedVisit is not null
            && all.Exists(other =>
                other != table && (other.NamedVisit ?? other.Time?.Name) is not null && table.SharesColumnsWith(other)
            );

        // A visit is written as any column of visits has it.
        List<string> written =
        [
            .. timed?.Time!.Entries.Skip(1).Select(entry => entry.ToString()) ?? [],
            .. all.Select(table => table.NamedVisit).OfType<string>(),
        ];
        string? VisitOf(PeopleTable table) =>
            IsOfOneVisit(table)
                ? written.Find(visit => VisitNames.Key(visit) == VisitNames.Key(table.NamedVisit!))
                : null;

        var time = timed?.Time!.Name ?? (all.Exists(IsOfOneVisit) ? UsualTime : null);
        List<string> ids = [.. first.IdParts.Select(part => part.Name)];
        JoinSpec Join(PeopleTable table) =>
            table.As(new JoinSpec(), table.Pivot ?? table.Events) with
            {
                Id = Spelling.Same(table.IdParts[^1].Name, ids[^1]) ? [] : [table.IdParts[0].Name],
                Time = table.Time is { } own && !Spelling.Same(own.Name, time!) ? own.Name : null,
                Visit = table.Found.Table.Has(time ?? "") ? null : VisitOf(table),
            };
        return first.As(new DataSpec("", ids[^1], ids[^1], ""), first.Pivot) with
        {
            IdWithin = ids[..^1],
            Time = time,
            Visit = VisitOf(first),
            Joins = [.. joined.Select(Join)],
        };
    }

    // Two files' columns of one name that disagree are different things, such as each form's date.
    private static (DataSpec, Table) Joined(DataSpec data)
    {
        while (true)
        {
            var analysis = new Analysis(data, null, []);
            try
            {
                return (data, TrialTable.Read(analysis, new UserFiles(analysis, everyColumn: true), new RowAccount()));
            }
            catch (InputException refusal)
            {
                IEnumerable<string> Clashes(JoinSpec join) =>
                    refusal
                        .Findings.Where(error => error.Key == $"{NamedFile.Of(join).Section}.skip")
                        .Select(error => error.Column!);
                List<JoinSpec> joins =
                [
                    .. data.Joins.Select(join => join with { Skip = [.. join.Skip.Union(Clashes(join))] }),
                ];
                if (joins.Sum(join => join.Skip.Count) == data.Joins.Sum(join => join.Skip.Count))
                {
                    throw;
                }

                data = data with { Joins = joins };
            }
        }
    }
}
