using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Distributions;

namespace GpuCea.Input.Doubts;

/// <summary>
/// Finds the spare columns that say who died, or when: by their names, or because they tell when people's answers stop
/// for good.
/// </summary>
internal sealed class HiddenDeaths(Evidence evidence)
{
    private const int MostLevels = 8;
    private const double Unlikely = 1e-4,
        SureFit = 0.6;

    private readonly DeathTimes times = new(evidence);

    private bool[] HasStopped => field ??= Stopped();

    /// <summary>The columns that its doubt is about.</summary>
    public List<string> Columns { get; } = [];

    public Suspicion? Find()
    {
        if (evidence.Trial.Months.Count < 2)
        {
            return null;
        }

        if (evidence.Data.HasDeaths)
        {
            return EveryoneDies() ?? UnusedTimes();
        }

        var named = evidence.Table.Columns.FirstOrDefault(column => DeathRecords.Shows(evidence.Values, column));
        var flag = NamedFlag() ?? TellingFlags().MinBy(each => each.Chance);
        if (flag is { IsNamed: false } && Rivals(flag.Columns[0]) is [_, _, ..] rivals)
        {
            return OneOfSeveral(flag.Columns[0], rivals);
        }

        if (named is null && flag is null && CodedEnding() is { } ending)
        {
            return ending;
        }

        var time = evidence
            .Spare.Where(spare => spare.IsOnce && spare.Name != flag?.Columns[0].Name)
            .Select(spare => times.Of(spare, flag?.IsDead))
            .OfType<DeathTime>()
            .Where(each =>
                flag is not null
                || Vocabulary.Death.IsMatch(each.Column.Name)
                || (!Leaves(each.Column.Name) && ChanceOf(each.IsDead) * each.Coincidence < Unlikely)
            )
            .MaxBy(each => each.Merit);
        if ((named ?? flag?.Columns[0] ?? time?.Column) is not { } column)
        {
            return null;
        }

        Columns.AddRange([
            column.Name,
            .. flag?.Columns.Select(own => own.Name) ?? [],
            .. time is null ? [] : new[] { time.Column.Name },
        ]);
        var mended = Declared(evidence.Data, flag, time, named);
        var people = Spelling.Count((flag?.IsDead ?? time?.IsDead ?? []).Count(isDead => isDead), "person", "people");
        var sign = named is not null
            ? "it seems to record deaths, and is not used, so the dead are imputed as if they were alive. That can reverse the decision."
            : $"it is not used, and tells whose answers stop for good: {people}{(flag is null ? "" : $" with {flag.Test}")}. "
                + "If they died, they are imputed as if they were alive, which can reverse the decision.";
        var advice = mended is null
            ? "Name a column of each death's date, or months after baseline, as data.died."
            : $"Under [data], add {Keys(mended)}.";
        var otherwise = named is null ? " If they only left the trial, accept this instead." : "";
        return new(
            Codes.UnusedDeaths.At(evidence.Table.Place(column), $"{sign} {advice}{otherwise}").About("data.died")
        )
        {
            Mend = mended is null ? null : analysis => analysis.WithData(data => Declared(data, flag, time, named)!),
            IsPlain = named is not null || Columns.Exists(Vocabulary.Survival.IsMatch),
        };
    }

    private static bool Leaves(string name) => Vocabulary.Leaving.IsMatch(name) || Redcap.IsBookkeeping(name);

    private static string Keys(DataSpec data)
    {
        string?[] keys =
        [
            data.Died is [var died] ? $"died = {TomlText.Quoted(died)}" : null,
            data.DiedIn is { } unit ? $"died_in = \"{unit.Word()}\"" : null,
            data.Start is { } start ? $"start = {TomlText.Quoted(start)}" : null,
            data.DiedIf is { } test ? $"died_if = {TomlText.Quoted(test)}" : null,
        ];
        return string.Join(", ", keys.OfType<string>());
    }

    // A status may have a level for the dead and another for those who left, and its numbers do not say which.
    private List<Flag> Rivals(Column column) => [.. Levels(column).Where(level => level.Chance < 0.05)];

