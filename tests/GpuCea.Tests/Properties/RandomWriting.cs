using static GpuCea.Tests.Properties.RandomTrial;

namespace GpuCea.Tests.Properties;

/// <summary>
/// The ways in which a trial's file may say the same thing: answers from 0, deaths as days with a status, ranges, running
/// totals, and zeros on forms that nobody filled in. The seed picks among them.
/// </summary>
internal sealed class RandomWriting(RandomTrial trial, int seed)
{
    private const string Care = "care";
    private const double DaysInAMonth = 30.4375;

    public static IEnumerable<string> Headers => ["status", "returned"];

    public string DataKeys =>
        (HasStatus ? "died_in = 'days'\ndied_if = 'status = 2'\n" : "") + (HasRanges ? "ranges = 'middle'" : "");

    public string UtilityKeys => CountsFromZero ? "first_level = 0" : "";

    private bool CountsFromZero => trial.HasAnswers && seed % 2 == 1;

    private bool HasStatus => trial.HasDeaths && seed % 5 is 1 or 2;

    private bool HasRanges => seed % 7 < 3;

    private Item CareItem => trial.Items.First(item => item.Name == Care);

    private bool Runs => CareItem.Recall is null && seed % 4 > 0;

    private bool HasFlag => seed % 3 > (Runs ? 1 : 0);

    public string KeysOf(Item item) =>
        item.Name == Care
            ? (Runs ? "cumulative = 'after-baseline'\n" : "") + (HasFlag ? "form = 'returned'\n" : "")
            : "";

    /// <summary>A running total says nothing of one period once an earlier one is blank, so the person's own are blanked too.</summary>
    public void Prepare(Participant person)
    {
        foreach (
            var month in CareItem
                .Months.Where(month => Runs && !HasFlag && month > 0)
                .SkipWhile(month => !double.IsNaN(person[Care, month]))
        )
        {
            person.Cells.Remove((Care, month));
        }
    }

    public string Died(Participant person) =>
        Text(HasStatus ? DaysInAMonth * (double.IsNaN(person.Died) ? trial.Months[^1] : person.Died) : person.Died);

    public string Cell(Participant person, string column, double month)
    {
        var value = person[column, month];
        var isOwed = CareItem.Months.Contains(month) && !(person.Died <= month);
        return column switch
        {
            "status" => double.IsNaN(person.Died) ? "1" : "2",
            "returned" => double.IsNaN(person[Care, month]) ? "no" : "yes",
            "gp" when HasRanges && value > 0 && person.Id % 3 == 0 => $"{value - 1}-{value + 1}",
            Care when Runs && month > 0 && (!double.IsNaN(value) || (HasFlag && isOwed)) => Text(
                Math.Round(
                    CareItem
                        .Months.Where(own => own > 0 && own <= month)
                        .Select(own => person[Care, own])
                        .Where(double.IsFinite)
                        .Sum(),
                    2
                )
            ),
            Care when HasFlag && isOwed && double.IsNaN(value) => "0",
            _ => Text(CountsFromZero && Dimensions.Contains(column) ? value - 1 : value),
        };
    }
}
