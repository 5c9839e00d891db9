namespace GpuCea.App.Forms;

/// <summary>A change to the analysis that is about one column.</summary>
internal delegate AnalysisText Recast(AnalysisText text, string column);

/// <summary>What a column can be in the analysis.</summary>
/// <param name="Words">As the list has it.</param>
/// <param name="Group">The heading that it stands under.</param>
/// <param name="Take">Gives a column the role.</param>
/// <param name="Release">Takes it away.</param>
internal sealed record Role(string Words, string Group, Recast Take, Recast Release)
{
    public const string Others = "Other uses";

    /// <summary>The columns that have it.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>It is shown for a column that has it, and set on another page.</summary>
    public bool IsFixed { get; init; }

    /// <summary>A column is not released from one role to take another of its family.</summary>
    public string? Family { get; init; }

    /// <summary>A key that names one column. Where it is left out, some usual ones serve.</summary>
    public static Role One(AnalysisText now, string words, string group, string key, params string[] usual) =>
        new(
            words,
            group,
            (text, column) => text.With($"{key}={AnalysisText.Quote(column)}"),
            (text, column) => Without(text, key, column)
        )
        {
            Columns = now.Value(key) is null ? usual : now.Words(key),
        };

    /// <summary>Keys that name several in no order. A new one goes under the first.</summary>
    public static Role Listed(AnalysisText now, string words, params string[] keys) =>
        new(
            words,
            Others,
            (text, column) => text.With($"{keys[0]}+={AnalysisText.Quote(column)}"),
            (text, column) => keys.Aggregate(text, (each, key) => Without(each, key, column))
        )
        {
            Columns = [.. keys.SelectMany(now.Words)],
            Family = Others,
        };

    /// <summary>One place in a list whose order matters. A released place stays empty, so that no other column moves.</summary>
    public static Role Placed(AnalysisText now, string words, string group, string key, int place, int length)
    {
        AnalysisText Put(AnalysisText text, string column)
        {
            var columns = text.Words(key);
            columns.AddRange(Enumerable.Repeat("", Math.Max(0, length - columns.Count)));
            columns[place] = column;
            return text.With($"{key}={Typing.List(columns)}");
        }

        return new(words, group, Put, (text, _) => Put(text, "")) { Columns = [.. now.Words(key).Skip(place).Take(1)] };
    }

    public static Role Fixed(string words, IEnumerable<string> columns) =>
        new(
            words,
            Others,
            (text, _) => text,
            (_, column) =>
                throw new InputException($"{column} is used as: {words}. Change that under Design or Outcomes.")
        )
        {
            Columns = [.. columns],
            IsFixed = true,
        };

    public bool IsOf(string column) => Columns.Any(own => KeyPaths.Same(own, column));

    /// <summary>The same, but that something is done first when it is taken.</summary>
    public Role After(Func<AnalysisText, AnalysisText> first) =>
        this with
        {
            Take = (text, column) => Take(first(text), column),
        };

    private static AnalysisText Without(AnalysisText text, string key, string column)
    {
        var rest = text.Words(key).FindAll(own => !KeyPaths.Same(own, column));
        return rest.Count == text.Words(key).Count
            ? text
            : text.With($"{key}={(rest.Count > 0 ? Typing.List(rest) : "")}");
    }
}