    // So may the reason on an end-of-study form.
    private Suspicion? CodedEnding() =>
        (
            from spare in evidence.Spare
            where spare is { IsOnce: true, Numbers: not null, Columns: [{ Entries.Count: <= MostLevels + 1 }] }
            where
                Vocabulary.Ending.IsMatch(spare.Name) && spare.Columns[0].Entries.All(entry => entry.TextLabel is null)
            let levels = Rivals(spare.Columns[0])
            where levels.Count > 1 && levels.Exists(level => level.Chance < Unlikely)
            select OneOfSeveral(spare.Columns[0], levels)
        ).FirstOrDefault();

    private Suspicion OneOfSeveral(Column column, List<Flag> levels)
    {
        Columns.Add(column.Name);
        var groups = levels.Select(level =>
            $"{Spelling.Count(level.IsDead.Count(isDead => isDead), "person", "people")} with {level.Test}"
        );
        var message =
            $"it is not used, and tells whose answers stop for good: {string.Join(", and ", groups)}. If one of those means dead, "
            + "they are imputed as if they were alive, which can reverse the decision. Say which as died_if under [data].";
        return new(Codes.UnusedDeaths.At(evidence.Table.Place(column), message).About("data.died_if"));
    }

    private DataSpec? Declared(DataSpec data, Flag? flag, DeathTime? time, Column? named)
    {
        if (time is null)
        {
            var isDated = named is not null && evidence.Contents.AreDates(named);
            bool IsPlain(Column column) =>
                evidence.Contents.Present(column).All(entry => DeathRecords.Flag(column, entry) is not null);
            return flag is { Columns: [var only], IsNamed: true } && IsPlain(only) ? data with { Died = [only.Name] }
                : flag is not null ? data with { DiedIf = flag.Test }
                : isDated ? data with { DiedIf = $"not missing({Tokens.Named(named!.Name)})" }
                : null;
        }

        // A column that only the dead have needs no status.
        var needsTest = flag is not null && !flag.IsDead.SequenceEqual(time.HasOne);
        return data with
        {
            Died = [time.Column.Name],
            DiedIn = time.Unit is TimeUnit.Months ? null : time.Unit,
            Start = time.Start?.Name ?? data.Start,
            DiedIf =
                needsTest ? flag!.Test
                : flag is null ? time.Test
                : null,
        };
    }

    private bool[] Stopped()
    {
        double[] seen = [.. Enumerable.Range(0, evidence.People).Select(evidence.Signs.LastSeen)];
        var end = seen.Max();
        return Array.ConvertAll(seen, month => month < end);
    }

    // The chance that so many of some people would have stopped, were they like the rest; 1 unless nearly all have.
    private double ChanceOf(bool[] group)
    {
        var (size, stopped) = (group.AsSpan().Count(true), HasStopped.AsSpan().Count(true));
        var within = group.Where((isIn, person) => isIn && HasStopped[person]).Count();
        var goingOnElsewhere = (double)(evidence.People - stopped - (size - within)) / (evidence.People - size);
        return size < 3 || !(size - within <= 0.15 * size * goingOnElsewhere)
            ? 1
            : Enumerable
                .Range(within, Math.Min(size, stopped) - within + 1)
                .Sum(count => Math.Exp(Hypergeometric.PMFLn(evidence.People, stopped, size, count)));
    }

    private Flag? NamedFlag()
    {
        var saying = evidence
            .Spare.SelectMany(spare => spare.Columns)
            .Select(column => (Column: column, Entries: DeathRecords.Saying(evidence.Values, column)))
            .ToList();
        saying.RemoveAll(each => each.Entries.Count == 0);
        return saying.Count == 0
            ? null
            : new(
                saying.ConvertAll(each => each.Column),
                string.Join(" or ", saying.Select(each => DeathRecords.Test(each.Column, each.Entries))),
                [
                    .. Enumerable
                        .Range(0, evidence.People)
                        .Select(person => saying.Exists(each => evidence.Has(person, each.Column, each.Entries))),
                ],
                0
            );
    }

