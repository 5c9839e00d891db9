using GpuCea.Input.Tables;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>Spots numbers such as 999 that stand for a missing value and were not declared to.</summary>
internal static class MissingCodes
{
    private static readonly double[] Short = [77, 88, 97, 98, 99, 666, 777, 888, 997, 998, 999];
    private static readonly double[] Long = [7777, 8888, 9997, 9998, 9999, 88888, 99999, 999999, 9999999];

    public static bool IsCommon(double value) =>
        value is -1 or -7 or -8 or -9 or -95 or -96
        || Short.Contains(Math.Abs(value))
        || Long.Contains(Math.Abs(value));

    /// <summary>What to add to a message that refuses this value.</summary>
    public static string Advice(double value, string column) =>
        IsCommon(value) || value is 9 or < -1 ? Declaring(value, column) : "";

    /// <summary>
    /// The entries that are common codes and also out of place: far from the other values, or oddly frequent among
    /// them.
    /// </summary>
    public static List<int> Suspects(Column column, double[] ofEntry)
    {
        var suspects = new List<int>();
        if (!Array.Exists(ofEntry, IsCommon))
        {
            return suspects;
        }

        var others = Array.FindAll(ofEntry, value => !double.IsNaN(value) && !IsCommon(value));
        var (low, high) =
            others.Length > 0 ? (others.Min(), others.Max()) : (double.NegativeInfinity, double.PositiveInfinity);
        for (var entry = 0; entry < ofEntry.Length; entry++)
        {
            var code = ofEntry[entry];
            var isFar = code > 1.5 * high || code < Math.Min(3 * low, 0);
            if (IsCommon(code) && (isFar || (Math.Abs(code) >= 999 && StandsOut(column, ofEntry, entry))))
            {
                suspects.Add(entry);
            }
        }

        return suspects;
    }

    public static IEnumerable<Finding> Findings(Table table, Column column, double[] ofEntry)
    {
        Finding Doubt(int entry)
        {
            var label = column.Entries[entry].IsLabelled ? $"labelled \"{column.Entries[entry]}\"; " : "";
            var cells = Spelling.Count(column.CountOf(entry), "cell");
            var message = Invariant(
                $"{ofEntry[entry]} ({label}{cells}) is read as a real value.{Declaring(ofEntry[entry], column.Name)}"
            );
            return Codes
                .PossibleMissingCode.At(table.Place(column.FirstRowOf(entry), column), message)
                .SettledBy(Declaration(ofEntry[entry], column.Name));
        }

        // Among plain amounts, a value with a label is usually a code. Nought, and a utility's 1, have labels as the
        // ends of a scale.
        var doubtful = Enumerable
            .Range(0, ofEntry.Length)
            .Where(entry => ofEntry[entry] is > 0 or < 0)
            .ToLookup(entry => column.Entries[entry].IsLabelled);
        List<int> labelled =
        [
            .. doubtful[true].Where(entry => (doubtful[false].Any() && ofEntry[entry] != 1) || ofEntry[entry] < 0),
        ];
        return labelled.Union(Suspects(column, ofEntry)).Select(Doubt);
    }

    /// <summary>The change to an analysis that makes a value a code for missing in one column.</summary>
    public static string Declaration(double value, string column) =>
        Invariant($"data.{TomlText.MissingIn(column)}+={value}");

    // For its own column alone, since the same number may be a true value in another.
    private static string Declaring(double value, string column) =>
        Invariant($" If it is a code for missing, add {TomlText.MissingIn(column)} = [{value}] under [data].");

    // More frequent than each of its ten nearest values, or a whole number where they all have pence.
    private static bool StandsOut(Column column, double[] ofEntry, int code)
    {
        var nearest = Enumerable
            .Range(0, ofEntry.Length)
            .Where(entry => ofEntry[entry] is > 0 or < 0 && ofEntry[entry] != ofEntry[code])
            .OrderBy(entry => Math.Abs(ofEntry[entry] - ofEntry[code]))
            .Take(10)
            .ToList();
        return nearest.TrueForAll(entry => column.CountOf(entry) < column.CountOf(code))
            || nearest.TrueForAll(entry => !double.IsInteger(ofEntry[entry]));
    }
}
