namespace GpuCea.Models.ValueSets;

/// <summary>Health states: one level a dimension, from 1, written as a profile such as 11223.</summary>
internal static class States
{
    /// <summary>Every state of an instrument, with the last dimension changing fastest.</summary>
    public static IEnumerable<int[]> All(IReadOnlyList<int> levels) =>
        levels.Aggregate(
            (IEnumerable<int[]>)
                [
                    [],
                ],
            (starts, count) =>
                starts.SelectMany(start => Enumerable.Range(1, count).Select(level => (int[])[.. start, level]))
        );

    public static string Profile(IEnumerable<int> state) => string.Concat(state);

    /// <summary>Null unless the text is all digits from 1 to 9.</summary>
    public static int[]? Parse(string profile) =>
        profile == "" || profile.AsSpan().ContainsAnyExceptInRange('1', '9')
            ? null
            : [.. profile.Select(digit => digit - '0')];
}
