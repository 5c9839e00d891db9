using GpuCea.Economics.Research;
using GpuCea.Storage;

namespace GpuCea.Reports.Fits;

/// <summary>The value of research as CSV files. Scripts depend on their names and columns.</summary>
internal static class ResearchFiles
{
    public static void Write(ValueOfResearch research, string folder)
    {
        WriteValues(research, folder);
        WriteMissing(research, Path.Combine(folder, "missing_information.csv"));
        if (research.People is { } people)
        {
            WritePopulation(research, people, Path.Combine(folder, "next_trial.csv"));
        }
    }

    private static void WriteValues(ValueOfResearch research, string folder)
    {
        using var partial = new CsvTable(Path.Combine(folder, "evppi.csv"), "threshold", "group", "evppi", "mcse");
        using var samples = new CsvTable(Path.Combine(folder, "evsi.csv"), "threshold", "per_arm", "evsi", "mcse");
        foreach (var (k, decision) in research.Decisions.Index())
        {
            foreach (var group in research.Partial)
            {
                partial.Add(decision.Threshold).Add(group.Group);
                partial.AddEstimate(group.Values[k]).AddEstimate(group.Errors[k]).EndRow();
            }

            foreach (var size in research.Samples)
            {
                samples.Add(decision.Threshold).Add(size.PerArm);
                samples.AddEstimate(size.Values[k]).AddEstimate(size.Errors[k]).EndRow();
            }
        }
    }

    private static void WriteMissing(ValueOfResearch research, string path)
    {
        using var table = new CsvTable(path, "arm", "quantity", "outcome", "share");
        foreach (var each in research.Missing)
        {
            table.Add(each.Arm).Add(StoredNames.Of(each.Quantity)).Add(each.Outcome).AddEstimate(each.Share).EndRow();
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
