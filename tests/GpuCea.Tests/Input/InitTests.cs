using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class InitTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_wide_workbook_is_fitted_after_changing_only_marked_lines()
    {
        var (data, analysis) = (Sheet.Example.Wide().Save(folder, "wide trial.xlsx"), folder.Path("a.toml"));

        Assert.Equal(0, Programs.GpuCea("init", data, "--out", analysis).ExitCode);
        var prices = new Queue<int>([30, 39, 190]);
        File.WriteAllLines(analysis, Array.ConvertAll(File.ReadAllLines(analysis), line => line.Contains("FILL IN") ? $"unit_cost = {prices.Dequeue()}" : line));
        var fit = Programs.GpuCea("fit", analysis, "--out", folder.Path("run"), "--ess", "400", "--no-report");

        Assert.True(fit.ExitCode == 0, fit.Error);
        var resolved = AnalysisFile.Load(analysis).Resolve();
        Assert.Equal([30, 39, 190, null, null, null], resolved.Costs.Select(cost => cost.UnitCost));
        Same(ExampleTrial with { Covariates = TrialReader.Read(resolved).Trial.Covariates }, TrialReader.Read(resolved).Trial);
    }

    [Fact]
    public void Terse_names_and_counted_visits_are_guessed_from_the_values()
    {
        var rows = Sheet.Example.Rows.Skip(1).Select(row => (string[])
            [row[0], row[2] switch { "0" => "1", "3" => "2", _ => "3" }, row[0] == "1" ? "-0.2" : row[6], row[10], row[3], row[5], row[1] == "control" ? "1" : "2"]);

        var analysis = Init(new Sheet([["id", "time", "e", "c", "age", "carer", "trt"], .. rows]));

        Assert.Equal(("id", "trt", "1", "time"), (analysis.Data.Id, analysis.Data.Arm, analysis.Data.Control, analysis.Data.Time));
        Assert.Equal([0, 6, 12], analysis.Data.Months);
        Assert.Equal(("e", -0.594), (analysis.Utility.Name, analysis.Utility.Lower));
        Assert.Equal(("c", null), (analysis.Costs.Single().Name, analysis.Costs.Single().UnitCost));
    }

    [Fact]
    public void Labelled_visits_missing_codes_and_gates_are_guessed()
    {
        var sheet = Sheet.Example.Map((column, cell, _) => column == "month" ? cell switch { "0" => "Baseline", "3" => "13 weeks", _ => "6m" } : cell == "" ? "-99" : cell);

        var analysis = Init(new Sheet([[.. sheet.Header.Select(name => name == "month" ? "visit" : name), "gp_used"], .. sheet.Rows.Skip(1).Reverse().Select(row => (string[])[.. row, row[8] == "0" ? "No" : "Yes"])]));

        Assert.Equal(["Baseline", "13 weeks", "6m"], analysis.Data.Visits);
        Assert.Equal([0, 3, 6], analysis.Data.Months);
        Assert.Equal(["-99"], analysis.Data.Missing);
        Assert.Equal(["gp_used"], analysis.Costs.Single(cost => cost.Name == "gp").Source.Gate);
    }

    [Theory]
    [InlineData("NAME0", "NAME3", "NAME6")]
    [InlineData("NAME_bl", "NAME_3m", "NAME_6m")]
    [InlineData("m0.NAME", "m3.NAME", "m6.NAME")]
    [InlineData("NAME (baseline)", "NAME (3 months)", "NAME (6 months)")]
    public void A_wide_files_visits_are_found_in_its_column_names(params string[] patterns)
    {
        var wide = Sheet.Example.Wide();
        wide.Rows[0] = Array.ConvertAll(wide.Header, name => name is [.. var stem, '_', var month] ? patterns[(month - '0') / 3].Replace("NAME", stem == "utility" ? "eq5d" : stem) : name);

        var analysis = Init(wide);

        Assert.Equal([0, 3, 6], analysis.Data.Months);
        Assert.Equal("eq5d", analysis.Utility.Name);
        Assert.Equal([.. Sheet.Repeated[1..], "intervention_cost"], analysis.Costs.Select(cost => cost.Name));
    }

    [Fact]
    public void An_item_too_sparse_to_model_is_left_out_by_name_and_odd_names_stay_text()
    {
        var sheet = Sheet.Example.Map((column, cell, row) => column == "medication" && row[0].Length > 1 ? "" : cell);
        sheet.Header[8] = @"gp ""x\n"" #[model]";

        var analysis = Init(sheet);

        Assert.Equal(["senco", sheet.Header[8], "camhs", "remaining", "intervention_cost"], analysis.Costs.Select(cost => cost.Name));
        Assert.Contains("# medication: too few", File.ReadAllText(folder.Path("analysis.toml")));
    }

    [Fact]
    public void Neither_an_analysis_nor_the_data_file_is_written_over()
    {
        var (data, analysis) = (Sheet.Example.Save(folder, "a.csv"), folder.Write("a.toml", "mine"));

        Assert.Equal(2, Programs.GpuCea("init", data, "--out", analysis).ExitCode);
        Assert.Equal(2, Programs.GpuCea("init", data, "--out", data, "--force").ExitCode);
        Assert.Equal(("mine", Sheet.Example.Text()), (File.ReadAllText(analysis), File.ReadAllText(data)));
    }

    private Analysis Init(Sheet sheet)
    {
        var analysis = folder.Resolve(DraftText.Of(Guesser.Guess(sheet.Save(folder, "a.csv"), null), folder.Root));
        Assert.Equal(2, GraphBuilder.Build(TrialReader.Read(analysis).Trial, analysis).Arms.Count);
        return analysis;
    }
}
