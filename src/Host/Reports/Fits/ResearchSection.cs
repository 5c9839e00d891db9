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

    private ResearchSection(FitNumbers numbers) =>
        (research, units, at) = (
            numbers.Research,
            numbers.Units,
            numbers
                .Research.Decisions.Index()
                .MinBy(each => Math.Abs(each.Item.Threshold - numbers.Decisions[0].Threshold))
                .Index
        );

    private Decision Decision => research.Decisions[at];

    private string AtThreshold => $"{units.Money(Decision.Threshold)} per {units.Benefit}";

    public static void Add(Report report, FitNumbers numbers)
    {
        var section = new ResearchSection(numbers);
        report.Page.Section("What more research is worth");
        report.Page.List(section.Sentences());
        report.Page.SideBySide(() => section.Figures().ToList().ForEach(report.Show));
        if (numbers.Research.EffectiveDraws < PartialInformation.StableDraws)
        {
            report.Page.Note(
                $"With {Units.Number(numbers.Research.EffectiveDraws)} effective draws the value of partial information is not stable, and tends to be too high. "
                    + $"Fit again with --ess {4 * PartialInformation.StableDraws}."
            );
        }
    }

    private IEnumerable<string> Sentences()
    {
        var (own, item) = (
            research.Samples.First(size => size.PerArm == research.OwnSize),
            research.Partial.Skip(2).MaxBy(group => group.Values[at])!
        );
        yield return $"At {AtThreshold}, settling every doubt would be worth {units.Money(Decision.Evpi)} for each person whom the decision affects. Knowing only the difference "
            + $"in {units.Benefits} would be worth {units.Money(research.Partial[1].Values[at])}, and only that in costs {units.Money(research.Partial[0].Values[at])}"
            + (
                item.Values[at] >= 0.5 && research.Partial.Count > 3
                    ? $"; of the cost items, {item.Group} matters most."
                    : "."
            );
        yield return $"Another trial like this one, with {Units.Number(own.PerArm)} people an arm, would be worth {units.Money(own.Values[at])} a person.";
        if (research.People is { } people)
        {
            yield return $"For the whole population over {Units.Plain(research.Years)} year{(research.Years == 1 ? "" : "s")}, no research can be worth more than {units.Money(Math.Round(people * Decision.Evpi))}. "
                + (
                    research.Best(at) is { } best
                        ? $"The best next trial has {(best.PerArm == research.Samples[^1].PerArm ? "at least" : "about")} {Units.Number(best.PerArm)} people an arm: "
                            + $"it would cost {units.Money(Math.Round(best.Cost))}, and be worth {units.Money(Math.Round(best.NetGain))} more than that."
                    : research.HasTrialCosts ? "No such trial, of any size, would be worth its cost."
                    : "Give economics.trial_fixed_cost and trial_cost_per_person to find the best size for a trial."
                );
        }

        foreach (var shares in research.Missing.GroupBy(each => (each.Arm, each.Quantity)))
        {
            var (all, worst) = (shares.Last(), shares.SkipLast(1).MaxBy(each => each.Share)!);
            yield return $"Missing answers cause {Units.Share(all.Share)} of the uncertainty (variance) in the difference in {Subject(all)} for {all.Arm}"
                + (
                    shares.Count() > 2 && worst.Share >= 0.005
                        ? $"; the blanks in {worst.Outcome} cost the most ({Units.Share(worst.Share)})."
                        : "."
                );
        }
    }

    private string Subject(MissingInformation share) => share.Quantity is Quantity.IncCost ? "costs" : units.Benefits;

    private IEnumerable<Figure> Figures()
    {
        var groups = research
            .Partial.Select(group => (group.Group, group.Values[at]))
            .OrderByDescending(bar => bar.Item2)
            .Take(MostBars)
            .Prepend(("everything", Decision.Evpi));
        yield return SimpleCharts.Bars(
            "evppi",
            $"The value per person of knowing one difference between arms exactly (EVPPI), at {AtThreshold}.",
            "Value of knowing…",
            [.. groups],
            units.Money
        );

        var shares = research
            .Missing.Where(each => each.Arm == research.Missing[0].Arm)
            .OrderByDescending(each => each.Share)
            .Take(MostBars);
        yield return SimpleCharts.Bars(
            "missing-information",
            $"The share of the variance of each difference, for {research.Missing[0].Arm}, that is due to missing cells.",
            "Uncertainty due to blanks in…",
            [
                .. shares
                    .Where(each => each.Outcome != MissingInformation.All || each.Quantity is Quantity.IncCost)
                    .Select(each => (each.Outcome == MissingInformation.All ? "all costs" : each.Outcome, each.Share)),
            ],
            Units.Share
        );

        double[] sizes = [.. research.Samples.Select(size => (double)size.PerArm)];
        yield return SimpleCharts.Lines(
            "evsi",
            $"The value per person of another such trial (EVSI), at {AtThreshold}.",
            "People an arm",
            $"Value per person{units.InBrackets}",
            sizes,
            [
                ("another trial", [.. research.Samples.Select(size => size.Values[at])]),
                ("perfect information", Array.ConvertAll(sizes, _ => Decision.Evpi)),
            ]
        );
        if (research.HasTrialCosts && research.Trials(at) is var trials)
        {
            yield return SimpleCharts.Lines(
                "next-trial",
                $"A next trial's value to the population, its cost, and the expected net gain of sampling, at {AtThreshold}.",
                "People an arm",
                $"Thousands{units.InBrackets}",
                sizes,
                [
                    ("net gain", [.. trials.Select(trial => trial.NetGain / 1000)]),
                    ("value", [.. trials.Select(trial => trial.Value / 1000)]),
                    ("cost", [.. trials.Select(trial => trial.Cost / 1000)]),
                ]
            );
        }
    }
}
