using GpuCea.Input.Expressions;
using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using static GpuCea.Input.Keys.Shapes;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [[data.join]] and of a cost's log, and those that say how any file is read.</summary>
internal static class FileKeys
{
    // A stored analysis is meant to be shared, so it names its files without their folders.
    public static Shape<string> FilePath { get; } =
        new(() => """ "type": "string" """, ReadPath, path => path == "" ? null : Setting(Path.GetFileName(path)));

    private static readonly Shape<char> DecimalMark = new(
        Choice(".", ",").Schema,
        (section, key) =>
            Name.Read(section, key) is [var mark and ('.' or ',')]
                ? mark
                : throw section.Error(key, "must be \".\" or \",\"."),
        mark => Setting($"{mark}")
    );

    public static KeyTable<JoinSpec> Join { get; } =
        new KeyTable<JoinSpec>("[[data.join]]", new JoinSpec())
            .WithFile()
            .WithFormat()
            .WithRows()
            .WithPivot()
            .Add(
                "id",
                Columns,
                Affects.Cells,
                join => join.Id,
                (join, value) => join with { Id = value },
                "Its column of ids.",
                usual: "as in the first file"
            )
            .Add(
                "time",
                Name,
                Affects.Cells,
                join => join.Time,
                (join, value) => join with { Time = value },
                "Its column of visits. A file without one has a row per person.",
                usual: "as in the first file"
            )
            .Add(
                "visit",
                Name,
                Affects.Cells,
                join => join.Visit,
                (join, value) => join with { Visit = value },
                "In place of `time`: the one visit that all its rows are of."
            )
            .Add(
                "skip",
                Names,
                Affects.Cells,
                join => join.Skip,
                (join, value) => join with { Skip = value },
                "Columns to leave out, such as one whose name another file uses too."
            );

    public static KeyTable<LogSpec> Log { get; } =
        new KeyTable<LogSpec>("[cost.log]", new LogSpec())
            .WithFile()
            .WithFormat()
            .WithRows()
            .Add(
                "id",
                Columns,
                Affects.Cells,
                log => log.Id,
                (log, value) => log with { Id = value },
                "Its column of ids.",
                usual: "as in the first file"
            )
            .Add(
                "date",
                Name,
                Affects.Cells,
                log => log.Date,
                (log, value) => log with { Date = value },
                "The column of the day on which the whole row falls."
            )
            .Add(
                "from",
                Name,
                Affects.Cells,
                log => log.From,
                (log, value) => log with { From = value },
                "In place of `date`: the first day of a spell, on each day of which the row falls."
            )
            .Add(
                "to",
                Name,
                Affects.Cells,
                log => log.To,
                (log, value) => log with { To = value },
                "Its last day, which counts too. A blank has not ended."
            )
            .Add(
                "quantity",
                Name,
                Affects.Cells,
                log => log.Quantity,
                (log, value) => log with { Quantity = value },
                "The units of a row, or of a day of a spell: a column, or an expression such as `\"left - came\"`.",
                usual: "1"
            )
            .Add(
                "code",
                Name,
                Affects.Cells,
                log => log.Code,
                (log, value) => log with { Code = value },
                "The column of codes to look up in the price list."
            )
            .Add(
                "amount",
                Name,
                Affects.Cells,
                log => log.Amount,
                (log, value) => log with { Amount = value },
                "In place of `code`: the column of what one unit cost. With neither, the item's own price serves."
            )
            .Add(
                "lookback",
                Positive,
                Affects.Cells,
                log => log.Lookback,
                (log, value) => log with { Lookback = value },
                "The months before `start` that make up baseline. Without it the item has no baseline."
            )
            .Add(
                "until",
                Columns,
                Affects.Cells,
                log => log.Until,
                (log, value) => log with { Until = value },
                "When the log stops covering a person: a column of the trial's, a date for everyone, or the earliest "
                    + "of several."
            );

    public static KeyTable<T> WithFile<T>(this KeyTable<T> keys, Func<T, Analysis, bool>? isFree = null)
        where T : FileSpec =>
        keys.Add(
            "file",
            FilePath,
            Affects.Cells,
            spec => spec.File,
            (spec, value) => spec with { File = value },
            "The file, relative to the analysis file. Leave it out for another `sheet` of the first file.",
            isFree: isFree
        );

    public static KeyTable<T> WithFormat<T>(this KeyTable<T> keys, Func<T, Analysis, bool>? isFree = null)
        where T : FileSpec =>
        keys.Add(
                "sheet",
                Name,
                Affects.Cells,
                spec => spec.Sheet,
                (spec, value) => spec with { Sheet = value },
                "The workbook's sheet. Needed only if several have the analysis's columns.",
                usual: "found",
                isFree: isFree
            )
            .Add(
                "decimal",
                DecimalMark,
                Affects.Cells,
                spec => spec.Decimal,
                (spec, value) => spec with { Decimal = value },
                "`\".\"` or `\",\"`. Needed only if the file's numbers do not show it.",
                usual: "found",
                isFree: isFree
            )
            .Add(
                "encoding",
                Name.Unless(EncodingFault),
                Affects.Cells,
                spec => spec.Encoding,
                (spec, value) => spec with { Encoding = value },
                "The code page of a file that is not Unicode: `\"windows-1250\"`, `\"shift_jis\"`.",
                usual: "found",
                isFree: isFree
            );

    public static KeyTable<T> WithRows<T>(this KeyTable<T> keys)
        where T : RowsSpec =>
        keys.Add(
                "dates",
                Columns.Unless(DateStyle.Fault),
                Affects.Cells,
                spec => spec.Dates,
                (spec, value) => spec with { Dates = value },
                "How its dates are written, where they do not show it: `day-first` or `month-first`; `excel`, `stata` or "
                    + "`spss`; `swapped` or `unswapped`.",
                usual: "found"
            )
            .Add(
                "where",
                Name.Unless(Grammar.Fault),
                Affects.Cells,
                spec => spec.Where,
                (spec, value) => spec with { Where = value },
                "An expression that picks the rows to read: `\"setting = 'GP'\"`, `\"missing(DTYPE)\"`.",
                usual: "every row"
            );

    public static KeyTable<T> WithPivot<T>(this KeyTable<T> keys)
        where T : RecordsSpec =>
        keys.Add(
                "names_from",
                Name,
                Affects.Cells,
                spec => spec.NamesFrom,
                (spec, value) => spec with { NamesFrom = value },
                "A column whose values each become a column, such as CDISC's `PARAMCD`."
            )
            .Add(
                "values_from",
                Columns,
                Affects.Cells,
                spec => spec.ValuesFrom,
                (spec, value) => spec with { ValuesFrom = value },
                "The column that those hold, such as `AVAL`. With several, each new column is called `COLUMN_NAME`."
            );

    private static string ReadPath(Section section, string key)
    {
        // A path keeps its spaces, which a name would not.
        Name.Read(section, key);
        return Paths.Resolve(section[key]!.ToString().Trim(), section.Folder);
    }

    private static string? EncodingFault(string name) =>
        EncodedText.Named(name) is not null
            ? null
            : $"\"{name}\" is not known. Use a name such as windows-1252, windows-1250, macintosh or shift_jis.";
}
