using GpuCea.Assumptions;
using GpuCea.Completed;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Sampling;

namespace GpuCea.Fitting;

/// <summary>
/// A selection model whose coefficient is an expert's belief. The data must not update that belief, so the model is
/// fitted at several fixed values, and each arm of each draw comes from the fit nearest to the value that is drawn for
/// it.
/// </summary>
internal static class UncertainSelection
{
    public static OutcomeArmValue? Belief(Analysis analysis) =>
        (analysis.Mnar as Selection)?.Coefficient.Entries.FirstOrDefault(entry => entry.Sd > 0);

    public static void Refuse(Analysis analysis)
    {
        var first = Belief(analysis);
        var beliefs = (analysis.Mnar as Selection)?.Coefficient.Entries.Where(entry => entry.Sd > 0) ?? [];
        if (first is not null && beliefs.FirstOrDefault(entry => entry.Outcome != first.Outcome) is { } second)
        {
            throw Codes.BadKey.Error(
                $"mnar.coefficient is uncertain for both {first.Outcome} and {second.Outcome}, "
                    + "and can be for one outcome, or for costs. Give the other a number."
            );
        }
    }

    /// <summary>
    /// From the fit at the belief's mean, which has kept every draw's imputations and whose draws are overwritten.
    /// </summary>
    public static Fit Mix(
        Fit fit,
        SamplerSettings settings,
        Action<SamplingProgress>? progress,
        CancellationToken cancellation
    )
    {
        var selection = (Selection)fit.Analysis.Mnar!;
        var posterior = fit.Posterior;
        var sampling = posterior.Sampling;
        int[] keys = [.. Enumerable.Range(0, sampling.Chains * sampling.Draws).Select(sampling.KeyOf)];
        var chosen = CoefficientLevels.Of(selection, sampling.Seed, fit.Model.Arms.Count, keys);

        var (findings, converged) = (fit.Findings.ToList(), sampling.Converged);
        foreach (
            var value in Enumerable.Range(0, CoefficientLevels.Count).Where(value => value != CoefficientLevels.Middle)
        )
        {
            var z = CoefficientLevels.Deviation(value);
            var analysis = fit.Analysis with { Mnar = FixedAt(selection, z) };
            var job = new SamplingJob(GraphBuilder.Build(fit.Trial, analysis), Keeps: KeptImputations.Every);
            var other = Sampler.Sample(
                job,
                settings with
                {
                    Chains = sampling.Chains,
                    Ess = Math.Max(settings.Ess ?? 0, keys.Length / 4),
                },
                progress,
                cancellation
            );
            converged &= other.Sampling.Converged;
            if (!other.Sampling.Converged)
            {
                var where = FormattableString.Invariant($"at {z:0.0} standard deviations from the coefficient's mean");
                findings.Add(
                    Codes.NotConverged.Says($"Not converged {where}. Sample for longer, or narrow the belief.")
                );
            }

            for (var arm = 0; arm < chosen.Length; arm++)
            {
                Take(
                    posterior,
                    other,
                    fit.Model.Arms[arm].Name,
                    arm,
                    [.. Enumerable.Range(0, keys.Length).Where(draw => chosen[arm][draw] == value)]
                );
            }
        }

        var parameters = posterior.Parameters.Select(each =>
            each with
            {
                Summary = Diagnostics.Summariser.Summarise(each.Draws, sampling.Layout),
            }
        );
        posterior = posterior with { Sampling = sampling with { Converged = converged }, Parameters = [.. parameters] };
        return new Answers(fit with { Posterior = posterior, Findings = findings }).Afresh(fit.Analysis);
    }

    private static Selection FixedAt(Selection belief, double z) =>
        new(
            new([
                .. belief.Coefficient.Entries.Select(entry =>
                    entry with
                    {
                        Value = entry.Value + z * entry.Sd,
                        Sd = 0,
                    }
                ),
            ])
        );

    // The other fit may have run for longer or shorter, so its draws are taken evenly from all of them.
    private static void Take(Posterior into, Posterior from, string name, int arm, int[] draws)
    {
        var source = from.EveryImputation ?? from.Imputations;
        var taken = draws
            .Index()
            .ToDictionary(each => each.Item, each => (int)((long)each.Index * source.Draws.Length / draws.Length));
        foreach (var (own, other) in into.Parameters.Zip(from.Parameters).Where(pair => pair.First.Name.Arm == name))
        {
            Array.ForEach(draws, draw => own.Draws[draw] = other.Draws[source.Draws[taken[draw]]]);
        }

        static IEnumerable<float[]> Rows(ArmImputations imputations) =>
            [.. imputations.Cells, .. imputations.PersonIntercepts, .. imputations.Means];
        foreach (var stored in new[] { into.Imputations, into.EveryImputation }.OfType<Imputations>())
        {
            var places = stored
                .Draws.Index()
                .Where(each => taken.ContainsKey(each.Item))
                .Select(each => (To: each.Index, From: taken[each.Item]))
                .ToList();
            foreach (var (own, other) in Rows(stored.Arms[arm]).Zip(Rows(source.Arms[arm])))
            {
                places.ForEach(place => own[place.To] = other[place.From]);
            }
        }
    }
}
