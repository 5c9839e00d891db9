using System.Globalization;

namespace GpuCea.Input.Tables;

/// <summary>What a cell holds: text, a number that the format stores as one, or a number with its label.</summary>
internal sealed record Entry(string? Text, double Number = double.NaN)
{
    public static readonly Entry Blank = new("");

    public bool IsStoredNumber => !double.IsNaN(Number);

    /// <summary>Blank, or one of the spellings that R, Stata and Excel give a missing value.</summary>
    public bool IsMissing => !IsStoredNumber && (Text is "" or "." or ['.', >= 'a' and <= 'z']
        || (Text!.Length <= 4 && Text.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "NAN"));

    public override string ToString() => Text ?? Number.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A column of the data file. Each distinct entry is kept, and interpreted, once.</summary>
internal sealed class Column(string name)
{
    private readonly List<Entry> entries = [Entry.Blank];
    private readonly List<int> codes = [];
    private Dictionary<string, int> texts = new() { [""] = 0 };
    private Dictionary<double, int> numbers = [];

    public string Name { get; } = name;

    /// <summary>The distinct entries in the order of their first rows, after the blank one.</summary>
    public IReadOnlyList<Entry> Entries => entries;

    /// <summary>A row's index into <see cref="Entries"/>.</summary>
    public int this[int row] => codes[row];

    public int FirstRowOf(int entry) => codes.IndexOf(entry);

    public int CountOf(int entry) => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(codes).Count(entry);

    public void Add(string text)
    {
        if (!texts.TryGetValue(text, out var code))
        {
            var tidy = Spelling.Tidy(text);
            if (!texts.TryGetValue(tidy, out code))
            {
                texts[tidy] = code = entries.Count;
                entries.Add(new Entry(tidy));
            }

            texts[text] = code;
        }

        codes.Add(code);
    }

    public void Add(double number)
    {
        var code = 0;
        if (!double.IsNaN(number) && !numbers.TryGetValue(number, out code))
        {
            numbers[number] = code = entries.Count;
            entries.Add(new Entry(null, number + 0.0));
        }

        codes.Add(code);
    }

    /// <summary>Adds a cell of a typed format.</summary>
    public void AddValue(object? value)
    {
        switch (value)
        {
            case double or int or short or sbyte or byte or ushort or uint or bool or long and > -(1L << 53) and < 1L << 53:
                Add(Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case float or decimal:
                // By way of its shortest digits, so that a single-precision 0.866 is the 0.866 that was typed.
                Add(double.Parse(TextOf(value), CultureInfo.InvariantCulture));
                break;
            default:
                Add(TextOf(value));
                break;
        }
    }

    public static string TextOf(object? value) =>
        value is DateTime date ? date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Gives stored numbers their value labels.</summary>
    public void Label(IReadOnlyDictionary<double, string> labels)
    {
        foreach (var (number, code) in numbers)
        {
            if (labels.TryGetValue(number, out var label) && Spelling.Tidy(label) is not "" and var tidy)
            {
                entries[code] = new Entry(tidy, number);
            }
        }
    }

    /// <summary>Frees what only adding needs.</summary>
    public void Close() => (texts, numbers) = ([], []);
}
