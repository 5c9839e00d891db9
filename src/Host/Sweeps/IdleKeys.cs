using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;

namespace GpuCea.Sweeps;

/// <summary>Finds a swept key that has no effect, whose unchanging results would pass for robustness.</summary>
internal static class IdleKeys
{
    /// <summary>
    /// A key is idle if, wherever it is set to something other than the file's value, the results are those of the
    /// file's.
    /// </summary>
    public static void Refuse(AnalysisFile file, SweepGrid grid, ScenarioModels models, CancellationToken cancellation)
    {
        foreach (var key in grid.Keys)
        {
            Override? idle = null;
            foreach (var scenario in grid.Scenarios.Where(scenario => scenario.Overrides.Any(own => own.Key == key)))
            {
                cancellation.ThrowIfCancellationRequested();
                var (with, without) = (
                    Try(file, scenario.Overrides, models),
                    Try(file, scenario.Overrides.Where(own => own.Key != key), models)
                );
                if (with?.Effect != without?.Effect)
                {
                    idle = null;
                    break;
                }

                idle ??= with?.Settings == without?.Settings ? null : scenario.Overrides.First(own => own.Key == key);
            }

            if (idle is not null)
            {
                throw idle.Value.Error(Codes.BadSweep, $"{key} has no effect on any scenario. {Hint(key)}");
            }
        }
    }

    private static (string Settings, string Effect)? Try(
        AnalysisFile file,
        IEnumerable<Override> overrides,
        ScenarioModels models
    )
    {
        try
        {
            var analysis = file.Resolve(overrides);
            return (AnalysisKeys.Identity(analysis), ScenarioModels.Effect(analysis, models.Of(analysis)));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static string Hint(string key) =>
        key.Split('.') switch
        {
            ["model", "theta"] => "It matters only to items modelled as counts, as in poisson-fe and poisson-re. "
                + "Sweep such a variant too, or take it out.",
            ["priors", ..] => "No family in these models has that prior. Take it out, or sweep a variant that has.",
            ["mnar", "factor" or "add", ..] =>
                "It shifts nothing: no follow-up value there is missing, or a more specific key wins. "
                    + "Take it out, or name another outcome or arm.",
            ["economics", "discount_costs" or "discount_qalys"] =>
                "Discounting starts after the first year, and the trial ends by then. Take it out.",
            _ => "Take it out of [sweep].",
        };
}
