using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>Every doubt that comes from a trial's values, whoever wrote its analysis.</summary>
internal static class Suspicions
{
    /// <summary>Those that hold for every question, gravest first.</summary>
    public static List<Suspicion> OfReading(Evidence evidence)
    {
        var (hidden, baselines, forms) = (
            new HiddenDeaths(evidence),
            new Baselines(evidence),
            new EmptyForms(evidence)
        );
        var schedule = new Schedules(evidence).Find();
        var deaths = hidden.Find();
        Suspicion?[] timed = [deaths, new ThinVisits(evidence).Find(), .. baselines.Differing()];
        List<Suspicion> untimed =
        [
            .. new UncountedDeaths(evidence).Find(othersFound: deaths is not null),
            .. baselines.Counted(),
            .. baselines.Unused(),
            .. RisingItems.Find(evidence),
            .. new Blanks(evidence, forms).Find(),
            .. forms.Find(),
        ];
        var spoken = untimed
            .Append(schedule)
            .Select(each => each?.Doubt.Column)
            .Concat(hidden.Columns)
            .OfType<string>();

        // What depends on the visits' months has no remedy until those are right.
        Suspicion Waiting(Suspicion each) => schedule is null ? each : each with { Mend = null };
        return
        [
            .. schedule is null ? [] : new[] { schedule },
            .. timed.OfType<Suspicion>().Select(Waiting),
            .. untimed,
            .. new UnusedCosts(evidence).Find(spoken.ToHashSet(), knowsVisits: schedule is null),
        ];
    }

    /// <summary>Those that depend on the prices or the question.</summary>
    public static IEnumerable<Suspicion> OfQuestion(Analysis analysis, Trial trial) =>
        Worth
            .Find(analysis, trial)
            .Concat(
                analysis.Economics.AdjustFor.Select(name => Baselines.OfAdjustment(trial, name)).OfType<Suspicion>()
            );
}
