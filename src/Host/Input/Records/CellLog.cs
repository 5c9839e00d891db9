namespace GpuCea.Input.Records;

/// <summary>Changes questions' answers, and lists each change for the user.</summary>
internal sealed class CellLog(Questionnaire questionnaire)
{
    public List<ChangedCell> Changes { get; } = [];

    public static void ForEachCell(Replies answers, Action<int, int> act)
    {
        for (var visit = 0; visit < answers.Values.Length; visit++)
        {
            for (var person = 0; person < answers.Values[visit].Length; person++)
            {
                act(visit, person);
            }
        }
    }

    /// <summary>Returns whether the cell was blank, and so is now 0.</summary>
    public bool Zero(Replies answers, int visit, int person, string rule)
    {
        var isBlank = double.IsNaN(answers.Values[visit][person]);
        if (isBlank)
        {
            Set(answers, visit, person, 0, rule);
        }

        return isBlank;
    }

    public void Set(Replies answers, int visit, int person, double value, string rule)
    {
        answers.Values[visit][person] = value;
        Changes.Add(
            Cell(answers, visit, person, double.IsNaN(value) ? "" : FormattableString.Invariant($"{value}"), rule)
        );
    }

    /// <summary>The line for a cell that is questioned, and stays as it was recorded.</summary>
    public ChangedCell Kept(Replies answers, int visit, int person, string rule)
    {
        var cell = Cell(answers, visit, person, "", rule);
        return cell with { Value = cell.Recorded };
    }

    public ChangedCell Cell(Replies answers, int visit, int person, string value, string rule)
    {
        var (row, column) = (questionnaire.Row(answers, visit, person), answers.ColumnAt(visit));
        return new ChangedCell(
            row is null ? questionnaire.Table.Place(column) : questionnaire.Table.Place(row.Value, column),
            questionnaire.Roster.Ids[person],
            answers.Visits.Count == 0 ? null : questionnaire.Roster.Months[answers.Visits[visit]],
            row is null ? "" : column.Entries[column[row.Value]].ToString(),
            value,
            rule
        );
    }
}
