using ClosedXML.Excel;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class FormatTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("csv", "tsv", "txt", "xlsx", "parquet")]
    [InlineData("csv", "dta")]
    public void Every_layout_and_format_gives_one_summary_for_one_seed(params string[] formats)
    {
        var summaries = new List<string>();
        foreach (var format in formats)
        {
            foreach (
                var (name, sheet, analysis) in new[]
                {
                    ("long", Sheet.Example, Sheet.ExampleAnalysis),
                    ("wide", Sheet.Example.Wide(), Sheet.WideAnalysis),
                }
            )
            {
                var (data, run) = (sheet.Save(folder, $"{name}.{format}"), folder.Path($"{name}-{format}"));
                Same(ExampleTrial, folder.Read(analysis, data).Trial);
                var fit = Programs.GpuCea(
                    "fit",
                    folder.Path("analysis.toml"),
                    "--data",
                    data,
                    "--out",
                    run,
                    "--seed",
                    "7",
                    "--draws",
                    "20",
                    "--warmup",
                    "20",
                    "--no-report"
                );
                Assert.True(fit.ExitCode is 0 or 3, fit.Error);
                summaries.Add(File.ReadAllText(Path.Combine(run, "summary.csv")));
            }
        }

        Assert.Contains("inc_cost", Assert.Single(summaries.Distinct()));
    }

    [Theory]
    [InlineData(13, 117)]
    [InlineData(14, 118)]
    [InlineData(15, 119)]
    public void Stata_files_are_read_with_labels_long_strings_and_lettered_missing_values(int version, int format)
    {
        Sheet.Example.Save(folder, "trial.csv");
        Programs.R(
            folder,
            $"""
            d <- read.csv('trial.csv')
            arms <- unique(d$arm[order(d$arm != 'control')])
            d$arm <- haven::labelled(3L - match(d$arm, arms), setNames(2:1, arms))
            d$month <- haven::labelled(match(d$month, c(0, 3, 6)), c(baseline = 1L, `3m` = 2L, `6m` = 3L))
            gaps <- is.na(d$medication)
            d$medication[gaps] <- haven::tagged_na(rep_len(letters, sum(gaps)))
            d$gp <- haven::labelled(ifelse(is.na(d$gp), haven::tagged_na('r'), d$gp), c(none = 0, refused = haven::tagged_na('r')))
            haven::write_dta(d, 'trial.dta', version = {version}, strl_threshold = 2)
            """,
            "haven"
        );
        var path = folder.Path("trial.dta");

        Assert.Contains($"<release>{format}", File.ReadAllText(path));
        Assert.Contains("GSO", File.ReadAllText(path));
        Same(
            ExampleTrial,
            folder.Read(Sheet.ExampleAnalysis, path, "data.visits=[baseline, 3m, 6m]", "data.months=[0, 3, 6]").Trial
        );
        Same(ExampleTrial, folder.Read(Sheet.ExampleAnalysis, path, "data.control=2", "data.months=[0, 3, 6]").Trial);
    }

    [Fact]
    public void The_data_are_found_on_a_later_sheet_below_a_title()
    {
        using var workbook = new XLWorkbook();
        new Sheet([
            ["Variable", "Meaning"],
            ["id", "the person"],
            ["arm", "their arm"],
        ]).AddTo(workbook, "Read me");
        var sheet = Sheet.Example.AddTo(workbook, "Trial", top: 4, left: 3);
        sheet.Cell(1, 1).Value = "Final data, locked";
        workbook.SaveAs(folder.Path("a.xlsx"));
        Same(ExampleTrial, folder.Read(Sheet.ExampleAnalysis, folder.Path("a.xlsx")).Trial);

        sheet.CopyTo("Draft").Cell(5, 11).Value = new DateTime(2024, 3, 1);
        workbook.Save();
        Refused(() => folder.Read(Sheet.ExampleAnalysis, folder.Path("a.xlsx")), "Trial, Draft", "sheet =");
        Refused(
            () => folder.Read(Sheet.ExampleAnalysis, folder.Path("a.xlsx"), "data.sheet=draft"),
            "row 5, column gp",
            "\"2024-03-01\" is not a number"
        );
        Refused(
            () => folder.Read(Sheet.ExampleAnalysis, folder.Path("a.xlsx"), "data.sheet=Final"),
            "Read me, Trial, Draft"
        );
    }

    [Fact]
    public void A_formulas_error_is_refused_and_not_taken_as_missing()
    {
        using var workbook = new XLWorkbook();
        Sheet.Example.AddTo(workbook, "Trial").Cell(3, 9).Value = XLError.DivisionByZero;
        workbook.SaveAs(folder.Path("a.xlsx"));

        Refused(() => folder.Read(Sheet.ExampleAnalysis, folder.Path("a.xlsx")), "row 3, column gp", "#DIV/0!");
        workbook.Worksheet(1).Cell(3, 9).FormulaA1 = "1+1";
        workbook.Save();
        Refused(
            () => folder.Read(Sheet.ExampleAnalysis, folder.Path("a.xlsx")),
            "row 3, column gp",
            "not yet calculated"
        );
    }

    [Theory]
    [InlineData("xlsx")]
    [InlineData("parquet")]
    [InlineData("dta")]
    public void A_damaged_file_is_read_or_refused_but_never_crashes(string format)
    {
        var path = new Sheet([.. Sheet.Example.Rows.Take(3), .. Sheet.Example.Rows.TakeLast(3)]).Save(
            folder,
            $"a.{format}"
        );
        var whole = File.ReadAllBytes(path);
        var analysis = folder.Resolve(Sheet.ExampleAnalysis, $"data.file={path}");
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            File.WriteAllBytes(path, whole[..random.Next(12, whole.Length - 20)]);
            Refused(() => GpuCea.Input.TrialReader.Read(analysis), $"a.{format}", "damaged");

            var bytes = whole.ToArray();
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            File.WriteAllBytes(path, bytes);
            var error = Record.Exception(() => GpuCea.Input.TrialReader.Read(analysis));
            Assert.True(error is null or InputException, error?.ToString());
        }
    }
}
