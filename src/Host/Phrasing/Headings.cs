using GpuCea.Documents;

namespace GpuCea.Phrasing;

/// <summary>
/// The one name of each result, for a row or a column. Scripts that read the workbook depend on them.
/// </summary>
internal sealed class Headings(Units units)
{
    public const string LifeYears = "Life-years";
    public const string Probability = "Probability of being cost-effective";

    public static Entry OfVisits { get; } = new("Visit") { SheetText = "Month" };

    public Entry Cost => InMoney("Cost");

    public Entry Benefit =>
        units.Question.Effect is { } effect
            ? Entries.Column(effect, units.Labels) with
            {
                Text = units.Benefits,
            }
            : units.Benefits;

    public Entry Icer => InMoney("ICER");

    public Entry NetBenefitAt(double threshold) => $"Net benefit at {units.Money(threshold)}";

    public Entry ChanceAt(double threshold) => InPercent($"Cost-effective at {units.Money(threshold)}");

    /// <summary>Each arm, and then each difference from control.</summary>
    public List<Entry> ByArm(IReadOnlyList<string> arms)
    {
        List<Entry> own = [.. arms.Select(arm => Entries.Arm(arm, units.Labels))];
        Entry Difference(Entry arm) =>
            new(Wording.Minus(arm.Text, own[0].Text)) { SheetText = Wording.Minus(arm.SheetText!, own[0].SheetText!) };

        return [.. own, .. own.Skip(1).Select(Difference)];
    }

    public Entry InMoney(string name) => new(name) { Unit = units.InBrackets };

    public static string Visit(double? month) => month is { } at ? $"Month {Units.Plain(at)}" : "Once";

    public static Entry InPercent(string name) => new(name) { Unit = ", %" };
}
