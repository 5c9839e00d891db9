using GpuCea.Input.Records;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Drafts;

/// <summary>A column that could hold the arms.</summary>
/// <param name="Column">The column.</param>
/// <param name="Names">Its levels.</param>
/// <param name="OfPerson">Each level by the id's entry; −1 for none.</param>
internal sealed record ArmGuess(Column Column, IReadOnlyList<string> Names, int[] OfPerson)
{
    private const int MostArms = 8;

    // An allocation of 4 to 1 leaves the smaller arm 0.4 of an even share, and chance takes a little more.
    private const double LeastShare = 0.3;

    /// <summary>How sure it is, from 1 to 4, where it is one of the <see cref="Candidates"/>.</summary>
    public int Merit { get; private init; }

    public string Control => Names.FirstOrDefault(Vocabulary.Control.IsMatch) ?? Names[0];

    /// <summary>The likeliest columns: one where the file shows which, and otherwise all that it could be.</summary>
    public static List<ArmGuess> Candidates(Contents contents, Layout layout)
    {
        var columns = layout.Baseline.Where(column =>
            column.Entries.Count <= 10 * MostArms
            && (
                contents.Values.Kinds(column).Words > 0
                || contents.Numbers(column)?.TrueForAll(double.IsInteger) == true
            )
        );
        var inColumns = columns.Select(column =>
            Of(column, contents, layout, allowsSlips: Vocabulary.Arm.IsMatch(column.Name))
        );
        var events =
            layout.Time is { } time && Redcap.IsEvent(time.Name)
                ? Of(Redcap.Arms(time, contents.Table.RowCount), contents, layout)
                : null;
        List<ArmGuess> guesses =
        [
            .. inColumns.Append(events).OfType<ArmGuess>().Where(guess => guess.Names.Count is >= 2 and <= MostArms),
        ];

        // Columns that divide people alike are one candidate, under the most telling name.
        var ranked = guesses
            .Select(guess => (Guess: guess, Rank: guess.Rank(isEvent: guess == events)))
            .OrderByDescending(each => (each.Rank, each.Guess.Names.Any(name => name.Any(char.IsLetter))))
            .ToList();
        var best = ranked
            .Where(each => each.Rank > 0 && each.Rank == ranked[0].Rank)
            .Select(each => each.Guess with { Merit = each.Rank })
            .ToList();
        return [.. best.Where((guess, index) => !best.Take(index).Any(guess.DividesLike))];
    }

    /// <summary>Whether so few people have two values that those are slips, which reading will name.</summary>
    public static bool AreSlips(int people, Column id) => people <= Math.Max(1, id.Entries.Count / 40);

    /// <summary>The column's level for each person; null if anybody has two, or with <paramref name="allowsSlips"/> if many do.</summary>
    public static ArmGuess? Of(Column column, Contents contents, Layout layout, bool allowsSlips = false)
    {
        HashSet<int> torn = [];
        var levels = contents.Values.Levels(column, coded: false);
        var ofPerson = Enumerable.Repeat(-1, layout.Id.Entries.Count).ToArray();
        for (var row = 0; row < contents.Table.RowCount; row++)
        {
            if (levels.OfEntry[column[row]] is >= 0 and var level)
            {
                if (
                    ofPerson[layout.Id[row]] >= 0
                    && ofPerson[layout.Id[row]] != level
                    && torn.Add(layout.Id[row])
                    && !(allowsSlips && AreSlips(torn.Count, layout.Id))
                )
                {
                    return null;
                }

                ofPerson[layout.Id[row]] = (int)level;
            }
        }

        // A slip of the keys makes no arm.
        var held = ofPerson.ToHashSet();
        List<int> kept = [.. Enumerable.Range(0, levels.Names.Count).Where(held.Contains)];
        return torn.Count == 0
            ? new(column, levels.Names, ofPerson)
            : new(column, kept.ConvertAll(level => levels.Names[level]), Array.ConvertAll(ofPerson, kept.IndexOf));
    }

    private bool DividesLike(ArmGuess other) =>
        Names.Count == other.Names.Count && OfPerson.Zip(other.OfPerson).Skip(1).Distinct().Count() == Names.Count;

    // By the name where it tells, and otherwise by the values: randomisation leaves nobody out, and no arm small.
    private int Rank(bool isEvent)
    {
        var (name, people) = (Column.Name, OfPerson.Length - 1);
        var describesPeople =
            Vocabulary.Trait.IsMatch(name)
            || Vocabulary.Death.IsMatch(name)
            || Vocabulary.Money.IsMatch(name)
            || Vocabulary.Place.IsMatch(name)
            || Names.All(level => Vocabulary.Trait.IsMatch(level) || Spelling.Fold(level) is "m" or "f");
        var looksRandomised =
            OfPerson.Skip(1).All(level => level >= 0)
            && OfPerson.Skip(1).CountBy(level => level).Min(level => level.Value) >= LeastShare * people / Names.Count;
        var (hasArmsName, hasAControl) = (Vocabulary.Arm.IsMatch(name), Names.Any(Vocabulary.Control.IsMatch));
        return isEvent ? 2
            : Vocabulary.SurelyArm.IsMatch(name) ? 4
            : describesPeople ? 0
            : hasArmsName && hasAControl ? 3
            : hasArmsName || hasAControl ? 2
            : looksRandomised ? 1
            : 0;
    }
}
