using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Files;

/// <summary>
/// Numbers the visits so that every file's way of writing one has the same number. Whether they are the analysis's
/// visits is for <see cref="Visits"/> to say, once the files are joined.
/// </summary>
internal sealed class VisitKeys(DataSpec data)
{
    public const int None = -1;

    private readonly List<string> events = [.. data.Visits, .. data.OtherEvents];
    private readonly Dictionary<string, int> unlisted = [];
    private readonly Dictionary<int, Entry> firstWritten = [];

    // A label in one file serves the same text in a later one, which may be a CSV.
    private readonly Dictionary<string, (int Key, Entry Cell)> labelled = [];

    /// <summary>By entry.</summary>
    public int[] Of(Table table, Column time)
    {
        table.RequireOnEveryRow(time, "visit");
        Limits.Require(table.Place(time), time.Entries.Count - 1, 10 * Limits.Visits, "different visits");
        var values = new Values(table, [], data.Decimal);
        int Key(Entry cell, int entry)
        {
            var key = Visits.IndexAmong(events, values, time, entry);
            if (key < 0 && labelled.TryGetValue(Spelling.Fold(cell.ToString()), out var known))
            {
                return known.Key;
            }

            if (key < 0)
            {
                var number = events.Count == 0 ? values.Stated(time, entry) : double.NaN;
                var name = double.IsNaN(number)
                    ? Spelling.Fold(cell.ToString())
                    : FormattableString.Invariant($"{number}");
                unlisted.TryAdd(name, events.Count + unlisted.Count);
                key = unlisted[name];
            }

            if (cell.TextLabel is not null)
            {
                labelled.TryAdd(Spelling.Fold(cell.Text!), (key, cell));
            }

            firstWritten.TryAdd(key, cell);
            return key;
        }

        return [None, .. time.Entries.Index().Skip(1).Select(entry => Key(entry.Item, entry.Index))];
    }

    /// <summary>A person may have any number of rows at an event that is no visit.</summary>
    public bool IsOtherEvent(int key) => key >= data.Visits.Count && key < events.Count;

    /// <summary>
    /// How the joined table writes a file's visit. A listed one stays as it is, since REDCap's hold the arm too.
    /// </summary>
    public Entry Written(int key, Entry own) =>
        key >= events.Count ? firstWritten[key]
        : labelled.TryGetValue(Spelling.Fold(own.ToString()), out var known) && known.Key == key ? known.Cell
        : own;
}
