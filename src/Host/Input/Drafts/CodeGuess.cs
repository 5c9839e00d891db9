using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using static System.FormattableString;

namespace GpuCea.Input.Drafts;

/// <summary>Finds the numbers and words that stand among a file's values for a missing one, or for a death.</summary>
internal sealed class CodeGuess
{
    public CodeGuess(Table table)
    {
        var plain = new Contents(new Values(table, [], null));
        List<Column> columns =
        [
            .. table.Columns.Where(column => !Vocabulary.Id.IsMatch(column.Name) && plain.Numbers(column) is not null),
        ];
        FindNumbers(plain, columns);
        List<string> words =
        [
            .. columns
                .SelectMany(plain.Present)
                .Where(entry => !entry.IsStoredNumber)
                .Select(entry => entry.ToString())
                .Where(text => !NumberText.IsNumber(text))
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        Missing.AddRange(words.Where(Labels.MeanMissing));
        Dead = words.FindAll(Vocabulary.SaysDead);
    }

    public List<string> Missing { get; } = [];

    public Dictionary<string, IReadOnlyList<string>> MissingIn { get; } = [];

    public List<string> Dead { get; }

    /// <summary>A table's contents under the codes for missing.</summary>
    public Contents Contents(Table table) => new(new Values(table, Missing, null, MissingIn));

    // No utility is a whole number below −1, or 9.
    private static IEnumerable<double> AmongUtilities(List<double> numbers) =>
        numbers.ToLookup(number => double.IsInteger(number) && number is < -1 or 9) is var split
        && split[false].All(number => Math.Abs(number) <= 1 || MissingCodes.IsCommon(number))
        && split[false].Count(number => !double.IsInteger(number)) > split[true].Count()
            ? split[true]
            : [];

    // A code is declared for the whole file only if it could be a true value nowhere.
    private void FindNumbers(Contents plain, List<Column> columns)
    {
        var ofUtilities = columns.ToDictionary(
            column => column,
            column => AmongUtilities(plain.Numbers(column)!).ToList()
        );
        var negative = ofUtilities.Values.SelectMany(own => own).Where(code => code < 0).ToHashSet();
        List<double> Codes(Column column)
        {
            var numbers = plain.OfEntry(column)!;
            var common = MissingCodes
                .Suspects(column, numbers)
                .Select(entry => numbers[entry])
                .Union(ofUtilities[column])
                .ToList();
            var hasOwnNegatives = numbers.Except(common).Any(number => number < 0 && !negative.Contains(number));
            return [.. common.Union(numbers.Where(number => !hasOwnNegatives && negative.Contains(number)))];
        }

        var suspects = columns.ToDictionary(column => column, Codes);
        foreach (var code in suspects.Values.SelectMany(own => own).Distinct().Order())
        {
            if (!columns.Exists(column => Blanking.LiesAmong(code, plain.Numbers(column)!.Except(suspects[column]))))
            {
                Missing.Add(Invariant($"{code}"));
                continue;
            }

            foreach (var column in columns.Where(column => suspects[column].Contains(code)))
            {
                MissingIn[column.Name] = [.. MissingIn.GetValueOrDefault(column.Name, []), Invariant($"{code}")];
            }
        }
    }
}
