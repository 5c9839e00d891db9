using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Economics.Research;
using GpuCea.Phrasing;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Plots;

namespace GpuCea.Reports.Fits;

/// <summary>What more research is worth, at the analysis's first threshold.</summary>
internal sealed class ResearchSection
{
    private const int MostBars = 12;

    private readonly ValueOfResearch research;
    private readonly Units units;
    private readonly int at;

    private ResearchSection(FitNumbers numbers)
    {
        research = numbers.Research;
        units = numbers.Units;
        var threshold = numbers.Fit.Analysis.Economics.Thresholds[0];
        at = research.Decisions.Index().MinBy(each => Math.Abs(each.Item.Threshold - threshold)).Index;
    }

    private Decision Decision => research.Decisions[at];

    private string AtThreshold => $"{units.Money(Decision.Threshold)} per {units.Benefit}";

    public static Section Of(FitNumbers numbers)
    {
        var section = new ResearchSection(numbers);
        return new(
            "What more research is worth",
            new Bullets([.. section.Sentences()]),
            new SideBySide([.. section.Figures().Select(figure => figure.ToPicture())]),
            new Paragraph(section.Instability(), Voice.Note)
        );
    }

    private string Instability() =>
        research.EffectiveDraws < PartialInformation.StableDraws
            ? $"With {Units.Number(research.EffectiveDraws)} effective draws the value of partial information "
                + $"is not stable, and tends to be too high. Fit again with --ess {4 * PartialInformation.StableDraws}."
            : "";

    private IEnumerable<string> Sentences()
    {
        yield return PerfectInformation();

        var own = research.Samples.First(size => size.PerArm == research.OwnSize);
        yield return $"Another trial like this one, with {Units.Number(own.PerArm)} people an arm, "
            + $"would be worth {units.Money(own.Values[at])} a person.";

        if (research.People is { } people)
        {
            var years = $"{Units.Plain(research.Years)} year{(research.Years == 1 ? "" : "s")}";
            yield return $"For the whole population over {years}, no research can be worth more than "
                + $"{units.Money(Math.Round(people * Decision.Evpi))}. {NextTrial()}";
        }

        foreach (var shares in research.Missing.GroupBy(each => (each.Arm, each.Quantity)))
        {
            yield return DueToBlanks([.. shares]);
        }
    }

    // The groups are the costs, the effects, and then each item.
    private string PerfectInformation()
    {
        var (costs, effects) = (research.Partial[0].Values[at], research.Partial[1].Values[at]);
        var item = research.Partial.Skip(2).MaxBy(group => group.Values[at])!;
        var standsOut = item.Values[at] >= 0.5 && research.Partial.Count > 3;
        return $"At {AtThreshold}, settling every doubt would be worth {units.Money(Decision.Evpi)} "
            + $"for each person whom the decision affects. Knowing only the difference in {units.Benefits} "
            + $"would be worth {units.Money(effects)}, and only that in costs {units.Money(costs)}"
            + (standsOut ? $"; of the cost items, {units.Labels.Of(item.Group)} matters most." : ".");
    }

    private string NextTrial()
    {
        if (research.Best(at) is not { } best)
        {
            return research.HasTrialCosts
                ? "No such trial, of any size, would be worth its cost."
                : "Give economics.trial_fixed_cost and trial_cost_per_person to find the best size for a trial.";
        }

        var size = $"{(best.PerArm == research.Samples[^1].PerArm ? "at least" : "about")} {Units.Number(best.PerArm)}";
        return $"The best next trial has {size} people an arm: it would cost {units.Money(Math.Round(best.Cost))}, "
            + $"and be worth {units.Money(Math.Round(best.NetGain))} more than that.";
    }

    // The last share is that of all the outcomes together.
    private string DueToBlanks(List<MissingInformation> shares)
    {
        var (all, worst) = (shares[^1], shares.SkipLast(1).MaxBy(each => each.Share)!);
        var subject = all.Quantity is Quantity.IncCost ? "costs" : units.Benefits;
        var standsOut = shares.Count > 2 && worst.Share >= 0.005;
        return $"Missing answers cause {Units.Share(all.Share)} of the uncertainty (variance) "
            + $"in the difference in {subject} for {units.Labels.Arm(all.Arm)}"
            + (
                standsOut
                    ? $"; the blanks in {units.Labels.Of(worst.Outcome)} cost the most ({Units.Share(worst.Share)})."
                    : "."
            );
    }

    private List<Figure> Figures()
    {
        double[] sizes = [.. research.Samples.Select(size => (double)size.PerArm)];
        List<Figure> figures = [PartialValues(), MissingShares(), SampleValues(sizes)];
        return research.HasTrialCosts ? [.. figures, NetGains(sizes)] : figures;
    }

    private Figure PartialValues()
    {
        var groups = research.Partial.Select(group => new Bar(units.Labels.Of(group.Group), group.Values[at]));
        return SimpleCharts.Bars(
            "evppi",
            $"The value per person of knowing one difference between arms exactly (EVPPI), at {AtThreshold}.",
            "Value of knowing…",
            [new("everything", Decision.Evpi), .. groups.OrderByDescending(bar => bar.Value).Take(MostBars)],
            units.Money
        );
    }

    private Figure MissingShares()
    {
        var arm = research.Missing[0].Arm;
        var bars = research
            .Missing.Where(each => each.Arm == arm)
            .OrderByDescending(each => each.Share)
            .Take(MostBars)
            .Where(each => each.Outcome != MissingInformation.All || each.Quantity is Quantity.IncCost)
            .Select(each => new Bar(
                each.Outcome == MissingInformation.All ? "all costs" : units.Labels.Of(each.Outcome),
                each.Share
            ));
        return SimpleCharts.Bars(
            "missing-information",
            $"The share of the variance of each difference, for {units.Labels.Arm(arm)}, that is due to missing cells.",
            "Uncertainty due to blanks in…",
            [.. bars],
            Units.Share
        );
    }

    private Figure SampleValues(double[] sizes) =>
        SimpleCharts.Lines(
            "evsi",
            $"The value per person of another such trial (EVSI), at {AtThreshold}.",
            "People an arm",
            $"Value per person{units.InBrackets}",
            [
                new("another trial", sizes, [.. research.Samples.Select(size => size.Values[at])]),
                new("perfect information", sizes, Array.ConvertAll(sizes, _ => Decision.Evpi)),
            ]
        );

    private Figure NetGains(double[] sizes)
    {
        var trials = research.Trials(at);
        return SimpleCharts.Lines(
            "next-trial",
            "A next trial's value to the population, its cost, and the expected net gain of sampling, "
                + $"at {AtThreshold}.",
            "People an arm",
            $"Thousands{units.InBrackets}",
            [
                new("net gain", sizes, [.. trials.Select(trial => trial.NetGain / 1000)]),
                new("value", sizes, [.. trials.Select(trial => trial.Value / 1000)]),
                new("cost", sizes, [.. trials.Select(trial => trial.Cost / 1000)]),
            ]
        );
    }
}
