using System.Text;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Fits;

/// <summary>A fit's results for a terminal 80 columns wide.</summary>
internal sealed class ResultsText
{
    private const int Columns = 80;

    private readonly StringBuilder text = new();

    /// <summary>Whole lines, the last of them on convergence. Warnings are left to the caller.</summary>
    public static string Of(Fit fit) => new ResultsText().Write(fit);

    /// <summary>Breaks a paragraph between words, and indents the lines after its first by two more.</summary>
    public static string Wrap(string paragraph, int indent = 0)
    {
        var lines = new StringBuilder().Append(' ', indent);
        var column = -1;
        foreach (var word in paragraph.Split(' ').Select(Printable))
        {
            if (column >= 0 && column + 1 + word.Length > Columns)
            {
                lines.AppendLine().Append(' ', indent + 1);
                column = indent + 1;
            }

            lines.Append(column < 0 ? "" : " ").Append(word);
            column = (column < 0 ? indent : column + 1) + word.Length;
        }

        return lines.AppendLine().ToString();
    }

    // A name from the data must not steer the terminal, and older consoles lack a true minus sign.
    private static string Printable(string text) => new(Array.ConvertAll(text.ToCharArray(), c => c is '−' or '–' ? '-'
                : char.IsControl(c) || c == '\u00A0' ? ' '
                : c));

    private string Write(Fit fit)
    {
        var (economics, results) = (fit.Analysis.Economics, CostEffectiveness.Of(fit));
        var units = new Units(economics);
        Line(
            $"Per person, {ResultWording.Basis(fit)}; {Wording.Model(fit.Analysis)}; {Wording.Assumption(fit.Analysis.Mnar)}."
        );
        if (Moved.Of(fit) is [_, ..] moved)
        {
            Line($"The assumption moved {ResultWording.Of(moved)}.");
        }

        text.AppendLine();
        Row("", "mean", "median", "95% interval");
        foreach (var (arm, graph) in results.Arms.Zip(fit.Model.Arms))
        {
            Line($"{fit.Analysis.Data.Arm} = {arm.Name} ({Units.Count(graph.People.Length, "person", "people")})");
            Row("cost", arm.Costs, units.MoneyIn);
            Row(units.Benefits, units.OwnScale(Interval.Of(arm.Qalys)), Units.Qalys);
            LifeYears(fit, arm.Name, Quantity.LifeYears);
        }

        foreach (var increment in results.Increments)
        {
            text.AppendLine();
            Line(Wording.Name(increment));
            Row("cost", increment.Costs(), units.MoneyIn);
            Row(units.Benefits, units.OwnScale(Interval.Of(increment.Qalys())), Units.Qalys);
            LifeYears(fit, increment.Arm.Name, Quantity.IncLifeYears);
            foreach (var threshold in economics.Thresholds)
            {
                Row($"net benefit at {units.Money(threshold)}", increment.NetBenefits(threshold), units.MoneyIn);
            }

            Line($"ICER: {units.Icer(increment)}", 2);
        }

        if (results.Arms.Count > 2)
        {
            text.AppendLine().AppendLine("Efficiency frontier, cheapest arm first");
            foreach (var place in EfficiencyFrontier.Of(results.Arms))
            {
                Line($"{place.Arm.Name}: {Wording.Standing(place, units)}", 2);
            }
        }

        text.AppendLine().AppendLine("Probability of being cost-effective");
        foreach (var decision in economics.Thresholds.Select(results.At))
        {
            var opening = $"at {units.Money(decision.Threshold)} per {units.Benefit}:";
            List<string> chances =
            [
                .. results.Arms.Select((arm, a) => $"{arm.Name} {Units.Chance(decision.Probabilities[a])}"),
            ];
            if ($"{opening} {string.Join(", ", chances)}" is { Length: <= Columns - 2 } together)
            {
                Line(together, 2);
            }
            else
            {
                Line(opening, 2);
                chances.ForEach(chance => Line(chance, 4));
            }
        }

        text.AppendLine();
        Line(ResultWording.Precision(fit, "Converged", "NOT CONVERGED"));
        return text.ToString();
    }

    private void Line(string paragraph, int indent = 0) => text.Append(Wrap(paragraph, indent));

    private void Row(string label, float[] draws, Func<Interval, Func<double, string>> formatIn)
    {
        var interval = Interval.Of(draws);
        Row(label, interval, formatIn(interval));
    }

    private void LifeYears(Fit fit, string arm, Quantity quantity)
    {
        if (
            fit.Estimates.Estimands.FirstOrDefault(estimand =>
                estimand.Name == new EstimandName(fit.Analysis.Economics.Estimand, arm, quantity)
            ) is
            { } years
        )
        {
            Row("life-years", Interval.Of(years.Draws), Units.Qalys);
        }
    }

    private void Row(string label, Interval interval, Func<double, string> format) =>
        Row(label, format(interval.Mean), format(interval.Median), Units.Range(interval, format));

    private void Row(string label, string mean, string median, string range) =>
        text.AppendLine(Printable($"  {label, -26} {mean, 11} {median, 11}   {range}"));
}
