using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>Finds the visits, and what is asked at each, in a file with one row per person.</summary>
/// <param name="contents">The file.</param>
/// <param name="columns">Its columns but the id; those that no series takes are left in it.</param>
internal sealed class WideLayout(Contents contents, List<Column> columns)
{
    // What may stand between a stem and a visit's number, as the m of Cm1 does.
    private static readonly string[] Markers =
    [
        "",
        "m",
        "t",
        "v",
        "w",
        "y",
        "f",
        "fu",
        "mo",
        "mth",
        "month",
        "wk",
        "week",
        "visit",
        "time",
    ];

    public Layout Guess(Column id)
    {
        var stems = Stems();
        var leader = Leader(stems);
        if (leader is null)
        {
            return new Layout(id, null, [], [], [], columns);
        }

        // The utility says whether a column with no visit in its name can be a baseline.
        if (WithBaseline(leader).Visits.ContainsKey(0))
        {
            (stems, leader) = (stems.ConvertAll(WithBaseline), WithBaseline(leader));
        }

        double Overlap(Stem stem) => (double)stem.Visits.Keys.Count(leader.Visits.ContainsKey) / stem.Visits.Count;
        bool IsPlausible(Stem stem) =>
            stem.Visits.Count > 1
                ? Overlap(stem) >= 0.5 || stem.Visits.ContainsKey(0) || Vocabulary.Money.IsMatch(stem.Name)
                : Overlap(stem) == 1
                    && !stem.Visits.ContainsKey(0)
                    && (Vocabulary.Money.IsMatch(stem.Name) || Vocabulary.Death.IsMatch(stem.Name));

        // A name such as drug1_6 splits in two ways, and the one that best fits the utility's visits wins.
        var chosen = new List<Stem>();
        var ranked = stems
            .Where(IsPlausible)
            .OrderByDescending(stem => (stem.Visits.Count > 1, Overlap(stem), stem.Visits.Count));
        foreach (var stem in ranked)
        {
            if (stem.Visits.Values.All(visit => columns.Contains(visit.Column)))
            {
                chosen.Add(stem);
                columns.RemoveAll(column => stem.Visits.Values.Any(visit => visit.Column == column));
            }
        }

        var all = chosen
            .SelectMany(stem => stem.Visits)
            .DistinctBy(visit => visit.Key)
            .OrderBy(visit => visit.Key)
            .ToList();
        var (visits, months) = VisitNames.Schedule(all.Select(visit => visit.Value.Name), "");
        Series SeriesOf(Stem stem) =>
            new(
                stem.Name,
                [.. stem.Visits.Values.Select(visit => visit.Column)],
                [.. stem.Visits.Keys.Select(key => all.FindIndex(visit => visit.Key == key))]
            );
        return new Layout(id, null, visits, months, [.. stems.Where(chosen.Contains).Select(SeriesOf)], columns);
    }

    /// <summary>What is left of a name without its visit.</summary>
    public static string Bare(string rest) =>
        Spelling.Tidy(rest.Replace("()", "").Replace("__", "_").Replace("..", ".")).Trim('_', '.', '-', ' ', ',', ':');

    // Each visit-like part of a name gives a stem.
    private List<Stem> Stems()
    {
        var parts =
            from column in columns
            from visit in VisitNames.InColumnName.Matches(column.Name)
            let stem = Bare(column.Name.Remove(visit.Index, visit.Length))
            where stem != ""
            select (
                Stem: stem,
                Key: VisitNames.Key(visit.Value) ?? 0,
                Visit: new Visit(Spelling.Fold(visit.Value), column)
            );
        return
        [
            .. parts
                .GroupBy(part => part.Stem, StringComparer.OrdinalIgnoreCase)
                .Select(stem => new Stem(
                    stem.Key,
                    new(stem.DistinctBy(part => part.Key).ToDictionary(part => part.Key, part => part.Visit))
                )),
        ];
    }

    // The utility by its values, or else the schedule that most columns share.
    private Stem? Leader(List<Stem> stems)
    {
        var repeated = stems.FindAll(stem => WithBaseline(stem).Visits.Count > 1);
        return repeated
            .Where(stem =>
                contents.AreUtilities([.. stem.Visits.Values.Select(visit => visit.Column)])
                && !Vocabulary.Money.IsMatch(stem.Name)
            )
            .MaxBy(stem => (Vocabulary.Utility.IsMatch(stem.Name), stem.Visits.Count))
            ?? repeated
                .GroupBy(stem => string.Join('|', stem.Visits.Keys))
                .MaxBy(alike => (alike.First().Visits.ContainsKey(0), alike.Sum(stem => stem.Visits.Count)))
                ?.First();
    }

    // The E beside Em1 and Em2, or the BaseCost beside Cost6.
    private Stem WithBaseline(Stem stem)
    {
        bool IsBaselineOf(Column column, string name) =>
            Array.Exists(Markers, marker =>
                Spelling.Same(name + marker, stem.Name) || Spelling.Same($"{name}_{marker}", stem.Name)
            ) && IsLike(column, stem);
        foreach (var column in stem.Visits.ContainsKey(0) ? [] : columns)
        {
            string[] names =
            [
                column.Name,
                Bare(VisitNames.BaselineAffix.Replace(column.Name, "")),
                column.Name is [.. var rest, '0'] ? Bare(rest) : "",
            ];
            if (Array.Find(names, name => name != "" && IsBaselineOf(column, name)) is { } found)
            {
                return new Stem(found, new(stem.Visits) { [0] = new Visit("baseline", column) });
            }
        }

        return stem;
    }

    // The same kind of values as the follow-ups, and not their sum.
    private bool IsLike(Column column, Stem stem)
    {
        List<Column> later = [.. stem.Visits.Values.Select(visit => visit.Column)];
        return contents.Numbers(column) is null || contents.Numbers(later) is null
            ? (contents.Numbers(column) is null) == (contents.Numbers(later) is null)
            : contents.AreUtilities(column) == contents.AreUtilities(later)
                && Sums.Weights(contents.ByRow(column), later.ConvertAll(contents.ByRow)) is null;
    }

    private sealed record Visit(string Name, Column Column);

    /// <summary>Columns whose names differ only in the visit, by its time.</summary>
    private sealed record Stem(string Name, SortedDictionary<double, Visit> Visits);
}
