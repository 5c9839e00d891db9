using GpuCea.Input;
using GpuCea.Input.Logs;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Inspection;

/// <summary>A trial's cells as its files have them, before any cleaning.</summary>
internal sealed class RecordedCells(Values values, Roster roster, LoggedItems logs)
{
    /// <summary>Each of an outcome's columns at a visit, with what the person has there: "gp_used = no". Of a log, each row.</summary>
    /// <param name="outcome">The outcome.</param>
    /// <param name="own">Its own visit.</param>
    /// <param name="month">That visit's month; null for what is recorded once.</param>
    /// <param name="person">The person.</param>
    public List<string> Of(OutcomeSpec outcome, int own, double? month, int person)
    {
        if (logs.Charges.TryGetValue(outcome.Name, out var charges))
        {
            return
            [
                .. charges
                    .Where(charge => charge.Person == person && charge.Visit == own)
                    .Select(charge => $"{charge}"),
            ];
        }

        int? visit = month is null ? null : roster.Months.ToList().IndexOf(month.Value);
        IEnumerable<IReadOnlyList<string>> questions =
        [
            outcome.Source.Form,
            .. outcome.Source.WithParts().Select(source => source.Gate),
            .. outcome.Source.Questions,
            .. (outcome as UtilitySpec)?.Dimensions ?? [],
        ];
        string Cell(IReadOnlyList<string> question)
        {
            var column = values.Table.Find(question[Math.Min(own, question.Count - 1)], outcome.Section);
            var cells = roster
                .RowsOfCell(visit, person, column, roster.Repeats(column))
                .Select(row => column.At(row).ToString());
            var text = string.Join(" + ", cells.Where(cell => cell != "").Select(Spelling.Shorten));
            var price = outcome
                .Source.Parts.FirstOrDefault(part => part.UnitCost != 1 && part.Source.Slots.Contains(question))
                ?.UnitCost;
            return text == ""
                ? $"{column.Name} is blank"
                : FormattableString.Invariant($"{column.Name} = {text}{(price is null ? "" : " at ")}{price}");
        }

        return [.. questions.Where(question => question.Count > 0).Select(Cell)];
    }
}
