using GpuCea.Documents;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Plots;
using GpuCea.Sweeps;

namespace GpuCea.Reports.Sweeps;

/// <summary>How far net benefit moves from the base case's when one thing is changed, the widest swing first.</summary>
internal static class Tornado
{
    public const string Name = "tornado";

    private const int MostBars = 18;
    private const double LabelWidth = 250,
        LineHeight = 13,
        BarHeight = 13;

    /// <summary>A figure for each arm but control; none where no scenario changes one thing.</summary>
    /// <param name="variations">The scenarios.</param>
    /// <param name="centre">The base case.</param>
    /// <param name="twin">The sweep's own results for it, which share their Monte Carlo error with the scenarios'.</param>
    public static IEnumerable<Picture> Of(Variations variations, AnalysisResults centre, AnalysisResults twin)
    {
        var threshold = centre.Question.Thresholds[0];
        foreach (var contrast in centre.Contrasts)
        {
            var pair = new ArmPair(contrast.ArmName, centre.Arms[0], centre.Units.Labels);
            var swings = Swings(variations, pair, threshold, NetBenefit(new(twin, contrast.Arm), threshold));
            if (swings.Count > 0)
            {
                yield return Draw(contrast, threshold, swings).ToPicture();
            }
        }
    }

    private static double NetBenefit(Contrast contrast, double threshold) =>
        threshold * contrast.GainInterval.Mean - contrast.CostInterval.Mean;

    private static List<Swing> Swings(Variations variations, ArmPair pair, double threshold, double centre)
    {
        var swings =
            from result in variations.Scenarios.Finished
            where result.Fit.Converged && !result.Scenario.IsAverage && !result.Numbers!.MovedNothing
            let place = PlaceOf(result, variations)
            where place is not null && pair.In(result) is not null
            group new End(place.Value.Value, NetBenefit(pair.In(result)!, threshold) - centre) by place
                .Value
                .Title into ends
            select new Swing(ends.Key, ends.MinBy(end => end.Change)!, ends.MaxBy(end => end.Change)!);
        return [.. swings.Where(swing => swing.Width > 0).OrderByDescending(swing => swing.Width)];
    }

    // Scenarios that give one number different values share a bar. One that changes more has none, as where a
    // shift takes the place of the base case's own assumption.
    private static (string Title, string Value)? PlaceOf(ScenarioResult result, Variations variations)
    {
        var scenarios = variations.Scenarios;
        var all = variations.Of(result);
        var question = result.Scenario.Analysis.Economics;
        if (
            all.Count == 0
            || (variations.ReplacesAssumption(result) && result.Scenario.Analysis.Mnar is Shift)
            || all.Exists(key => key.Path is "economics.effect" or "economics.thresholds" or "economics.better")
        )
        {
            return null;
        }

        if (
            all.TrueForAll(key => key.Path.StartsWith("economics.discount_", StringComparison.Ordinal))
            && question.DiscountCosts == question.DiscountQalys
        )
        {
            return ("Discount rate", $"{Units.Plain(100 * question.DiscountCosts)}%");
        }

        var keys = all.Count == 1 ? all : all.FindAll(key => !key.IsOfKind && !key.IsIdleShift);
        var wording = keys is [var only]
            ? new KeyWording(only.Path, scenarios.Labels, all.Select(key => key.Path))
            : null;
        var isShared =
            scenarios.IsOnGrid(result)
            || keys.TrueForAll(key => key.Path.EndsWith(".price_factor", StringComparison.Ordinal));
        return keys is [{ Value: NumberSetting number }] && isShared ? (wording!.Title, wording.Value(number.Value))
            : scenarios.IsOnGrid(result) && keys.Count > 1 ? null
            : (Wording.Capitalised(scenarios.Label(result)), "");
    }

