using GpuCea.Documents;

namespace GpuCea.Phrasing;

/// <summary>
/// The one name of each result, for a row or a column. Scripts that read the workbook depend on them.
/// </summary>
internal sealed class Headings(Units units)
{
    public const string LifeYears = "Life-years";
    public const string Probability = "Probability of being cost-effective";

    public Entry Cost => InMoney("Cost");

    public Entry Benefit => units.Benefits;

    public Entry Icer => InMoney("ICER");

    public Entry NetBenefitAt(double threshold) => $"Net benefit at {units.Money(threshold)}";

    public Entry ChanceAt(double threshold) => InPercent($"Cost-effective at {units.Money(threshold)}");

    public Entry InMoney(string name) => new(name) { Unit = units.InBrackets };

    public static string Visit(double? month) => month is { } at ? $"Month {Units.Plain(at)}" : "Once";

    public static Entry InPercent(string name) => new(name) { Unit = ", %" };
}
