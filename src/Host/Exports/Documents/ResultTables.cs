using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;
using GpuCea.Reports.Sweeps;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Exports.Documents;

/// <summary>The base case or the scenario that stands in for it, its sensitivity analyses and its figures.</summary>
internal sealed class ResultTables(Headline headline, Sweep? sweep)
{
    private const int PointsOnPlane = 500,
        MostDraws = 10_000,
        BenefitDecimals = 4;

    private readonly Fit fit = headline.Fit;
    private readonly EconomicsSpec question = headline.Fit.Analysis.Economics;
    private readonly Units units = new(headline.Fit.Analysis.Economics);
    private readonly CostEffectiveness results = CostEffectiveness.Of(headline.Fit);

    public static int MoneyDecimals(Interval interval) => Math.Max(-interval.Lower, interval.Upper) < 20 ? 2 : 0;

    public Paper Paper()
    {
        var trial = new TrialTables(fit);
        return new(
            Conclusion.Of(results, [.. question.Thresholds.Select(results.At)], units),
            [.. headline.Findings.Warnings(), .. fit.Findings.Warnings()],
            Methods.Of(fit),
            [trial.Completeness(), .. trial.Items(), trial.Utilities(), Results(), Sensitivity()],
            [Plane(), Acceptability()],
            Draws()
        );
    }

    private static PaperCell Money(Interval interval) => PaperCell.Of(interval, MoneyDecimals(interval));

    private static IEnumerable<int> Spaced(int draws, int most) =>
        Enumerable.Range(0, Math.Min(draws, most)).Select(i => (int)((long)i * draws / Math.Min(draws, most)));

    private static string MovedBy(ScenarioNumbers? numbers) =>
        numbers is { MovedNothing: true } ? " (moved nothing)"
        : numbers?.Moved.Where(arm => arm.Cells > 0).ToList() is [_, ..] moved ? $" (moved {ResultWording.Of(moved)})"
        : "";

    private PaperCell Icer(Verdict verdict, double? icer) =>
        icer is { } ratio && verdict is Verdict.CostPerQalyGained ? PaperCell.Of(ratio)
        : icer is { } saved ? $"{Units.Number(saved)} ({Wording.Name(verdict, question)})"
        : Wording.Name(verdict, question);

    private PaperTable Results()
    {
        PaperCell[] Row(string name, Func<ArmDraws, int, PaperCell>? ofArm, Func<Increment, PaperCell>? ofIncrement) =>
            [
                name,
                .. results.Arms.Select((arm, a) => ofArm?.Invoke(arm, a) ?? PaperCell.Blank),
                .. results.Increments.Select(each => ofIncrement?.Invoke(each) ?? PaperCell.Blank),
            ];
        PaperCell Benefit(float[] draws) => PaperCell.Of(units.OwnScale(Interval.Of(draws)), BenefitDecimals);
        var (tab, subject) = headline.StandIn is { } scenario
            ? ("Scenario", $"The scenario \"{scenario}\"")
            : ("Base case", "The base case");
        return new(
            tab,
            $"{subject}: means per person (95% intervals), {ResultWording.Basis(fit)}; {Wording.Assumption(fit.Analysis.Mnar)}.",
            ["Result", .. results.Arms.Select(arm => arm.Name), .. results.Increments.Select(Wording.Name)],
            [
                Row(
                    $"Cost{units.InBrackets}",
                    (arm, _) => Money(Interval.Of(arm.Costs)),
                    each => Money(Interval.Of(each.Costs()))
                ),
                Row(units.Benefits, (arm, _) => Benefit(arm.Qalys), each => Benefit(each.Qalys())),
                Row($"ICER{units.InBrackets}", null, each => Icer(each.Verdict, each.Icer)),
                .. question.Thresholds.Select(at =>
                    Row($"Net benefit at {units.Money(at)}", null, each => Money(Interval.Of(each.NetBenefits(at))))
                ),
                .. question
                    .Thresholds.Select(results.At)
                    .Select(at =>
                        Row(
                            $"Cost-effective at {units.Money(at.Threshold)}, %",
                            (_, a) => PaperCell.Of(100 * at.Probabilities[a]),
                            null
                        )
                    ),
            ]
        );
    }

