using GpuCea.Diagnostics;
using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Sampling;

namespace GpuCea.Estimation;

/// <summary>
/// One level of a factor, summarised as a trial of its own. The model's means are the whole arm's, so
/// it has no model estimand.
/// </summary>
internal sealed record Subgroup(
    string Factor,
    string Level,
    int People,
    IReadOnlyList<Variable<EstimandName>> Estimands,
    ChainLayout Layout
)
{
    public static List<Subgroup> Of(Fit fit)
    {
        var question = fit.Analysis.Economics;
        if (question.Subgroups.Count == 0)
        {
            return [];
        }

        var data = fit.Completed();
        var layout = Replay.Of(fit.Posterior.Sampling, fit.Posterior.Imputations).Layout;
        Subgroup Of(string name, int level)
        {
            var factor = fit.Trial.Trait(name)!.Categories!;
            var estimator = new Estimator(data, question, counts: person => factor.LevelOf[person] == level);
            var estimands = Estimates.Of(estimator, estimator.Reduce(data), layout, fitted: null).Estimands;
            return new(
                name,
                factor.Levels[level],
                fit.Cohort.People.Count(person => factor.LevelOf[person] == level),
                [.. estimands.Where(each => each.Name.Estimand is not Estimand.Model)],
                layout
            );
        }

        var levels = question.Subgroups.SelectMany(name =>
            fit.Trial.Trait(name)!.Categories!.Levels.Select((_, level) => (name, level))
        );
        return [.. levels.AsParallel().AsOrdered().Select(each => Of(each.name, each.level))];
    }

    /// <summary>Each level with each earlier one of its factor.</summary>
    public static IEnumerable<(Subgroup Level, Subgroup Against)> Pairs(IReadOnlyList<Subgroup> subgroups) =>
        subgroups.SelectMany(
            (level, index) =>
                subgroups
                    .Take(index)
                    .Where(earlier => earlier.Factor == level.Factor)
                    .Select(earlier => (level, earlier))
        );

    /// <summary>The question's own, or in place of the model's the nearest that a subgroup has.</summary>
    public static EconomicsSpec Headline(EconomicsSpec question) =>
        question.Estimand is Estimand.Model ? question with { Estimand = Estimand.Unadjusted } : question;

    /// <summary>This level's estimands less another's, draw by draw.</summary>
    public Subgroup Minus(Subgroup other) =>
        this with
        {
            Estimands =
            [
                .. Estimands.Zip(other.Estimands, (own, less) =>
                    Summarised(own.Name, [.. own.Draws.Zip(less.Draws, (a, b) => a - b)])
                ),
            ],
        };

    private Variable<EstimandName> Summarised(EstimandName name, float[] draws) =>
        new(name, draws, Summariser.Summarise(draws, Layout));
}
