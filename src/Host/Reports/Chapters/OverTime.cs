using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Chapters;

/// <summary>Each arm's utility, and its costs so far, from visit to visit.</summary>
internal static class OverTime
{
    private const int MostTicks = 9;

    // The arms' markers stand this many pixels apart, so that their intervals can be told apart.
    private const double Apart = 7;

    public static Picture Benefit(Evaluation evaluation)
    {
        var (outcome, trial) = (evaluation.Benefit, evaluation.Trial);
        var name = outcome is UtilitySpec ? "utility" : evaluation.Label(outcome);
        var figure = new Figure("utility", $"Mean {name} over time.", Figure.HalfWidth)
        {
            Note =
                $"Bars are 95% credible intervals{evaluation.Imputed}. {(trial.Died is null ? "" : "The dead count as 0. ")}"
                + "The means are unadjusted and undiscounted.",
        };
        double[] months = [.. trial.MonthsOf(outcome).Select(month => month!.Value)];
        List<ByArm> means = [.. months.Select((_, visit) => evaluation.Breakdown.ValueOf(outcome, visit))];
        Draw(figure, evaluation.Arms, months, means, $"Mean {name}", fromZero: false);
        return figure.ToPicture();
    }

    public static Picture Costs(Evaluation evaluation)
    {
        var parts = evaluation.Breakdown;
        var figure = new Figure("costs", "Mean cumulative cost per person over time.", Figure.HalfWidth)
        {
            Note = Wording.Sentences(
                $"Bars are 95% credible intervals{evaluation.Imputed}. The means are unadjusted and {evaluation.Basis.OfCosts}.",
                evaluation.Items.Exists(item => item.Once) ? "What was recorded once falls at baseline." : ""
            ),
        };
        double[] months = [.. parts.Months.Select(month => month + evaluation.Trial.Months[0])];
        Draw(
            figure,
            evaluation.Arms,
            months,
            [.. parts.Months.Select(parts.CostUntil)],
            $"Cumulative cost{evaluation.Units.InBrackets}",
            fromZero: true
        );
        return figure.ToPicture();
    }

    private static void Draw(
        Figure figure,
        List<string> arms,
        double[] months,
        List<ByArm> means,
        string title,
        bool fromZero
    )
    {
        figure.Legend(arms.Select((arm, a) => Key.Series(arm, a)));
        var ends = means
            .SelectMany(visit => visit.Means)
            .SelectMany(mean => new[] { mean.Lower, mean.Mean, mean.Upper });
        var panel = Panel.In(
            figure,
            figure.Extend(270),
            Across(months),
            Scale.Around(fromZero ? ends.Append(0) : ends),
            "Month",
            title
        );
        var perPixel = (panel.XScale.Max - panel.XScale.Min) / panel.Area.Width;
        for (var arm = 0; arm < arms.Count; arm++)
        {
            var (ink, offset) = (Ink.Series(arm), Apart * perPixel * (arm - (arms.Count - 1) / 2.0));
            var places = Array.ConvertAll(months, month => month + offset);
            List<Interval> own = [.. means.Select(visit => visit.Means[arm])];
            panel.Curve(places, own.ConvertAll(mean => mean.Mean), ink);
            foreach (var (place, mean) in places.Zip(own))
            {
                panel.Segment(place, mean.Lower, place, mean.Upper, new Ink(ink.Colour, 1.2));
                figure.Marker(panel.X(place), panel.Y(mean.Mean), ink.Colour, arm, 4);
            }
        }
    }

    // The visits themselves are the ticks, unless they would crowd.
    private static Scale Across(double[] months)
    {
        var round = Scale.Of(months[0], months[^1]).Padded(0.06);
        var closest = months
            .Zip(months.Skip(1), (first, next) => next - first)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        var hasRoom = months.Length <= MostTicks && closest > (round.Max - round.Min) / 20;
        return hasRoom
            ? round with
            {
                Ticks = [.. months.Select(month => new Tick(month, Units.Plain(month)))],
            }
            : round;
    }
}
