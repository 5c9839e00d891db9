using GpuCea.Models.ValueSets;
using static GpuCea.Tests.Properties.RandomTrial;

namespace GpuCea.Tests.Properties;

/// <summary>
/// One person's totals, worked out slowly from the manual's definitions and the records as they were generated: time is
/// walked through a tick at a time. It shares nothing with the product but the value set and the values that were
/// imputed.
/// </summary>
/// <param name="trial">The records.</param>
/// <param name="question">What is asked.</param>
/// <param name="person">Whose totals.</param>
/// <param name="imputed">The value under missing at random of an outcome at a month, a cost's in money.</param>
internal sealed class Reckoning(
    RandomTrial trial,
    RandomQuestion question,
    Participant person,
    Func<string, double, double> imputed
)
{
    private const double UkFloor = -0.594;

    private readonly double death = double.IsNaN(person.Died) ? double.PositiveInfinity : person.Died;
    private readonly double end = question.Horizon ?? trial.Months[^1];

    public double Cost =>
        Counted.Sum(item =>
            item.Months.Length == 0 ? OneOff(item) : OverLife(question.CostRate, month => MonthlyCost(item, month))
        );

    public double BaselineCost => Counted.Where(item => item.Months.Contains(0)).Sum(item => Answer(item, 0, 1));

    public double Benefit =>
        !question.CountsScore ? OverLife(question.QalyRate, Curve) / 12
        : question.Summary == "area" ? OverLife(question.QalyRate, CurveOfScore) / 12
        : question.Summary == "sum" ? OverLife(question.QalyRate, MonthlyScore)
        : ScoreAt(trial.Months.Last(month => month <= end));

    public double BaselineBenefit => question.CountsScore ? ScoreAt(0) : UtilityAt(0);

    public double LifeYears => OverLife(question.QalyRate, _ => 1) / 12;

    private IEnumerable<Item> Counted => trial.Items.Where(item => !question.Excluded.Contains(item.Name));

    // The middle of a tick is exact for anything that is straight within it.
    private double OverLife(double rate, Func<double, double> height)
    {
        var sum = 0.0;
        for (var month = Tick / 2; month < Math.Min(end, death); month += Tick)
        {
            sum += Tick * height(month) / Math.Pow(1 + rate, Math.Floor(month / 12));
        }

        return sum;
    }

    private double OneOff(Item item) =>
        double.IsNaN(person[item.Name, 0]) ? Shifted(item.Name, imputed(item.Name, 0), 1, 1, 0) : person[item.Name, 0];

    private double MonthlyCost(Item item, double month)
    {
        if (month > item.Months[^1])
        {
            return 0;
        }

        var (start, visit) = (
            item.Months.LastOrDefault(asked => asked < month),
            item.Months.First(asked => asked > month)
        );
        var (length, lived) = (visit - start, Math.Min(visit, death) - start);
        var recall = item.Recall ?? length;
        var multiplier = Math.Min(length / recall, Math.Max(1, lived / recall));

        // What is added to a survivor's answer is worth length / recall of itself. The dead get that for the share of
        // the period lived.
        var shareOfAdd = lived / recall / multiplier;
        return Answer(item, visit, shareOfAdd) * multiplier / lived;
    }

    private double Answer(Item item, double visit, double shareOfAdd) =>
        !double.IsNaN(person[item.Name, visit]) ? item.Factor * item.Price * person[item.Name, visit]
        : visit == 0 ? imputed(item.Name, 0)
        : Shifted(item.Name, imputed(item.Name, visit), 1, shareOfAdd, 0);

    private double Curve(double month)
    {
        if (month > trial.UtilityMonths[^1])
        {
            return 0;
        }

        return Joined(trial.UtilityMonths.Where(visit => IsAlive(visit, UtilityCells(visit))), UtilityAt, month);
    }

    private double CurveOfScore(double month) =>
        Joined(trial.Months.Where(visit => IsAlive(visit, person[Score, visit])), ScoreAt, month);

    private double Joined(IEnumerable<double> visits, Func<double, double> valueAt, double month)
    {
        List<(double Month, double Value)> points =
        [
            .. visits.Select(visit => (person.Completed[visit], valueAt(visit))),
        ];
        points.Add((death, question.Carries ? points[^1].Value : 0));
        var (from, to) = (points.Last(point => point.Month < month), points.First(point => point.Month > month));
        return from.Value + (to.Value - from.Value) * (month - from.Month) / (to.Month - from.Month);
    }

    private double MonthlyScore(double month)
    {
        var (start, visit) = (trial.Months.Last(asked => asked < month), trial.Months.First(asked => asked > month));
        var lived = Math.Min(visit, death) - start;
        var total = double.IsNaN(person[Score, visit])
            ? Shifted(Score, imputed(Score, visit), 1, lived / (visit - start), double.NegativeInfinity)
            : person[Score, visit];
        return total / lived;
    }

    private double[] UtilityCells(double visit) =>
        [.. (trial.HasAnswers ? Dimensions : [Utility]).Select(column => person[column, visit])];

    // A score that was recorded for a visit after the death is on an early form. A blank on one is a skipped question.
    private bool IsAlive(double visit, params double[] cells) =>
        visit == 0
        || visit < death
        || cells.Any(cell => !double.IsNaN(cell))
        || (
            person.Completed[visit] < death
            && person.Cells.Any(cell => cell.Key.Month == visit && !double.IsNaN(cell.Value))
        );

    private double UtilityAt(double visit)
    {
        var cells = UtilityCells(visit);
        var blank = (double)cells.Count(double.IsNaN) / cells.Length;
        return blank > 0
            ? visit == 0
                ? imputed(Utility, 0)
                : Shifted(Utility, imputed(Utility, visit), blank, blank, UkFloor, 1)
            : trial.HasAnswers
                ? BuiltInValueSets.Named("uk-3l")!.For(_ => "").Value(Array.ConvertAll(cells, level => (int)level))
                : cells[0];
    }

    private double ScoreAt(double visit) =>
        !IsAlive(visit, person[Score, visit]) ? 0
        : !double.IsNaN(person[Score, visit]) ? person[Score, visit]
        : visit == 0 ? imputed(Score, 0)
        : Shifted(Score, imputed(Score, visit), 1, 1, double.NegativeInfinity);

    private double Shifted(
        string outcome,
        double value,
        double shareOfFactor,
        double shareOfAdd,
        double lowest,
        double highest = double.PositiveInfinity
    )
    {
        if (
            question.Shifts.SingleOrDefault(shift => shift.Outcome == outcome && shift.Arm == person.Arm) is not { } own
        )
        {
            return value;
        }

        var moved = value + shareOfFactor * (own.Factor - 1) * Math.Abs(value) + shareOfAdd * own.Add;
        return Math.Clamp(moved, Math.Min(lowest, value), Math.Max(highest, value));
    }
}
