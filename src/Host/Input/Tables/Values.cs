using System.Globalization;
using static System.FormattableString;

namespace GpuCea.Input.Tables;

/// <summary>A column's categories, in order.</summary>
/// <param name="Names">Each level's name.</param>
/// <param name="OfEntry">Each entry's level; NaN where it is missing.</param>
internal sealed record Levels(IReadOnlyList<string> Names, double[] OfEntry)
{
    /// <summary>The same names, but with texts in place of their value labels.</summary>
    public IReadOnlyList<string> Codes { get; init; } = Names;
}

/// <summary>
/// Reads a table's entries as numbers or as categories. Every array has one value per entry, and NaN is missing.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="missingCodes">What the analysis declares to be missing in every column.</param>
/// <param name="decimalMark">The declared decimal mark, if any.</param>
/// <param name="ownCodes">What it declares to be missing in single columns, by their names.</param>
internal sealed class Values(
    Table table,
    IReadOnlyList<string> missingCodes,
    char? decimalMark,
    IReadOnlyDictionary<string, IReadOnlyList<string>>? ownCodes = null
)
{
    private readonly CodeList everywhere = new(missingCodes);
    private readonly Dictionary<Column, CodeList> own = [];
    private readonly Dictionary<Column, Readings> readings = [];

    public Table Table => table;

    /// <summary>
    /// How many distinct entries are numbers, and how many are other text. Labelled numbers are text where all have
    /// labels.
    /// </summary>
    public (int Numbers, int Words) Kinds(Column column)
    {
        var read = Read(column);
        var numbers = 0;
        var words = 0;
        var labelled = 0;
        for (var entry = 0; entry < column.Entries.Count; entry++)
        {
            if (!IsMissing(column, entry, coded: true))
            {
                labelled += column.Entries[entry].IsLabelled ? 1 : 0;
                (numbers, words) = read.IsNumber(entry) ? (numbers + 1, words) : (numbers, words + 1);
            }
        }

        return labelled == numbers ? (0, words + labelled) : (numbers, words);
    }

    /// <summary>
    /// The numbers of a column of amounts, whose value labels must not say otherwise than their codes.
    /// </summary>
    public double[] Amounts(Column column, string? advice = null, Func<double, string?>? faultOf = null) =>
        Numbers(column, coded: true, advice, (cell, number) =>
            !Labels.Contradict(cell)
                ? faultOf?.Invoke(number)
                : Invariant($"the code {number} is labelled \"{cell}\", so it is not the amount. ")
                    + "Recode the column as amounts; or, for a covariate, list it in data.factors."
        );

    /// <summary>
    /// The column's numbers. Missing-value codes apply only if it is <paramref name="coded"/>, as ids, arms and visits
    /// are not.
    /// </summary>
    public double[] Numbers(
        Column column,
        bool coded = true,
        string? advice = null,
        Func<double, string?>? faultOf = null
    ) => Numbers(column, coded, advice, (_, number) => faultOf?.Invoke(number));

    /// <summary>For a column of which only some rows are needed: each entry's number, or else why it is none.</summary>
    public (double[] Numbers, string?[] Faults) NumbersOrFaults(Column column, string advice) =>
        NumbersOrFaults(column, coded: false, advice, (_, _) => null);

    private double[] Numbers(Column column, bool coded, string? advice, Func<Entry, double, string?> faultOf)
    {
        var (numbers, faults) = NumbersOrFaults(column, coded, advice, faultOf);
        table.RefuseEntries(column, entry => faults[entry]);
        return numbers;
    }

    private (double[] Numbers, string?[] Faults) NumbersOrFaults(
        Column column,
        bool coded,
        string? advice,
        Func<Entry, double, string?> faultOf
    )
    {
        var read = Read(column);
        var mark = Mark(column);
        var numbers = new double[column.Entries.Count];
        string? currency = null;
        string? Fault(int entry)
        {
            var point = read.Point[entry];
            var comma = read.Comma[entry];
            var cell = column.Entries[entry];
            if (IsMissing(column, entry, coded))
            {
                numbers[entry] = double.NaN;
                return null;
            }

            // Adding 0 turns −0 into 0.
            var isClear = mark is ',' or '.' || point == comma;
            numbers[entry] = isClear ? read.Under(entry, mark) + 0.0 : double.NaN;
            if (double.IsNaN(numbers[entry]))
            {
                return cell.Failure
                    ?? Unreadable(Spelling.Shorten(cell.ToString()), point, comma, mark, advice, table.HomeOf(column));
            }

            var sign = cell.IsStoredNumber ? null : NumberText.Currency(cell.Text!);
            return sign is null || Unit(sign) == Unit(currency ??= sign)
                ? faultOf(cell, numbers[entry])
                : $"\"{cell}\" is in {sign}, and rows above are in {currency}. Convert them to one currency.";
        }

        return (numbers, [.. Enumerable.Range(0, numbers.Length).Select(Fault)]);
    }

    /// <summary>
    /// The column's categories: by value if all are numbers, else alphabetically. Each takes its commonest spelling.
    /// Texts that all have labels are called by those, and keep their own order.
    /// </summary>
    public Levels Levels(Column column, bool coded = true)
    {
        var present = Enumerable
            .Range(0, column.Entries.Count)
            .Where(entry => !IsMissing(column, entry, coded))
            .ToList();
        var numbers =
            present.TrueForAll(Read(column).IsNumber) && present.Exists(entry => !column.Entries[entry].IsLabelled)
                ? Numbers(column, coded)
                : null;

        // A joined file may hold the label where another holds its text.
        var textOf = present
            .Select(entry => column.Entries[entry])
            .Where(cell => cell.TextLabel is not null)
            .ToLookup(cell => Spelling.Fold(cell.TextLabel!), cell => Spelling.Fold(cell.Text!));
        string Key(int entry)
        {
            if (numbers is not null)
            {
                return numbers[entry].ToString(CultureInfo.InvariantCulture);
            }

            var text = Spelling.Fold(column.Entries[entry].ToString());
            return column.Entries[entry].TextLabel is null ? textOf[text].FirstOrDefault(text) : text;
        }

        var groups = present.GroupBy(Key).ToList();
        groups.Sort(
            (a, b) =>
                numbers is null ? string.CompareOrdinal(a.Key, b.Key) : numbers[a.First()].CompareTo(numbers[b.First()])
        );

        int CommonestFirst(int a, int b)
        {
            var rarer = column.CountOf(b) - column.CountOf(a);
            return rarer != 0 ? rarer : string.CompareOrdinal(column.Entries[b].Text, column.Entries[a].Text);
        }

        var ofEntry = new double[column.Entries.Count];
        Array.Fill(ofEntry, double.NaN);
        var names = new List<string>();
        foreach (var group in groups)
        {
            List<int> spellings = [.. group];
            spellings.Sort(CommonestFirst);
            spellings.ForEach(entry => ofEntry[entry] = names.Count);
            var commonest = column.Entries[spellings[0]];
            names.Add(
                numbers is null || commonest.IsStoredNumber || IsCode(commonest) ? commonest.ToString() : group.Key
            );
        }

        List<string> labels =
        [
            .. groups
                .Select(group =>
                    group.Select(entry => column.Entries[entry].TextLabel).OfType<string>().FirstOrDefault()
                )
                .OfType<string>()
                .DistinctBy(Spelling.Fold),
        ];
        return new Levels(labels.Count == names.Count ? labels : names, ofEntry) { Codes = names };
    }

    /// <summary>
    /// Whether an entry is what the analysis calls <paramref name="name"/>: by its text, its label or its number.
    /// </summary>
    public bool Matches(Column column, int entry, string name) =>
        Spelling.Same(column.Entries[entry].ToString(), name)
        || HasTextLabel(column.Entries[entry], name)
        || NumberText.Parse(name).Point == Read(column).Under(entry, Mark(column));

    public bool IsMissing(Column column, int entry, bool coded) =>
        column.Entries[entry].IsMissing || (coded && IsDeclared(column, entry));

    /// <summary>Whether the analysis lists an entry as a code for missing.</summary>
    public bool IsDeclared(Column column, int entry) => IsAmong(everywhere, column, entry) || IsOwnCode(column, entry);

    /// <summary>Whether it does so for this column in particular.</summary>
    public bool IsOwnCode(Column column, int entry) => IsAmong(OwnCodes(column), column, entry);

    /// <summary>Gives a column one more code for missing.</summary>
    public void Declare(Column column, string code) => own[column] = new CodeList([.. OwnCodes(column).Texts, code]);

    /// <summary>An entry's number, even if it is a code for missing; NaN if it is no number.</summary>
    public double Stated(Column column, int entry) => Read(column).Under(entry, Mark(column));

    /// <summary>The distinct numbers that are not missing.</summary>
    public IEnumerable<double> Ordinary(Column column) => Present(column).Select(entry => Stated(column, entry));

    /// <summary>The entries that are neither blank nor a code for missing.</summary>
    public IEnumerable<int> Present(Column column) =>
        Enumerable.Range(0, column.Entries.Count).Where(entry => !IsMissing(column, entry, coded: true));

    private bool IsAmong(CodeList codes, Column column, int entry) =>
        codes.Texts.Count > 0
        && (
            codes.Texts.Any(code => Spelling.Same(code, column.Entries[entry].ToString()))
            || codes.Texts.Any(code => HasTextLabel(column.Entries[entry], code))
            || (Stated(column, entry) is var number && !double.IsNaN(number) && codes.Numbers.Contains(number))
        );

    private CodeList OwnCodes(Column column) =>
        own.TryGetValue(column, out var known)
            ? known
            : own[column] = new CodeList([
                .. ownCodes?.Where(pair => Spelling.Same(pair.Key, column.Name)).SelectMany(pair => pair.Value) ?? [],
            ]);

    // REDCap labels its events as "6 months (Arm 1: Control)", and a visit is named without its arm.
    private static bool HasTextLabel(Entry entry, string name) =>
        entry.TextLabel is { } label
        && (Spelling.Same(label, name) || Spelling.Same(Records.Redcap.WithoutArm(label), name));

    // The zero of 01 is part of a name, where that of 1.0 is only how a program wrote a number.
    private static bool IsCode(Entry entry) => entry.ToString().All(char.IsAsciiDigit);

    private static string Unit(string currency) =>
        currency switch
        {
            "GBP" => "£",
            "EUR" => "€",
            "USD" or "US$" => "$",
            _ => currency.TrimEnd('.'),
        };

    private static string Unreadable(string text, double point, double comma, char? mark, string? advice, Table home)
    {
        if (double.IsNaN(point) && double.IsNaN(comma))
        {
            advice ??=
                $"Correct it; or if it means missing, add {TomlText.Quoted(text)} to the list missing = [...] under [data].";
            return $"\"{text}\" is not a number. {advice}";
        }

        if (mark is null)
        {
            return Invariant($"\"{text}\" could be {point} or {comma}. ")
                + $"Say which mark is the decimal one, with decimal = \".\" or \",\" {home.Beside}.";
        }

        var (found, usual) = mark == '.' ? ("comma", "points") : ("point", "commas");
        return $"\"{text}\" has a decimal {found}, where {usual} are in use. "
            + $"Write all of the column's numbers one way, and check any {home.Section}.decimal.";
    }

    // 1,234 is read as the column's other numbers show; failing them, as its own file's do. Only then does what [data]
    // declares serve another file.
    private char? Mark(Column column)
    {
        var read = Read(column);
        var home = table.HomeOf(column);
        if (((home.Section is Table.First ? decimalMark : home.Decimal) ?? read.Shown) is { } known)
        {
            return known;
        }

        if (read.IsAmbiguous && !read.AskedOthers)
        {
            var marks = home
                .Columns.Select(Read)
                .Select(other => other.Shown)
                .Where(mark => mark is not null)
                .Distinct()
                .ToList();
            read.AskedOthers = true;
            read.Borrowed = marks switch
            {
                [var only] => only,
                [] when home.CommaSeparated => '.',
                _ => decimalMark,
            };
        }

        return read.Borrowed;
    }

    private Readings Read(Column column) =>
        readings.TryGetValue(column, out var known) ? known : readings[column] = new Readings(column);

    private sealed record CodeList(IReadOnlyList<string> Texts)
    {
        public double[] Numbers { get; } = [.. Texts.Select(code => NumberText.Parse(code).Point)];
    }
}
