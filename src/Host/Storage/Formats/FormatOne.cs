using System.Text.Json;
using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Storage.Formats;

/// <summary>
/// Format 1 is format 2, but that it had no means, and gave a baseline to an item that was not asked there.
/// </summary>
internal sealed class FormatOne(FormatTwo next) : IRunFormat
{
    /// <summary>Such an item had a row of zeros at baseline. Only the fit's own covariates were kept.</summary>
    public Trial Trial(Trial stored, Analysis analysis)
    {
        double[][] Asked(OutcomeSpec outcome) => stored.Outcomes[outcome.Name][^stored.MonthsOf(outcome).Count..];
        return stored with
        {
            Outcomes = analysis.Outcomes.ToDictionary(outcome => outcome.Name, Asked),
            Traits = [.. stored.Covariates.Select(covariate => new Trait(covariate.Key, covariate.Value, null, []))],
        };
    }

    public ModelGraph Model(Trial trial, Analysis analysis, IEnumerable<string> drawn) =>
        next.Model(trial, analysis, drawn);

    /// <summary>By arm, and then by outcome through every month of the trial.</summary>
    public IEnumerable<ImputedTotal> ImputedTotals(JsonElement stored, ModelGraph model, Trial trial)
    {
        var visits =
            from outcome in model.Arms[0].Nodes.Select(node => node.Outcome).Distinct()
            from month in outcome.IsOneOff ? [null] : trial.Months.Select(month => (double?)month)
            select (outcome.Name, Month: month);
        var totals =
            from arm in trial.Arms.Zip(stored.EnumerateArray().Select(StoredJson.Numbers))
            from visit in visits.Zip(arm.Second)
            select new ImputedTotal(arm.First, visit.First.Name, visit.First.Month, visit.Second);
        return totals;
    }

    /// <summary>After an arm's cells came its people's bootstrap weights in a sweep, and nothing in a fit.</summary>
    public Imputations Imputations(
        string path,
        ModelGraph model,
        Trial trial,
        IReadOnlyList<Variable<ParameterName>> parameters
    )
    {
        SeriesLabel Weights(ArmGraph arm) =>
            new("weight", arm.Name, "", null, Array.ConvertAll(arm.People, person => trial.Ids[person]));

        var hasWeights = false;
        var named = ImputationsFile.Read(path, metadata =>
        {
            hasWeights = ImputationsFile.Integers(metadata["counts"])[2] > 0;
            return model.Arms.SelectMany(arm =>
                FormatTwo.CellLabels(arm, trial).Concat(hasWeights ? [Weights(arm)] : [])
            );
        });
        ArmImputations Arm(ArmGraph arm)
        {
            var cells = named.WithoutMeans(arm, trial);
            return cells with
            {
                Means = Means(new KeptDraws(arm, parameters, named.Draws, cells)),
                StoredWeights = hasWeights ? named.Find(Weights(arm)) : null,
            };
        }

        return new(named.Draws, [.. model.Arms.Select(Arm)]);
    }

    // They follow from the parameters and the cells.
    private static float[][] Means(KeptDraws draws)
    {
        var (arm, completed) = (draws.Arm, new CompletedArm(draws.Arm));
        float[][] means = [.. arm.Nodes.Select(_ => new float[draws.Count])];
        for (var draw = 0; draw < draws.Count; draw++)
        {
            draws.Load(draw, completed);
            for (var n = 0; n < means.Length; n++)
            {
                means[n][draw] = arm.Nodes[n].KeepsMean ? (float)completed.Mean(n) : 0;
            }
        }

        return means;
    }
}
