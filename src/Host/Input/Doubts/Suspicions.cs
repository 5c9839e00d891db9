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

        // One mistyped month would make the whole schedule look wrong.
        var thin = new ThinVisits(evidence).Find();
        var schedule = thin?.Mend is null ? new Schedules(evidence).Find() : null;
        var steady = SteadyItems.Find(evidence).ToList();
        var deaths = hidden.Find();
        Suspicion?[] timed =
        [
            deaths,
            thin,
            .. baselines.Differing().Where(each => !steady.Exists(other => other.Doubt.Column == each.Doubt.Column)),
        ];
        List<Suspicion> untimed =
        [
            .. new UncountedDeaths(evidence).Find(othersFound: deaths is not null),
            .. baselines.Counted(),
            .. baselines.Unused(),
            .. steady,
            .. new CountedAlready(evidence).Twice(),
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
