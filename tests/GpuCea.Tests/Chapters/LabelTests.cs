using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Harness.Workspace;

namespace GpuCea.Tests.Chapters;

public sealed class LabelTests : IDisposable
{
    private const string Toml = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "visit", months = [0, 6, 12] }
        utility = { column = "u", covariates = ["sex"] }
        cost = [{ column = "gp.n", unit_cost = 40 }, { column = "visits" }]
        model = { variant = "hurdle" }

        """;

    private readonly Workspace trial = With(Data(), Toml);

    public void Dispose() => trial.Dispose();

    [Fact]
    public void Labels_of_every_kind_are_given_to_a_saved_run_and_stay_text()
    {
        trial.Append("[labels]\narms = { 0 = 'Usual care', 1 = '=1+1 <b>' }\ngp.n = 'Wrong'\nvisits = 'Home visits'");
        var said = trial.Fit("run");

        var tables = Chapter(
            "labels.GP.N=GP consultations",
            "labels.levels.sex={ 1 = 'Male', 2 = 'Female' }",
            "labels.visits.6=Discharge"
        );

        Assert.Contains("=1+1 <b> minus Usual care", said);
        Assert.Equal(["Item", "Usual care", "=1+1 <b>", "=1+1 <b> minus Usual care"], tables["Mean cost"][0]);
        Assert.Equal(["GP consultations", "Home visits"], tables["Mean cost"][1..3].Select(row => row[0]));
        Assert.Equal(["Visit", "Baseline", "Discharge", "12 months"], tables["Mean utility"].Select(row => row[0]));
        Assert.Contains(tables["Baseline characteristics"], row => row[0] == "sex: Female, n (%)");
    }

    [Theory]
    [InlineData("write_dta(d, 'trial.dta')", "trial.dta")]
    [InlineData("write_dta(d, 'trial.dta', version = 13)", "trial.dta")]
    [InlineData("write_dta(d, 'trial.dta', version = 12)", "trial.dta")]
    [InlineData("write_sav(d, 'trial.sav')", "trial.sav")]
    public void A_file_s_own_labels_serve_where_the_analysis_gives_none(string write, string file)
    {
        Programs.R(
            trial.Folder,
            $$"""
            library(haven)
            d <- read.csv("trial.csv")
            names(d)[5:6] <- c("index", "gp")
            d$arm <- labelled(d$arm, c("Usual care" = 0, Rehab = 1))
            d$visit <- labelled(d$visit, c(Entry = 1, Discharge = 2, Review = 3))
            d$sex <- labelled(d$sex, c(Male = 1, Female = 2), label = "Sex at birth")
            attr(d$gp, "label") <- "GP consultations"
            attr(d$visits, "label") <- "Not this"
            {{write}}
            """,
            "haven"
        );
        File.WriteAllText(
            trial.Toml,
            Toml.Replace("gp.n", "gp").Replace("\"u\"", "\"index\"").Replace("trial.csv", file)
                + "labels.visits = 'Home visits'"
        );
        trial.Fit("run");

        var tables = Chapter();

        Assert.Equal("Rehab minus Usual care", tables["Mean cost"][0][^1]);
        Assert.Equal(["GP consultations", "Home visits"], tables["Mean cost"][1..3].Select(row => row[0]));
        Assert.Equal(["Visit", "Entry", "Discharge", "Review"], tables["Mean utility"].Select(row => row[0]));
        Assert.Contains(tables["Baseline characteristics"], row => row[0] == "Sex at birth: Female, n (%)");
        Assert.Equal("New minus Usual care", Chapter("labels.arms.1=New")["Mean cost"][0][^1]);
    }

    [Theory]
    [InlineData("GP visits", "GP visits at baseline", "GP visits at 3 months")]
    [InlineData("GP visits", "GP visits (month 0)", "GP visits (month 3)")]
    [InlineData("GP visits", "Baseline: GP visits", "3 months: GP visits")]
    [InlineData(null, "Baseline", "Follow-up")]
    [InlineData(null, "GP visits", null)]
    public void A_wide_file_s_question_has_the_words_that_its_visits_share(
        string? expected,
        string first,
        string? second
    ) => Assert.Equal(expected, FileLabels.Shared([first, second]));

    [Theory]
    [InlineData("arms = { 1 = 'Usual care', 2 = 'Rehab' }", "nobody is in the arm \"2\"")]
    [InlineData("arms = { 0 = 'Care', 1 = 'care' }", "a label of its own")]
    [InlineData("arms = { 0 = '1' }", "another arm's name")]
    [InlineData("arms = ['Usual care', 'Rehab']", "line 6: labels.arms must give each name its label")]
    [InlineData("visits = { 1 = 'Entry', 2 = 'Discharge', 3 = 'Review' }", "The months are: 0, 6, 12")]
    [InlineData("u = ''", "labels.u must be text")]
    public void Labels_that_could_mislead_are_refused(string line, string words)
    {
        trial.Append($"labels.{line}");

        trial.Refuses(["inspect", "analysis.toml", "--out", "seen"], words);
    }

    [Fact]
    public void A_label_of_nothing_is_noted_with_its_nearest_match()
    {
        var said = trial.Run([
            "inspect",
            "analysis.toml",
            "--out",
            "seen",
            .. Sets("labels.vists=Home visits", "economics.describe=sexx"),
        ]);

        Assert.Contains("labels.vists labels nothing in this analysis. Did you mean visits?", said);
        Assert.Matches("describe lists sexx.* Did you mean sex", said);
    }

    [Fact]
    public void A_label_is_taken_away_whichever_way_it_was_written()
    {
        var file = AnalysisFile.Parse(
            Toml + "labels = { 'gp.n' = 'GP', columns.u = 'EQ-5D', sex = 'Sex' }",
            "a.toml",
            trial.Folder.Root
        );

        Labelling labels = file.Resolve([Override.Parse("labels.columns.gp.n="), Override.Parse("labels.u=")]).Labels;

        Assert.Equal(["sex"], labels.Columns.Keys);
    }

    private static string Data()
    {
        var random = new Random(1);
        var rows =
            from person in Enumerable.Range(0, 80)
            from visit in (int[])[1, 2, 3]
            let cells = visit > 1 && random.Next(5) == 0
                ? ",,"
                : FormattableString.Invariant(
                    $"{0.4 + 0.5 * random.NextDouble():0.000},{random.Next(6)},{random.Next(300)}"
                )
            select $"{person},{person % 2},{visit},{1 + person / 2 % 2},{cells}";
        return string.Join('\n', rows.Prepend("id,arm,visit,sex,u,gp.n,visits"));
    }

    // By the first two words of their captions.
    private Dictionary<string, List<string[]>> Chapter(params string[] settings)
    {
        trial.Run(["export", "run", "--as", "docx", "--out", "chapter.docx", "--force", .. Sets(settings)]);
        return ReadBack
            .WordTables(trial.Folder.Path("chapter.docx"))
            .GroupBy(table => string.Join(' ', table.Caption.TrimEnd('.').Split(' ').Skip(2).Take(2)))
            .ToDictionary(same => same.Key, same => same.First().Rows);
    }
}
