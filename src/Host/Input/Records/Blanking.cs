using GpuCea.Input.Tables;
using static System.FormattableString;

namespace GpuCea.Input.Records;

/// <summary>Accounts for the values that codes and labels made missing, so that none is lost unseen.</summary>
internal static class Blanking
{
    // A code this share of the range beyond a column's values could be one of them: 9, among counts of up to 8.
    private const double Margin = 0.25;

    /// <summary>One line for each code in each column, and a warning wherever a true value may have gone.</summary>
    public static List<ChangedCell> Account(Values values, IEnumerable<Column> columns, List<Finding> findings)
    {
        var (table, lines) = (values.Table, new List<ChangedCell>());
        foreach (var column in columns)
        {
            if (column.IsReadByLabels)
            {
                findings.Add(
                    Codes.NumbersInLabels.At(
                        table.Place(column),
                        "its value labels are numbers, which are read in place of their codes."
                    )
                );
            }

            for (var entry = 1; entry < column.Entries.Count; entry++)
            {
                var cell = column.Entries[entry];
                if (cell.Excuse is null && (cell.IsMissing || !values.IsMissing(column, entry, coded: true)))
                {
                    findings.AddRange(KeptDespiteLabel(values.Table, column, entry));
                    continue;
                }

                var count = column.CountOf(entry);
                var cells = Spelling.Count(count, "cell");
                var code =
                    cell.IsLabelled ? Invariant($"{cell.Number} ({cell})")
                    : cell.TextLabel is { } label ? $"{cell} ({label})"
                    : cell.ToString();
                var rule = cell.Excuse switch
                {
                    Excuse.Label => "missing label",
                    Excuse.UserMissing => "user-missing value",
                    _ => "missing code",
                };
                var first = table.Place(column.FirstRowOf(entry), column);
                lines.Add(new ChangedCell(first, "", null, code, "", $"{rule} blanked {cells}") { Cells = count });
                var lost = $"{code} is read as missing in {cells}";
                if (Doubt(values, column, entry, lost) is { } doubt)
                {
                    findings.Add(doubt);
                }
            }
        }

        return lines;
    }

    /// <summary>Whether a code could be a true value beside these.</summary>
    public static bool LiesAmong(double code, IEnumerable<double> ordinary)
    {
        List<double> values = [.. ordinary.Where(value => !double.IsNaN(value))];
        return values.Count > 0
            && code >= values.Min()
            && code <= values.Max() + Margin * (values.Max() - values.Min());
    }

    // A text is not blanked by its label, since an expression or a gate may look for W, labelled "Withdrew".
    private static IEnumerable<Finding> KeptDespiteLabel(Table table, Column column, int entry)
    {
        if (column.Entries[entry] is not { IsMissing: false, TextLabel: { } label } cell || !Labels.MeanMissing(label))
        {
            return [];
        }

        var (key, code) = (TomlText.MissingIn(column.Name), TomlText.Quoted(cell.ToString()));
        var doubt =
            $"{cell} (labelled \"{label}\"; {Spelling.Count(column.CountOf(entry), "cell")}) is read as a real value. "
            + $"If it is a code for missing, add {key} = [{code}] under [data].";
        var place = table.Place(column.FirstRowOf(entry), column);
        return [Codes.PossibleMissingCode.At(place, doubt).SettledBy($"data.{key}+={code}")];
    }

    private static Finding? Doubt(Values values, Column column, int entry, string lost)
    {
        var cell = column.Entries[entry];
        var place = values.Table.Place(column.FirstRowOf(entry), column);
        if (cell.Excuse is Excuse.Label && !values.IsDeclared(column, entry))
        {
            var advice = Invariant(
                $"To confirm this, add {TomlText.MissingIn(column.Name)} = [{cell.Number}] under [data]."
            );
            return Codes
                .MissingByLabel.At(place, $"{lost}, as its label says. {advice}")
                .SettledBy(MissingCodes.Declaration(cell.Number, column.Name));
        }

        var isOfWholeFile = cell.Excuse is null && !values.IsOwnCode(column, entry);
        if (!isOfWholeFile || !LiesAmong(values.Stated(column, entry), values.Ordinary(column)))
        {
            return null;
        }

        const string Why =
            "by data.missing, although it lies among the column's ordinary values. "
            + "If they are true values, take the code out of data.missing; either way, give it as missing = [...] "
            + "under each outcome that uses it, or as missing_in.COLUMN = [...] under [data].";
        return Codes.CodeAmongValues.At(place, $"{lost}, {Why}").About("data.missing");
    }
}
