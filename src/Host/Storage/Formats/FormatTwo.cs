using System.Text.Json;
using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Trials;
using GpuCea.Sampling;

namespace GpuCea.Storage.Formats;

/// <summary>
/// Format 2 held no model, and kept its cells by position. So its model is built again, with its nodes in the
/// <see cref="FormatTwoOrder"/>, which names the cells; and the model must have exactly the parameters that were drawn.
/// </summary>
/// <param name="record">The run's.</param>
/// <param name="variants">Gives the variant that has a name.</param>
internal sealed class FormatTwo(RunRecord record, Func<string, Variant> variants) : IRunFormat
{
    /// <summary>
    /// Arm by arm: the missing cells, and then the person intercepts, each by node and then by person.
    /// </summary>
    public static IEnumerable<SeriesLabel> CellLabels(ArmGraph arm, Trial trial) =>
        [
            .. arm.Nodes.Select(node => SeriesLabel.OfCells(trial, arm, node)),
            .. arm.Nodes.Select(node => SeriesLabel.OfPersonIntercepts(trial, arm, node)),
        ];

    public Trial Trial(Trial stored, Analysis analysis) => stored;

    public ModelGraph Model(Trial trial, Analysis analysis, IEnumerable<string> drawn)
    {
        var builder = new GraphBuilder(trial, analysis, variants(analysis.Model.Variant))
        {
            Order = FormatTwoOrder.Of(analysis.Model.Variant),
            DeathPeriods = record.HasEarlierRules ? new ShortDeathPeriods() : IDeathPeriods.Apart,
        };
        var model = builder.Build();
        var built = model.Arms.SelectMany(arm => arm.Parameters).Select(StoredNames.Of).ToList();
        var stored = drawn.Where(StoredNames.IsParameter).ToList();
        RequireNone(built.Except(stored), "the run has no draws of");
        RequireNone(stored.Except(built), "that model does not have");
        return model;
    }

    /// <summary>By arm and node.</summary>
    public IEnumerable<ImputedTotal> ImputedTotals(JsonElement stored, ModelGraph model, Trial trial) =>
        from arm in model.Arms.Zip(stored.EnumerateArray().Select(StoredJson.Numbers))
        from node in arm.First.Nodes.Zip(arm.Second)
        select new ImputedTotal(arm.First.Name, node.First.Outcome.Name, node.First.Month, node.Second);

    /// <summary>After an arm's cells came a mean for every node.</summary>
    public Imputations Imputations(
        string path,
        ModelGraph model,
        Trial trial,
        IReadOnlyList<Variable<ParameterName>> parameters
    )
    {
        IEnumerable<SeriesLabel> Labels(ArmGraph arm) =>
            CellLabels(arm, trial).Concat(arm.Nodes.Select(node => SeriesLabel.OfMean(arm, node)));
        return ImputationsFile.Read(path, _ => model.Arms.SelectMany(Labels)).For(model, trial);
    }

    private void RequireNone(IEnumerable<string> unmatched, string fault)
    {
        if (unmatched.FirstOrDefault() is { } parameter)
        {
            throw Codes.BadRun.Error(
                $"{record.Folder} cannot be opened. "
                    + $"A run of format {record.Format} does not hold its model, which is built "
                    + $"again from {RunRecord.FileName}, and {fault} {parameter}. If that file was edited, restore it. "
                    + "Otherwise open the run with the GpuCea that made it, or run the analysis again."
            );
        }
    }
}
