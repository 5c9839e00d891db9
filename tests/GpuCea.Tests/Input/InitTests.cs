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
        File.WriteAllLines(
            analysis,
            Array.ConvertAll(File.ReadAllLines(analysis), line =>
                line.Contains("FILL IN") ? $"unit_cost = {prices.Dequeue()}" : line
            )
        );
        var fit = Programs.GpuCea("fit", analysis, "--out", folder.Path("run"), "--ess", "400", "--no-report");

        Assert.True(fit.ExitCode == 0, fit.Error);
        var resolved = AnalysisFile.Load(analysis).Resolve();
        Assert.Equal([30, 39, 190, null, null, null], resolved.Costs.Select(cost => cost.UnitCost));
        Same(
            ExampleTrial with
            {
                Covariates = TrialReader.Read(resolved).Trial.Covariates,
            },
            TrialReader.Read(resolved).Trial
        );
    }

    [Fact]
    public void Terse_names_and_counted_visits_are_guessed_from_the_values()
    {
        var rows = Sheet
            .Example.Rows.Skip(1)
            .Select(row =>
                (string[])
                    [
                        row[0],
                        row[2] switch
                        {
                            "0" => "1",
                            "3" => "2",
                            _ => "3",
                        },
                        row[0] == "1" ? "-0.2" : row[6],
                        row[10],
                        row[3],
                        row[5],
                        row[1] == "control" ? "1" : "2",
                    ]
            );

        var analysis = Init(
            new Sheet([
                ["id", "time", "e", "c", "age", "carer", "trt"],
                .. rows,
            ])
        );

        Assert.Equal(
            ("id", "trt", "1", "time"),
            (analysis.Data.Id, analysis.Data.Arm, analysis.Data.Control, analysis.Data.Time)
        );
        Assert.Equal([0, 6, 12], analysis.Data.Months);
        Assert.Equal(("e", -0.594), (analysis.Utility!.Name, analysis.Utility!.Lower));
        Assert.Equal(("c", null), (analysis.Costs.Single().Name, analysis.Costs.Single().UnitCost));
    }

    [Fact]
    public void Labelled_visits_missing_codes_and_gates_are_guessed()
    {
        var sheet = Sheet.Example.Map(
            (column, cell, _) =>
                column == "month"
                    ? cell switch
                    {
                        "0" => "Baseline",
                        "3" => "13 weeks",
                        _ => "6m",
                    }
                : cell == "" ? "-99"
                : cell
        );

        var analysis = Init(
            new Sheet([
                [.. sheet.Header.Select(name => name == "month" ? "visit" : name), "gp_used"],
                .. sheet.Rows.Skip(1).Reverse().Select(row => (string[])[.. row, row[8] == "0" ? "No" : "Yes"]),
            ])
        );

        Assert.Equal(["Baseline", "13 weeks", "6m"], analysis.Data.Visits);
        Assert.Equal([0, 3, 6], analysis.Data.Months);
        Assert.Equal(["-99"], analysis.Data.Missing);
        Assert.Equal(["gp_used"], analysis.Costs.Single(cost => cost.Name == "gp").Source.Gate);
    }

    [Theory]
    [InlineData("NAME0", "NAME3", "NAME6")]
    [InlineData("NAME_bl", "NAME_3m", "NAME_6m")]
    [InlineData("NAME", "NAME_3m", "NAME_6m")]
    [InlineData("m0.NAME", "m3.NAME", "m6.NAME")]
    [InlineData("NAME (baseline)", "NAME (3 months)", "NAME (6 months)")]
    public void A_wide_files_visits_are_found_in_its_column_names(params string[] patterns)
    {
        var wide = Sheet.Example.Wide();
        wide.Rows[0] = Array.ConvertAll(wide.Header, name =>
            name is [.. var stem, '_', var month]
                ? patterns[(month - '0') / 3].Replace("NAME", stem == "utility" ? "eq5d" : stem)
                : name
        );

        var analysis = Init(wide);

        Assert.Equal([0, 3, 6], analysis.Data.Months);
        Assert.Equal("eq5d", analysis.Utility!.Name);
        Assert.Equal([.. Sheet.Repeated[1..], "intervention_cost"], analysis.Costs.Select(cost => cost.Name));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Items_asked_only_at_follow_up_keep_the_baseline_and_their_first_costs(bool wide)
    {
        var sheet = Sheet.Example.Map(
            (column, cell, row) => row[2] == "0" && Sheet.Repeated.Skip(1).Contains(column) ? "" : cell
        );
        if (wide)
        {
            sheet = sheet.Wide();
            int[] kept =
            [
                .. Enumerable
                    .Range(0, sheet.Header.Length)
                    .Where(column => sheet.Rows.Skip(1).Any(row => row[column] != "")),
            ];
            sheet = new Sheet([.. sheet.Rows.Select(row => Array.ConvertAll(kept, column => row[column]))]);
        }

        var analysis = Init(sheet);
        var fit = Programs.GpuCea("fit", folder.Path("analysis.toml"), "--out", folder.Path("run"), "--ess", "400");

        var trial = TrialReader.Read(analysis).Trial;
        Assert.Equal([0, 3, 6], trial.Months);
        Assert.Equal(ExampleTrial.Outcomes["gp"][1..], trial.Outcomes["gp"]);
        Assert.Equal(
            ["utility", "senco", "lag.utility"],
            GraphBuilder
                .Build(trial, analysis with { Model = new() })
                .Arms[0]
                .Nodes.First(node => node is { Outcome.Name: "gp", Month: 3 })
                .Amount!.Terms.Skip(1)
                .Select(term => term.Name)
        );
        Assert.True(fit.ExitCode == 0, fit.Error);
        Assert.Equal(0, Programs.GpuCea("report", folder.Path("run")).ExitCode);
        Assert.DoesNotContain("NaN", File.ReadAllText(folder.Path("run", "report.html")));
    }

    [Fact]
    public void An_intervention_cost_left_blank_for_the_controls_is_kept()
    {
        var analysis = Init(
            Sheet.Example.Map((column, cell, row) => column == "intervention_cost" && row[1] == "control" ? "" : cell)
        );

        Assert.Equal(["control"], analysis.Costs.Single(cost => cost.Name == "intervention_cost").Source.ZeroIn);
    }

    [Fact]
    public void Neither_a_covariates_levels_nor_a_visits_number_nor_a_scale_misleads_the_guess()
    {
        var rows = Sheet
            .Example.Rows.Skip(1)
            .Select(
                (row, r) =>
                    (string[])
                        [
                            row[0],
                            row[1] == "control" ? "0" : "1",
                            row[5] == "1" ? "usual diet" : "insulin",
                            row[2],
                            row[2] switch
                            {
                                "0" => "1",
                                "3" => "2",
                                _ => "3",
                            },
                            row[6],
                            row[10],
                            $"{r % 27}",
                            $"{1 + r % 2}",
                        ]
            );

        var analysis = Init(
            new Sheet([
                ["id", "arm", "diabetes", "month", "visit", "utility", "cost", "PHQ9", "any_gp"],
                .. rows,
            ])
        );

        Assert.Equal(("arm", "cost"), (analysis.Data.Arm, analysis.Costs.Single().Name));
    }

    [Theory]
    [InlineData("Baseline", "FU1 (3 months)", "FU2 (6 months)", "FU3 (12 months)")]
    [InlineData("Pre", "Post", "6m follow-up", "12m follow-up")]
    [InlineData("T0", "3 Monate", "6 Monate", "1 Jahr")]
    [InlineData("Visit 1: month 0", "Visit 2: month 3", "Visit 3: week 26", "Visit 4: 1 year")]
    public void A_visits_time_is_the_number_beside_its_unit(params string[] labels)
    {
        var (visits, months) = VisitNames.Schedule(labels, "visit");

        Assert.Equal(labels, visits);
        Assert.Equal([0, 3, 6, 12], months);
    }

    [Fact]
    public void An_item_too_sparse_to_model_is_left_out_by_name_and_odd_names_stay_text()
    {
        var sheet = Sheet.Example.Map((column, cell, row) => column == "medication" && row[0].Length > 1 ? "" : cell);
        sheet.Header[8] = @"gp ""x\n"" #[model]";

        var analysis = Init(sheet);

        Assert.Equal(
            ["senco", sheet.Header[8], "camhs", "remaining", "intervention_cost"],
            analysis.Costs.Select(cost => cost.Name)
        );
        Assert.Contains("medication: ", File.ReadAllText(folder.Path("analysis.toml")));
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
        var analysis = folder.Resolve(
            DraftText.Of(Guesser.Guess(sheet.Save(folder, "a.csv"), null), folder.Root, "prices.csv")
        );
        Assert.Equal(2, GraphBuilder.Build(TrialReader.Read(analysis).Trial, analysis).Arms.Count);
        return analysis;
    }
}