    private static Figure Draw(Contrast contrast, double threshold, List<Swing> all)
    {
        var (units, centre) = (contrast.Results.Units, NetBenefit(contrast, threshold));
        var swings = all[..Math.Min(all.Count, MostBars)];
        var caption =
            $"Tornado diagram: net benefit of {contrast.Name} at {units.Money(threshold)} per {units.Benefit}.";
        var figure = new Figure(Figure.Numbered(Name, contrast.Arm - 1), caption, Figure.PageWidth);
        var lettering = new Lettering("end", 11.5) { MaxWidth = LabelWidth - 8 };
        var lines = swings.ConvertAll(swing => lettering.Wrapped(swing.Title, lettering.MaxWidth));
        double HeightOf(List<string> label) => 8 + LineHeight * label.Count;

        var top = figure.Extend(22).Bottom;
        var area = figure.Extend(lines.Sum(HeightOf)).Inset(LabelWidth, 0, 20, 0);
        var panel = new Panel(figure, area, ScaleOf(swings, centre), Scale.Bare(0, 1));
        figure.Extend(44);
        panel.DrawAxes();
        figure.Text(area.Left + area.Width / 2, area.Bottom + 35, units.IncrementalNetBenefit, new("middle", 12.5));
        figure.Text(
            panel.X(centre),
            top - 6,
            $"Base case, {contrast.NetBenefit(threshold)!.Text}",
            new("middle", 11.5)
        );
        if (panel.XScale.Contains(0))
        {
            panel.Vertical(0, Ink.Threshold);
        }

        foreach (var (swing, label) in swings.Zip(lines))
        {
            var middle = top + HeightOf(label) / 2;
            foreach (var (line, words) in label.Index())
            {
                figure.Text(
                    LabelWidth - 8,
                    middle + 4 + LineHeight * (line - (label.Count - 1) / 2.0),
                    words,
                    lettering
                );
            }

            DrawBar(panel, swing, centre, middle, Ink.Series(contrast.Arm).Colour);
            top += HeightOf(label);
        }

        panel.Vertical(centre, new Ink(Ink.Text, 1.2));
        figure.Note = Wording.Sentences(
            "Each bar runs from the base case to the posterior mean with that one change.",
            panel.XScale.Contains(0)
                ? $"Left of the dashed line, {contrast.Results.Label(0)} is the better value."
                : "No bar reaches zero, where the two arms are of equal value.",
            all.Count > MostBars ? $"These are the widest {MostBars} of {all.Count}." : ""
        );
        return figure;
    }

    // Zero is shown unless it would leave the bars too short to compare.
    private static Scale ScaleOf(List<Swing> swings, double centre)
    {
        var (low, high) = (centre + swings.Min(swing => swing.From), centre + swings.Max(swing => swing.To));
        var showsZero = Math.Max(low, -high) < high - low;
        return Scale.Of(showsZero ? Math.Min(low, 0) : low, showsZero ? Math.Max(high, 0) : high, 5).Padded(0.15);
    }

    private static void DrawBar(Panel panel, Swing swing, double centre, double y, string colour)
    {
        var lettering = new Lettering("end", 11, Ink.Quiet);
        var (left, right) = (panel.X(centre + swing.From), panel.X(centre + swing.To));
        panel.Figure.Rectangle(new Area(left, y - BarHeight / 2, right - left, BarHeight), colour);
        if (swing.Lowest is { Change: < 0, Value: not "" })
        {
            panel.Figure.Label(left - 4, y + 4, swing.Lowest.Value, lettering);
        }

        if (swing.Highest is { Change: > 0, Value: not "" })
        {
            panel.Figure.Label(
                right + 4 + lettering.WidthOf(swing.Highest.Value),
                y + 4,
                swing.Highest.Value,
                lettering
            );
        }
    }

    private sealed record End(string Value, double Change);

    private sealed record Swing(string Title, End Lowest, End Highest)
    {
        public double From => Math.Min(Lowest.Change, 0);

        public double To => Math.Max(Highest.Change, 0);

        public double Width => To - From;
    }
}
