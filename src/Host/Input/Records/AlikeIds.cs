using System.Text;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>
/// P01 and p01, or 007 and 7, are two people if they share a visit. If they never do, they may be one.
/// </summary>
internal static class AlikeIds
{
    /// <summary>Adds an error for each pair that may be one person, and returns a doubt if there is any pair.</summary>
    public static Finding? Check(Roster roster, Table table, Column id, Errors errors)
    {
        int? RowNumber(int person) => table.Place(roster.RowOf(person, id), id).Row;
        List<(int Earlier, int Later)> pairs = [.. Pairs(roster.Ids)];
        foreach (var (earlier, later) in pairs.Where(pair => !roster.ShareAVisit(pair.Earlier, pair.Later)))
        {
            var fault =
                $"{roster.Ids[later]} may be the same person as {roster.Ids[earlier]} on row {RowNumber(earlier)}. "
                + "Write their id one way, or make the two plainly different.";
            errors.Add(table.Error(roster.RowOf(later, id), id, fault));
        }

        if (pairs is not [var (first, second), ..])
        {
            return null;
        }

        // Findings are shared with the run, so this one gives rows and no id.
        return Codes.AlikeIds.At(
            table.Place(roster.RowOf(second, id), id),
            $"the id differs from that on row {RowNumber(first)} only by letter case or leading zeros "
                + $"({Spelling.Count(pairs.Count, "such pair")}). They are read as two people: check that they are."
        );
    }

    /// <summary>An id without its leading zeros.</summary>
    public static string Core(string id)
    {
        id = id.EndsWith(".0", StringComparison.Ordinal) ? id[..^2] : id;
        if (id is [>= '1' and <= '9', ..] && !id.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return id;
        }

        var core = new StringBuilder(id.Length);
        for (var i = 0; i < id.Length; i++)
        {
            var opensANumber = core.Length == 0 || core[^1] is not ((>= '0' and <= '9') or '.');
            var isPadding = id[i] == '0' && opensANumber && i + 1 < id.Length && char.IsAsciiDigit(id[i + 1]);
            core.Append(id, i, isPadding ? 0 : 1);
        }

        return core.ToString();
    }

    /// <summary>The pairs whose ids differ only by letter case or leading zeros, as P07 and p7 do.</summary>
    private static IEnumerable<(int Earlier, int Later)> Pairs(IReadOnlyList<string> ids)
    {
        var latest = new Dictionary<string, int>(ids.Count, StringComparer.OrdinalIgnoreCase);
        for (var person = 0; person < ids.Count; person++)
        {
            var core = Core(ids[person]);
            if (latest.TryGetValue(core, out var earlier))
            {
                yield return (earlier, person);
            }

            latest[core] = person;
        }
    }
}