    private PaperTable Sensitivity()
    {
        var other = question with
        {
            Estimand = question.Estimand is Estimand.Adjusted ? Estimand.Unadjusted : Estimand.Adjusted,
        };
        var cases = CompleteCases.Of(fit.Trial, fit.Model, question);
        var listed = sweep is null ? null : new ScenarioList(sweep);
        List<(string Name, ScenarioNumbers? Numbers, EconomicsSpec Question)> analyses =
        [
            (headline.StandIn ?? "Base case", ScenarioNumbers.Of(fit.Estimates, question), question),
            (
                other.Estimand is Estimand.Adjusted ? "Adjusted" : "Unadjusted",
                ScenarioNumbers.Of(fit.Estimates, other),
                other
            ),
            .. cases.Estimates is { } complete
                ?
                [
                    (
                        $"Complete cases only ({cases.People.Sum()} people)",
                        ScenarioNumbers.Of(complete, question),
                        question
                    ),
                ]
                : Array.Empty<(string, ScenarioNumbers?, EconomicsSpec)>(),
            .. from each in listed
                ?.Sweep.Scenarios.Except<ScenarioResult>(listed.Sweep.Grid, ReferenceEqualityComparer.Instance)
                .Concat(listed.Sweep.Grid)
                ?? []
            let remark = each.Numbers is null ? " (failed)"
            : each.Fit.Converged ? ""
            : " (not converged)"
            select (
                listed!.Label(each) + MovedBy(each.Numbers) + remark,
                each.Numbers,
                each.Scenario.Analysis.Economics
            ),
        ];
        return new(
            "Sensitivity",
            "Sensitivity analyses: each arm minus control (95% intervals), and its chance of being cost-effective."
                + listed?.AboutLabels
                + (cases.Estimates is null ? "" : $" {ResultWording.Of(cases, fit)}"),
            [
                "Analysis",
                "Arm",
                $"Cost{units.InBrackets}",
                units.Benefits,
                $"ICER{units.InBrackets}",
                $"Threshold{units.InBrackets}",
                "Chance, %",
            ],
            [.. analyses.SelectMany(analysis => Rows(analysis.Name, analysis.Numbers, analysis.Question))]
        );
    }

    private IEnumerable<PaperCell[]> Rows(string name, ScenarioNumbers? numbers, EconomicsSpec own)
    {
        if (numbers is null)
        {
            return
            [
                [name, .. Enumerable.Repeat(PaperCell.Blank, 6)],
            ];
        }

        Interval Of(string arm, Quantity quantity)
        {
            var summary = numbers[new(own.Estimand, arm, quantity)];
            return new(summary.Mean, summary.Median, summary.Lower, summary.Upper);
        }

        var decision = numbers.Thresholds[0].Decision;
        return numbers
            .Arms.Index()
            .Skip(1)
            .Zip(numbers.Increments, PaperCell[] (arm, increment) =>
                [
                    name,
                    arm.Item,
                    Money(Of(arm.Item, Quantity.IncCost)),
                    PaperCell.Of(
                        Of(arm.Item, own.Effect is null ? Quantity.IncQaly : Quantity.IncEffect),
                        BenefitDecimals
                    ),
                    Icer(increment.Verdict, increment.Icer),
                    PaperCell.Of(decision.Threshold),
                    PaperCell.Of(100 * decision.Probabilities[arm.Index]),
                ]
            );
    }

    private PaperChart Plane()
    {
        static double[] Some(float[] draws) =>
            [.. Spaced(draws.Length, PointsOnPlane).Select(draw => (double)draws[draw])];
        return new(
            "The cost-effectiveness plane. Each point is a draw from the posterior.",
            units.Gain,
            $"Incremental cost{units.InBrackets}",
            AreCurves: false,
            [
                .. results.Increments.Select(each => new PaperSeries(
                    Wording.Name(each),
                    Some(each.Qalys()),
                    Some(each.Costs())
                )),
            ]
        );
    }

    private PaperChart Acceptability()
    {
        var thresholds = Curves.Grid(question.Thresholds);
        var decisions = Array.ConvertAll(thresholds, results.At);
        return new(
            "Cost-effectiveness acceptability curves.",
            $"Threshold per {units.Benefit}{units.InBrackets}",
            "Chance of being cost-effective",
            AreCurves: true,
            [
                .. results.Arms.Select(
                    (arm, a) =>
                        new PaperSeries(
                            arm.Name,
                            thresholds,
                            Array.ConvertAll(decisions, decision => decision.Probabilities[a])
                        )
                ),
            ]
        );
    }

    private PaperTable Draws() =>
        new(
            "Draws",
            $"Joint draws of each arm's mean, for a decision model: the {StoredNames.Of(question.Estimand)} estimand.",
            ["Draw", .. results.Arms.SelectMany(arm => new[] { $"Cost, {arm.Name}", $"{units.Benefits}, {arm.Name}" })],
            [
                .. Spaced(results.Arms[0].Costs.Length, MostDraws)
                    .Select(
                        PaperCell[] (draw) =>
                            [
                                PaperCell.Of(draw + 1),
                                .. results.Arms.SelectMany(arm =>
                                    new[]
                                    {
                                        PaperCell.Of(arm.Costs[draw], 2),
                                        PaperCell.Of(units.OwnScale(arm.Qalys[draw]), BenefitDecimals),
                                    }
                                ),
                            ]
                    ),
            ]
        );
}
