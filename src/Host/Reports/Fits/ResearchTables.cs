using GpuCea.Economics.Research;
using GpuCea.Storage;

namespace GpuCea.Reports.Fits;

/// <summary>The value of research as CSV files. Scripts depend on their names and columns.</summary>
internal static class ResearchTables
{
    public static void Write(ValueOfResearch research, string folder)
    {
        using var partial = new CsvTable(Path.Combine(folder, "evppi.csv"), "threshold", "group", "evppi", "mcse");
        using var samples = new CsvTable(Path.Combine(folder, "evsi.csv"), "threshold", "per_arm", "evsi", "mcse");
        foreach (var (k, decision) in research.Decisions.Index())
        {
            research
                .Partial.ToList()
                .ForEach(group =>
                    partial
                        .Add(decision.Threshold)
                        .Add(group.Group)
                        .AddEstimate(group.Values[k])
                        .AddEstimate(group.Errors[k])
                        .EndRow()
                );
            research
                .Samples.ToList()
                .ForEach(size =>
                    samples
                        .Add(decision.Threshold)
                        .Add(size.PerArm)
                        .AddEstimate(size.Values[k])
                        .AddEstimate(size.Errors[k])
                        .EndRow()
                );
        }

        using var missing = new CsvTable(
            Path.Combine(folder, "missing_information.csv"),
            "arm",
            "quantity",
            "outcome",
            "share"
        );
        research
            .Missing.ToList()
            .ForEach(each =>
                missing
                    .Add(each.Arm)
                    .Add(StoredNames.Of(each.Quantity))
                    .Add(each.Outcome)
                    .AddEstimate(each.Share)
                    .EndRow()
            );
        if (research.People is { } people)
        {
            WritePopulation(research, people, Path.Combine(folder, "next_trial.csv"));
        }
    }

    private static void WritePopulation(ValueOfResearch research, double people, string path)
    {
        using var table = new CsvTable(
            path,
            "threshold",
            "per_arm",
            "population_evpi",
            "population_evsi",
            "trial_cost",
            "net_gain",
            "best"
        );
        foreach (var (k, decision) in research.Decisions.Index())
        {
            var best = research.Best(k);
            foreach (var trial in research.Trials(k))
            {
                table
                    .Add(decision.Threshold)
                    .Add(trial.PerArm)
                    .AddEstimate(people * decision.Evpi)
                    .AddEstimate(trial.Value)
                    .AddEstimate(trial.Cost)
                    .AddEstimate(trial.NetGain)
                    .Add(trial == best)
                    .EndRow();
            }
        }
    }
}
