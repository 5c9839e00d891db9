using System.Text.RegularExpressions;
using GpuCea.Input.Drafts;
using GpuCea.Input.Settings;

namespace GpuCea.Input.Editing;

/// <summary>Rewrites only those lines of an analysis file whose values change, so that its comments and order stay.</summary>
internal sealed partial class TomlEditor
{
    private readonly TableSetting target;
    private string text;

    private TomlEditor(string text, TableSetting target) => (this.text, this.target) = (text, target);

    // A draft's mark goes once its value is changed. The words after it stay, since the user may have added to them.
    [GeneratedRegex(
        $"^# (({DraftText.Guess}(: none)?|{DraftText.DeleteOnceChecked})$|({DraftText.Guess}|{DraftText.FillIn}): )"
    )]
    private static partial Regex DraftsMark { get; }

    /// <param name="text">With plain line breaks, and one at its end.</param>
    /// <param name="from">What it says.</param>
    /// <param name="to">What it is to say.</param>
    /// <returns>Null if the text that came out does not say that.</returns>
    public static string? Rewrite(string text, TableSetting from, TableSetting to)
    {
        var editor = new TomlEditor(text, to);
        editor.Change([], from, to);
        var (written, unreadable) = TomlSettings.Parse(editor.text, "");
        return unreadable.Count == 0 && TomlValues.Meaning(written!) == TomlValues.Meaning(to) ? editor.text : null;
    }

    private static string[] Names(object[] path) => [.. path.OfType<string>()];

    private static string Unmarked(string comment) =>
        DraftsMark.Replace(comment.Trim(), "# ") is not "# " and var rest ? rest : "";

    private void Change(object[] path, Setting? from, Setting? to)
    {
        if (
            ReferenceEquals(from, to)
            || (from is not null && to is not null && TomlValues.Inline(from) == TomlValues.Inline(to))
        )
        {
            return;
        }

        var places = TomlPlaces.In(text);
        var pair = places.Find(place => !place.IsHeader && place.Encloses(path));
        if (to is null)
        {
            Remove(path);
        }
        else if (pair is not null)
        {
            Replace(pair, to);
        }
        else if (to is TableSetting table && from is TableSetting or null && !TomlValues.IsOneValue(table))
        {
            var earlier = from as TableSetting;
            foreach (var key in table.Entries.Keys.Union(earlier?.Entries.Keys.AsEnumerable() ?? []))
            {
                Change([.. path, key], earlier?[key], table[key]);
            }
        }
        else if (to is ListSetting list && (from is ListSetting || (from is null && TomlValues.IsSections(to))))
        {
            ChangeSections(path, ListSetting.ItemsOf(from), list.Items);
        }
        else
        {
            Remove(path);
            Insert(path, to);
        }
    }

    private void ChangeSections(object[] path, IReadOnlyList<Setting> from, IReadOnlyList<Setting> to)
    {
        List<Setting> kept = [.. from];
        for (var index = from.Count - 1; index >= 0 && kept.Count > to.Count; index--)
        {
            if (!to.Contains(from[index], ReferenceEqualityComparer.Instance))
            {
                Remove([.. path, index]);
                kept.RemoveAt(index);
            }
        }

        for (var index = 0; index < kept.Count; index++)
        {
            Change([.. path, index], kept[index], to[index]);
        }

        var added = new ListSetting([.. to.Skip(kept.Count)], target.Origin);
        var places = TomlPlaces.In(text);
        var last = places.FindLast(place => place.IsWithin(path))
            ?? places.FindLast(place => path.Length > 1 && place.IsWithin(path[..^1]));
        InsertLines(last?.End ?? text.Length, TomlValues.Sections(Names(path), added));
    }

    private void Replace(TomlPlace pair, Setting value)
    {
        var (rest, written) = (text[pair.ValueEnd..(pair.End - 1)], TomlValues.Inline(value));
        var comment = Unmarked(rest);

        // The comment keeps its column, if there is room.
        var width = pair.End - 1 - rest.TrimStart().Length - pair.ValueStart;
        var padded = comment == "" ? written : $"{written} ".PadRight(pair.InnerComments.Count > 0 ? 0 : width);
        var above = string.Concat(pair.InnerComments.Select(inner => inner + "\n"));
        text = $"{text[..pair.Start]}{above}{text[pair.Start..pair.ValueStart]}{padded}{comment}\n{text[pair.End..]}";
    }

    // A line that has a comment becomes a comment itself.
    private void Remove(object[] path)
    {
        foreach (var place in TomlPlaces.In(text).Where(place => place.IsWithin(path)).Reverse())
        {
            var isRemarked = place.InnerComments.Count > 0 || Unmarked(text[place.ValueEnd..(place.End - 1)]) != "";
            var lines = isRemarked ? text[place.Start..(place.End - 1)].Split('\n') : [];
            var start =
                place.IsHeader && !isRemarked && text[..place.Start].EndsWith("\n\n", StringComparison.Ordinal)
                    ? place.Start - 1
                    : place.Start;
            text = text[..start] + string.Concat(lines.Select(line => $"# {line}\n")) + text[place.End..];
        }
    }

    private void Insert(object[] path, Setting value)
    {
        var places = TomlPlaces.In(text);
        var header = places.Where(place => place.IsHeader && place.Encloses(path)).MaxBy(place => place.Path.Length);
        var below = header is null ? places : places.SkipWhile(place => !ReferenceEquals(place, header)).Skip(1);
        var last = below.TakeWhile(place => !place.IsHeader).LastOrDefault();
        if (header is not null)
        {
            InsertLines((last ?? header).End, [TomlValues.Pair(Names(path[header.Path.Length..]), value)]);
        }
        else if (path.Length == 1 || places.TakeWhile(place => !place.IsHeader).Any(place => place.IsWithin(path[..1])))
        {
            InsertLines(last?.End ?? 0, [TomlValues.Pair(Names(path), value)]);
        }
        else
        {
            InsertLines(
                text.Length,
                ["", $"[{TomlValues.Key(Names(path[..1]))}]", TomlValues.Pair(Names(path[1..]), value)]
            );
        }
    }

    private void InsertLines(int at, IEnumerable<string> lines) =>
        text = text.Insert(at, string.Concat(lines.Select(line => line + "\n")));
}
