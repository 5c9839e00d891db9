using System.Globalization;

namespace GpuCea.Input.Tables;

/// <summary>A column of the data file. Each distinct entry is kept, and interpreted, once.</summary>
internal sealed class Column(string name)
{
    private readonly List<Entry> entries = [Entry.Blank];
    private readonly List<int> codes = [];
    private Dictionary<string, int> texts = new() { [""] = 0 };
    private Dictionary<double, int> numbers = [];
    private Dictionary<string, int> reasons = [];

    // By entry, the cells of the user's file, where one of those stands on several rows.
    private List<int>? counts;

    public string Name { get; } = name;

    /// <summary>Its variable label, in a format that has them; else null.</summary>
    public string? Caption
    {
        get => field ?? (From?.Column is { } source && source.Name == Name ? source.Caption : null);
        init => field = Spelling.Tidy(value ?? "") is not "" and var label ? label : null;
    }

    /// <summary>The distinct entries in the order of their first rows, after the blank one.</summary>
    public IReadOnlyList<Entry> Entries => entries;

    /// <summary>Its value labels are other numbers than their codes, and have taken their place.</summary>
    public bool IsReadByLabels { get; private set; }

    /// <summary>Null where its table is the file that holds it.</summary>
    public Provenance? From { get; private set; }

    /// <summary>A row's index into <see cref="Entries"/>.</summary>
    public int this[int row] => codes[row];

    /// <summary>By entry, how many rows hold it.</summary>
    public int[] Counts()
    {
        var rows = new int[entries.Count];
        codes.ForEach(entry => rows[entry]++);
        return rows;
    }

    /// <summary>Some of another column's cells. It has only the entries that those hold.</summary>
    public static Column Taken(string name, Provenance from)
    {
        var source = from.Column;
        var column = new Column(name)
        {
            From = from,
            IsReadByLabels = source.IsReadByLabels,
            counts = [0],
        };
        var (codeOf, isCounted) = (new int[source.entries.Count], new bool[source.codes.Count]);
        column.codes.Capacity = from.Rows.Length;
        foreach (var row in from.Rows)
        {
            var entry = row < 0 ? 0 : source[row];
            if (entry > 0 && codeOf[entry] == 0)
            {
                codeOf[entry] = column.entries.Count;
                column.entries.Add(source.entries[entry]);
                column.counts.Add(0);
            }

            column.codes.Add(codeOf[entry]);
            if (row >= 0 && !isCounted[row])
            {
                isCounted[row] = true;
                column.counts[codeOf[entry]]++;
            }
        }

        return column;
    }

    /// <summary>A column of cells that were worked out, or gathered from several files.</summary>
    public static Column Of(string name, int rows, Func<int, Entry> cell, Provenance? from)
    {
        var column = new Column(name) { From = from };
        var codeOf = new Dictionary<Entry, int> { [Entry.Blank] = 0 };
        for (var row = 0; row < rows; row++)
        {
            var entry = cell(row);
            if (codeOf.TryAdd(entry, column.entries.Count))
            {
                column.entries.Add(entry);
            }

            column.codes.Add(codeOf[entry]);
        }

        return column;
    }

    public Entry At(int row) => entries[codes[row]];

    public int FirstRowOf(int entry) => codes.IndexOf(entry);

    public int CountOf(int entry) =>
        counts?[entry] ?? System.Runtime.InteropServices.CollectionsMarshal.AsSpan(codes).Count(entry);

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

    /// <summary>Adds a missing cell whose label says why it is missing.</summary>
    public void AddUserMissing(string label)
    {
        var (reason, code) = (Spelling.Tidy(label), 0);
        if (reason != "" && !reasons.TryGetValue(reason, out code))
        {
            reasons[reason] = code = entries.Count;
            entries.Add(new Entry(reason) { Excuse = Excuse.UserMissing });
        }

        codes.Add(code);
    }

    /// <summary>Adds a cell of a typed format.</summary>
    public void AddValue(object? value)
    {
        switch (value)
        {
            case double or int or short or sbyte or byte or ushort or uint or bool:
            case long and > -(1L << 53) and < 1L << 53:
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
        value is DateTime date
            ? date.ToString(Dates.Format, CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>
    /// Gives stored numbers their value labels, and excuses the entries that the file says are missing.
    /// </summary>
    public void Label(IReadOnlyDictionary<double, string> labels, Predicate<Entry>? isUserMissing = null)
    {
        for (var code = 1; code < entries.Count; code++)
        {
            var entry = entries[code];
            var label =
                entry.IsStoredNumber && labels.TryGetValue(entry.Number, out var text) ? Spelling.Tidy(text) : "";
            Excuse? excuse =
                isUserMissing?.Invoke(entry) == true ? Excuse.UserMissing
                : label != "" && Labels.MeanMissing(label) ? Excuse.Label
                : null;
            if (label != "" || excuse is not null)
            {
                entries[code] = entry with { Text = label == "" ? entry.Text : label, Excuse = excuse };
            }
        }

        // Stata's encode numbers "0", "1", "10", "2" from 1, and keeps the true values as labels.
        var present = entries.FindAll(entry => !entry.IsMissing);
        IsReadByLabels =
            present.TrueForAll(entry => entry.IsLabelled && NumberText.IsNumber(entry.Text!))
            && present.Exists(entry => NumberText.Parse(entry.Text!).Point != entry.Number);
        for (var code = 1; IsReadByLabels && code < entries.Count; code++)
        {
            entries[code] = entries[code].IsMissing ? entries[code] : new Entry(entries[code].Text);
        }
    }

    /// <summary>Gives texts their value labels, as far as those are safe to use.</summary>
    public void LabelTexts(IReadOnlyDictionary<string, string> labels)
    {
        if (labels.Count == 0)
        {
            return;
        }

        var safe = Labels.Safe([.. entries.Skip(1).Select(entry => entry.ToString())], labels);
        for (var code = 1; code < entries.Count; code++)
        {
            entries[code] = entries[code] with { TextLabel = safe.GetValueOrDefault(entries[code].ToString()) };
        }
    }

    /// <summary>Frees what only adding needs.</summary>
    public void Close() => (texts, numbers, reasons) = ([], [], []);
}
