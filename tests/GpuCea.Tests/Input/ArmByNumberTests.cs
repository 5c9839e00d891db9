using GpuCea.Execution;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Input;

public sealed class ArmByNumberTests
{
    [Theory]
    [InlineData("mnar.kind=shift mnar.add.utility.ARM=-0.2")]
    [InlineData("mnar.kind=reference mnar.method=jump mnar.reference='ARM'")]
    [InlineData("cost.gp.zero_in=['ARM']")]
    public void An_analysis_may_name_a_numbered_arm_with_or_without_its_zeros(string settings)
    {
        using var small = new SmallAnalysis();
        var rows = File.ReadLines(small.Folder.Path("trial.csv")).Select(line => line.Split(',')).ToList();
        var gp = Array.IndexOf(rows[0], "gp");
        foreach (var row in rows.Skip(1))
        {
            row[1] = row[1] == "control" ? "01" : "02";
            row[gp] = row[1] == "02" && settings.Contains("zero_in") ? "" : row[gp];
        }

        small.Folder.Write("trial.csv", string.Join('\n', rows.Select(row => string.Join(',', row))));
        double[] Means(string control, string arm)
        {
            string[] overrides = [$"data.control='{control}'", .. settings.Replace("ARM", arm).Split(' ')];
            var fit = small.Fit(new Destination(small.Out, Force: true, Report: false), SmallAnalysis.Quick, overrides);
            return [.. fit.Estimates.Estimands.Select(estimand => estimand.Summary.Mean)];
        }

        Assert.Equal(Means("01", "02"), Means("1", "2"));
    }
}