    // A form's own columns are blank, or 0, for whoever missed it, so only a person's one value or a status can tell.
    private IEnumerable<Flag> TellingFlags() =>
        from spare in evidence.Spare
        where
            spare.Columns is [{ Entries.Count: <= MostLevels + 1 }]
            && (spare.IsOnce || Vocabulary.Status.IsMatch(spare.Name) || Vocabulary.Survival.IsMatch(spare.Name))
        where !Leaves(spare.Name) && !(evidence.Data.Time is null && VisitNames.NamesAFollowUp(spare.Name))
        from level in Levels(spare.Columns[0])
        where level.Chance < Unlikely
        select level;

    private IEnumerable<Flag> Levels(Column column) =>
        from entry in evidence.Values.Present(column)
        where !Leaves(column.Entries[entry].TextLabel ?? column.Entries[entry].ToString())
        let isDead = Enumerable
            .Range(0, evidence.People)
            .Select(person => evidence.Has(person, column, [entry]))
            .ToArray()
        select new Flag([column], DeathRecords.Test(column, [entry]), isDead, ChanceOf(isDead), IsNamed: false);

    // A time that everyone has is how long each was followed, and needs its status.
    private Suspicion? EveryoneDies()
    {
        if (
            evidence.Data is not { Died: [var name], DiedIf: null }
            || Array.Exists(evidence.Deaths!.Days, double.IsNaN)
        )
        {
            return null;
        }

        var flag = NamedFlag() ?? TellingFlags().MinBy(each => each.Chance);
        var message =
            "it gives everyone a death, so it seems to be how long each was followed. "
            + $"Say who died, as died_if = {TomlText.Quoted(flag?.Test ?? "status = 1")} under [data].";
        return new(
            Codes
                .EveryoneDies.At(evidence.Table.Place(evidence.Table.Find(name, "data.died")), message)
                .About("data.died_if")
        )
        {
            Mend = flag is null ? null : analysis => analysis.WithData(data => data with { DiedIf = flag.Test }),
            IsPlain = flag?.IsNamed == true,
        };
    }

    // A flag leaves each death to be placed, although another column may say when it was.
    private Suspicion? UnusedTimes()
    {
        if (evidence.Data is not { Died: [] or [_], DiedIn: null, Completed: [], DeadCodes: [] } data)
        {
            return null;
        }

        List<Column> flags = [.. data.Died.Select(name => evidence.Table.Find(name, "data.died"))];
        if (flags is [var column] && DeathRecords.Saying(evidence.Values, column).Count == 0)
        {
            return null;
        }

        var test = data.DiedIf ?? DeathRecords.Test(flags[0], DeathRecords.Saying(evidence.Values, flags[0]));
        var flag = new Flag(flags, test, Array.ConvertAll(evidence.Deaths!.Days, double.IsFinite), 0);
        bool IsNamed(string name) =>
            Vocabulary.Death.IsMatch(name)
            || Vocabulary.Survival.IsMatch(name)
            || VisitNames.UnitOf(name) is not null
            || Vocabulary.Time.IsMatch(name);
        var time = evidence
            .Spare.Where(spare => spare.IsOnce && IsNamed(spare.Name) && !Leaves(spare.Name))
            .Select(spare => times.Of(spare, flag.IsDead))
            .MaxBy(each => each?.Merit);
        if (time is null)
        {
            return null;
        }

        Columns.Add(time.Column.Name);
        var message =
            $"it seems to say when people died, and is not used. Under [data], write {Keys(Declared(evidence.Data, flag, time, null)!)}.";
        return new(Codes.UnusedDeaths.At(evidence.Table.Place(time.Column), message).About("data.died"))
        {
            Mend = analysis => analysis.WithData(own => Declared(own, flag, time, null)!),
            IsPlain = time.Fit >= SureFit,
        };
    }

    private sealed record Flag(List<Column> Columns, string Test, bool[] IsDead, double Chance, bool IsNamed = true);
}
