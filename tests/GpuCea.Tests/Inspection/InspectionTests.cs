using GpuCea.Inspection;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Inspection;

public sealed class InspectionTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Odds_ratios_intervals_and_tests_match_glm()
    {
        var analysis = folder.Write("a.toml", Sheet.ExampleAnalysis.Replace("\"age\", ", ""));
        Sheet.Example.Save(folder, "trial.csv");
        Assert.Equal(0, Programs.GpuCea("inspect", analysis, "--out", folder.Root).ExitCode);

        var printed = Programs
            .R(
                folder,
                """
                d <- read.csv('trial.csv')
                ours <- read.csv('inspect-odds-ratios.csv')
                worst <- 0; compared <- 0
                for (i in seq_len(nrow(ours))) with(ours[i, ], {
                  rows <- d[d$month == ifelse(is.na(month), 0, month), ]
                  rows$y <- is.na(rows[[outcome]])
                  fit <- suppressWarnings(glm(if (term == 'age') y ~ arm + site + comorbidity + age
                        else y ~ arm + site + comorbidity,
                                              binomial, rows, control = list(epsilon = 1e-12, maxit = 200)))
                  name <- sub('=', '', term)
                  stopifnot(sum(rows$y) == missing, (separation == 'true') == (sqrt(vcov(fit)[name, name]) > 100))
                  if (separation == 'false') {
                    p <- suppressWarnings(drop1(fit, test = 'LRT'))[sub('=.*', '', term), 'Pr(>Chi)']
                    theirs <- c(exp(c(coef(fit)[name], confint.default(fit)[name, ])), p)
                    worst <<- max(worst, abs(unlist(ours[i, c('odds_ratio', 'lower', 'upper', 'p')]) / theirs - 1))
                    compared <<- compared + 1
                  }
                })
                cat(compared, worst)
                """
            )
            .Split(' ');

        TestContext.Current.TestOutputHelper!.WriteLine(string.Join(' ', printed));
        Assert.InRange(Sheet.Number(printed[0])!.Value, 40, 100);
        Assert.InRange(Sheet.Number(printed[1])!.Value, 0, 1e-4);
    }

    [Fact]
    public void A_two_by_two_table_gives_its_cross_product_ratio_and_woolfs_error()
    {
        double[] exposed = [.. Enumerable.Repeat(1.0, 30), .. Enumerable.Repeat(0.0, 70)];
        bool[] missing = [.. Enumerable.Range(0, 100).Select(person => person < 12 || person >= 93)];

        var slopes = new Logistic(100, [exposed, Array.ConvertAll(exposed, x => 5 - 2 * x)]).Fit(missing).Slopes;

        Assert.Equal(Math.Log(12.0 * 63 / (18 * 7)), slopes[0].Estimate, 1e-8);
        Assert.Equal(Math.Sqrt(1 / 12.0 + 1 / 18.0 + 1 / 7.0 + 1 / 63.0), slopes[0].Error, 1e-8);
        Assert.Equal(double.NaN, slopes[1].Estimate);
    }

    [Fact]
    public void Separation_is_flagged_on_the_term_that_separates()
    {
        double[] site = [.. Enumerable.Range(0, 100).Select(person => person < 30 ? 1.0 : 0)],
            age = [.. Enumerable.Range(0, 100).Select(person => 20.0 + person * 37 % 50)];
        var design = new Logistic(100, [site, age]);

        Assert.Equal(
            [true, false],
            design
                .Fit([.. Enumerable.Range(0, 100).Select(person => person < 12)])
                .Slopes.Select(slope => slope.Separated)
        );
        Assert.True(design.Fit(Array.ConvertAll(age, years => years > 50)).Slopes[1].Separated);
    }

    [Fact]
    public void Missingness_is_split_into_items_and_whole_questionnaires()
    {
        var inspection = Inspect(
            Reading.SmallAnalysis,
            Reading.SmallData
                + "3,new,0,50,0.5,,5\n4,new,0,60,0.5,0,\n4,new,6,60,0.5,0,\n5,usual,0,60,,,5\n5,usual,6,60,,1,5\n"
        );

        Assert.Equal(
            [
                new("usual", 0, 2, 1, 0, 1),
                new("usual", 6, 2, 1, 1, 0),
                new("new", 0, 3, 2, 1, 0),
                new VisitCompleteness("new", 6, 3, 2, 0, 1),
            ],
            inspection.Visits
        );
        Assert.Equal(
            [
                [1, 1],
                [1, 2],
            ],
            inspection.CompleteCases.Select(cases => cases.ByArm)
        );
        Assert.Equal([new(0, 0.4, 1 / 3.0, true), new VisitProfile(6, 0.2, 0.25, true)], inspection.Items[1].Visits);
        Assert.Contains("observed cell", inspection.Refusal);
    }

    [Theory]
    [InlineData(10, 50, "model alone")]
    [InlineData(4, 50, "pool")]
    [InlineData(10, 95, "fill with zeros")]
    [InlineData(0, 95, "pool")]
    public void Advice_follows_the_shares_missing_and_zero(int missing, int zeros, string advice)
    {
        var rows = Enumerable
            .Range(0, 200)
            .Select(row =>
                $"{row / 2},{(row % 4 < 2 ? "usual" : "new")},{row % 2},1,1,"
                + $"{(row / 2 < missing ? "" : row / 2 < zeros ? "0" : "2")},1\n"
            );

        Assert.Equal(
            advice,
            Inspect(Reading.SmallAnalysis, "id,arm,month,age,u,gp,kit\n" + string.Concat(rows)).Items[1].Advice
        );
    }

    [Fact]
    public void A_spare_column_that_drives_missingness_is_suggested_and_an_idle_one_is_not()
    {
        // Half of the rural people miss gp at month 6, and a tenth of the others; sex and arm are balanced within each.
        var rows =
            from person in Enumerable.Range(0, 400)
            from month in new[] { 0, 6 }
            let rural = person < 200
            let gp = month == 6 && person / 4 % 10 < (rural ? 5 : 1) ? "" : $"{person % 3}"
            select $"{person},{(person % 2 == 0 ? "usual" : "new")},{month},{30 + person % 7},0.5,{gp},1,"
                + $"{(rural ? "rural" : "town")},{person / 2 % 2},{month}{person}\n";

        var inspection = Inspect(
            Reading.SmallAnalysis,
            "id,arm,month,age,u,gp,kit,area,sex,stamp\n" + string.Concat(rows)
        );

        Assert.Equal(
            ["arm", "age", "area", "sex"],
            inspection.Models.Single().Associations.Select(association => association.Predictor.Name)
        );
        Assert.Equal(
            ("gp", "covariates = [\"area\"]"),
            (inspection.Suggestions.Single().Outcome.Name, inspection.Suggestions.Single().Line)
        );
    }

    [Fact]
    public void The_page_keeps_names_as_text_and_shows_no_id()
    {
        var sheet = Sheet.Example.Map(
            (column, cell, _) =>
                column == "id" ? $"patient{cell}"
                : column is "arm" or "site" && cell is not ("control" or "north") ? "z<script>"
                : cell
        );

        var page = InspectionReport.Html(Inspect(Sheet.ExampleAnalysis, sheet.Text()));

        Assert.Contains("arm=z&lt;script&gt;", page);
        Assert.DoesNotContain("<script", page);
        Assert.DoesNotContain("patient", page);
        Assert.Equal(
            2 * 19,
            System
                .Xml.Linq.XElement.Parse(
                    page[
                        page.IndexOf("<svg", StringComparison.Ordinal)..(
                            page.IndexOf("</svg>", StringComparison.Ordinal) + 6
                        )
                    ]
                )
                .Elements()
                .Count(e => e.Name.LocalName == "path")
        );
    }

    [Fact]
    public void The_model_is_listed_on_the_terminal_and_the_page_unless_it_is_refused()
    {
        var inspection = Inspect(Sheet.ExampleAnalysis, Sheet.Example.Text());

        var text = InspectionReport.ModelText(inspection);
        var terms = ReadBack.HtmlTables(InspectionReport.Html(inspection)).TakeLast(2).ToList();
        var refused = InspectionReport.ModelText(
            inspection with
            {
                Model = null,
                Findings = [Codes.CannotModel.Says("Too few.")],
            }
        );

        Assert.Equal(2, ReadBack.TextRows(text).Count(row => row is ["Term", "Made from", "Prior"]));
        Assert.Contains(ReadBack.TextRows(text), row => row is ["age", "the covariate age", _]);
        Assert.All(text.Split('\n'), line => Assert.InRange(line.TrimEnd().Length, 0, 80));
        Assert.All(terms, table => Assert.Contains(table.Rows, row => row is ["age", "the covariate age", _]));
        Assert.Contains("cannot be fitted yet. Too few.", refused);
    }

    private TrialInspection Inspect(string analysis, string data) =>
        TrialInspection.Of(
            folder.Resolve(analysis, $"data.file={folder.Write("a.csv", data)}"),
            TestContext.Current.CancellationToken
        );
}
