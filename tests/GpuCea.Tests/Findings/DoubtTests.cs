using System.Text.RegularExpressions;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Findings;

public sealed partial class DoubtTests : IDisposable
{
    private const string Coded = "possible-missing-code:gp";
    private static readonly string[] Quick = ["--no-report", "--ess", "400"];

    private readonly SmallAnalysis small = new("[sweep]\n\"cost.gp.unit_cost\" = [39, 1]\n");
    private readonly Workspace work;

    public DoubtTests()
    {
        var lines = File.ReadAllLines(small.Folder.Path("trial.csv"));
        lines[2] = string.Join(',', lines[2].Split(',').Select((cell, column) => column == 8 ? "999" : cell));
        string[] unused = ["senco", "camhs", "remaining", "medication"];
        var kept = Array.ConvertAll(lines[0].Split(','), header => !unused.Contains(header));
        string Trimmed(string line) => string.Join(',', line.Split(',').Where((_, column) => kept[column]));
        work = Workspace.With(string.Join('\n', lines.Select(Trimmed)), File.ReadAllText(small.Toml));
    }

    [Fact]
    public void An_inspection_and_a_fit_list_a_doubt_alike_and_can_share_a_folder()
    {
        work.Run("inspect", "analysis.toml", "--out", "both");
        var inspected = File.ReadAllLines(work.Folder.Path("both", "findings.csv"));
        work.Run(["fit", "analysis.toml", "--out", "both", "--set", "cost.gp.unit_cost=1", .. Quick]);
        work.Run("inspect", "analysis.toml", "--out", "both");

        Assert.Equal("severity,code,key,column,message", inspected[0]);
        Assert.StartsWith("doubt,possible-missing-code,,gp,\"trial.csv, row 3, column gp: 999", inspected[1]);
        Assert.Contains(inspected[1], File.ReadAllLines(work.Folder.Path("both", "findings.csv")));
        Assert.Contains(("doubt", "unit-cost-1"), Listed("both"));
        Assert.Equal(inspected, File.ReadAllLines(work.Folder.Path("both", "inspect-findings.csv")));
    }

    [Theory]
    [InlineData("model.theta=-1", "bad-key")]
    [InlineData("cost.gp.column=pg", "no-column")]
    [InlineData("model.theta=[", "syntax")]
    public void An_inspection_that_stops_still_lists_its_errors(string change, string code)
    {
        work.Refuses(["inspect", "analysis.toml", "--out", "seen", "--set", change]);

        Assert.Equal([("error", code)], Listed("seen"));
    }

    [Fact]
    public void A_users_own_findings_csv_is_never_replaced()
    {
        work.Folder.Write("findings.csv", "mine");

        work.Run("inspect", "analysis.toml", "--out", ".");
        work.Refuses(["fit", "analysis.toml", "--out", ".", "--force"], "findings.csv is in the way");

        Assert.Equal("mine", File.ReadAllText(work.Folder.Path("findings.csv")));
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("sweep")]
    public void Strict_checking_stops_a_run_at_a_doubt_until_it_is_accepted(string command)
    {
        string[] strictly =
        [
            command,
            "analysis.toml",
            "--out",
            "run",
            "--strict",
            "--set",
            "utility.covariates+=comorbidity",
            .. Quick,
        ];
        work.Refuses(strictly, "error: trial.csv, row 3", $"\"{Coded}\"");
        work.Refuses([.. strictly, "--set", "data.accepted=possible-missing-code:age"], "row 3");
        Assert.False(Directory.Exists(work.Folder.Path("run")));

        var said = work.Run([.. strictly, "--set", $"data.accepted=[{Coded.ToUpperInvariant()}, unit-cost-1:gp]"]);

        Assert.DoesNotContain("999", said);
        Assert.Contains(("note", "possible-missing-code"), Listed("run"));
        Assert.DoesNotContain("doubt", Listed("run").Select(row => row.Severity));
    }

    [Fact]
    public void A_sweep_is_strict_about_a_doubt_of_one_scenario() =>
        work.Refuses(
            ["sweep", "analysis.toml", "--strict", "--set", $"data.accepted={Coded}"],
            "The unit cost is 1 for gp",
            "scenario \"gp.unit_cost=1\""
        );

    [Fact]
    public void A_doubt_that_arises_from_the_draws_fails_a_strict_run_once_it_is_saved()
    {
        var ended = work.Try(
            "fit",
            "analysis.toml",
            "--strict",
            "--quiet",
            "--no-report",
            "--draws",
            "10",
            "--set",
            $"data.accepted=[{Coded}, omitted-predictor:comorbidity]"
        );

        Assert.Equal(3, ended.ExitCode);
        var said = Assert.Single(ended.Error.Split('\n'), line =>
            line.Contains("Not converged", StringComparison.Ordinal)
        );
        Assert.Matches("^error: .* The run is kept in run.$", said.TrimEnd());
    }

    [Fact]
    public void A_saved_run_takes_its_doubts_from_each_new_question()
    {
        work.Fit("run", "cost.gp.unit_cost=1");
        work.Refuses(["report", "run", "--strict"], "The unit cost is 1", "row 3");
        work.Refuses(["export", "run", "--as", "draws", "--out", "d.csv", "--strict"], "row 3");

        work.Run("report", "run", "--set", $"data.accepted+={Coded}");
        Assert.Contains(("note", "possible-missing-code"), Listed("run"));
        work.Run("inspect", "analysis.toml", "--out", "priced");
        work.Ask("run", "priced", "cost.gp.unit_cost=39", $"data.accepted={Coded}");

        Assert.Contains(("note", "possible-missing-code"), Listed("priced"));
        Assert.DoesNotContain("unit-cost-1", Listed("priced").Select(row => row.Code));
    }

    [Theory]
    [InlineData("not-converged", "cannot be accepted")]
    [InlineData("refnud:gp", "Did you mean refund?")]
    public void Only_a_doubt_about_the_data_or_the_question_can_be_accepted(string accepted, string words) =>
        work.Refuses(["inspect", "analysis.toml", "--set", $"data.accepted={accepted}"], words);

    [Theory]
    [InlineData("possible-missing-code", "3,new,6,50,0.5,999,1\n4,new,6,999,0.5,777,1\n4,new,0,999,0.5,2,1")]
    [InlineData("unknown-category", "", "data.factors=age", "data.missing=77")]
    [InlineData("mixed-covariate", "3,new,0,old,0.5,1,1\n4,new,0,young,0.5,1,1")]
    [InlineData("undiscounted", "", "data.months=[0, 24]")]
    [InlineData("unconfirmed", "", "data.unconfirmed=arm")]
    public void A_remedy_settles_its_finding(string code, string rows, params string[] changes)
    {
        var data = Reading.SmallData + rows + (code is "unknown-category" ? "3,new,0,Refused,0.5,1,1" : "");
        var analysis = TrialAnalysis.Parse(
            Reading.SmallAnalysis.Replace("covariates = [\"age\"]", "")
                + "covariates = [\"age\"]\n[model]\nvariant = \"pooled\"",
            work.Folder.Root
        );
        work.Folder.Write("small.csv", data + "\n" + string.Concat(Enumerable.Range(10, 12).Select(More)));
        static string More(int id)
        {
            var arm = id % 2 == 0 ? "usual" : "new";
            return $"{id},{arm},0,30,0.{id},{id % 3},{id}\n{id},{arm},6,30,0.{id + 7},{id % 5},{id}\n";
        }

        List<Finding> Found(TrialAnalysis each) =>
            [
                .. each.Inspect(cancellation: TestContext.Current.CancellationToken)
                    .Findings.Where(finding => finding.Code == code),
            ];

        var found = Found(analysis.With(changes));

        Assert.NotEmpty(found);
        Assert.Empty(Found(analysis.With(changes).With(found.SelectMany(finding => finding.Remedy))));
    }

    [Fact]
    public void A_doubt_leads_every_output_until_it_is_accepted()
    {
        const string Doubt = "999 (1 cell) is read as a real value";
        string[] known = ["--set", "utility.covariates+=comorbidity", "--ess", "400"];
        static void Leads(string text, string results) =>
            Assert.InRange(
                text.IndexOf(Doubt, StringComparison.Ordinal),
                0,
                text.IndexOf(results, StringComparison.Ordinal)
            );
        string Page(params string[] path) => File.ReadAllText(work.Folder.Path(path));
        string Together(params string[] arguments) =>
            Programs
                .Run(
                    new(Programs.Require("sh"), ["-c", "\"$0\" \"$@\" 2>&1", Programs.GpuCeaPath, .. arguments])
                    {
                        WorkingDirectory = work.Folder.Root,
                    }
                )
                .Output;

        Leads(Together("inspect", "analysis.toml"), "What will be counted");
        Leads(Together(["fit", "analysis.toml", .. known]), "Per person");
        Leads(Together(["sweep", "analysis.toml", .. known]), "2 scenarios");
        Leads(Page("inspection", "inspect.html"), "People: ");
        Leads(Page("run", "report.html"), "People: ");
        Leads(Page("sweep", "report.html"), "class='conclusion'");
        Assert.Contains(Doubt, work.Run("export", "run", "--as", "ledger", "--out", "ledger.csv"));
        Assert.DoesNotContain("warning:", work.Run("report", "run", "--set", $"data.accepted={Coded}"));
        Assert.DoesNotContain("class='warnings'", Page("run", "report.html"));
    }

    [Fact]
    public void A_remedy_is_printed_as_a_shell_would_take_it()
    {
        const string Hostile = "it's $(touch ran) cost";
        var lines = File.ReadAllLines(work.Folder.Path("trial.csv"));
        work.Folder.Write(
            "trial.csv",
            string.Join('\n', lines.Select((line, row) => $"{line},{(row == 0 ? Hostile : row % 7 * 11.5)}"))
        );
        var said = work.Run("inspect", "analysis.toml").Split('\n');
        var options = said.Where(line => line.StartsWith("  to try that: ", StringComparison.Ordinal))
            .Select(line => line[15..].TrimEnd());

        var ended = Programs.Run(
            new(
                Programs.Require("sh"),
                ["-c", $"\"$0\" inspect analysis.toml --strict {string.Join(' ', options)}", Programs.GpuCeaPath]
            )
            {
                WorkingDirectory = work.Folder.Root,
            }
        );

        Assert.True(ended.ExitCode == 0, ended.Error);
        Assert.Contains("touch", ended.Output);
        Assert.False(File.Exists(work.Folder.Path("ran")));
    }

    [Fact]
    public void What_is_routine_is_a_note_which_an_analysis_may_still_accept()
    {
        string[] lasting =
        [
            "inspect",
            "analysis.toml",
            "--strict",
            "--set",
            "data.months=[0, 12, 24]",
            "--set",
            "utility.covariates+=comorbidity",
        ];

        Assert.Contains("note: The totals cover 24 months", work.Run([.. lasting, "--set", $"data.accepted={Coded}"]));
        Assert.DoesNotContain("note:", work.Run([.. lasting, "--set", $"data.accepted=[{Coded}, undiscounted]"]));
    }

    [Fact]
    public void The_manual_lists_every_code_under_its_severity()
    {
        var parts = File.ReadAllText(Checkout.Path("docs", "findings.md")).Split("\n### ");

        var listed = Enum.GetValues<Severity>()
            .SelectMany(severity =>
                CodeCell()
                    .Matches(parts.Single(part => part.StartsWith($"{severity}s", StringComparison.Ordinal)))
                    .SelectMany(row => row.Groups[1].Captures)
                    .Select(code => (severity, code.Value))
            );

        Assert.Equal(Codes.All.Select(kind => (kind.Severity, kind.Code)).Order(), listed.Order());
    }

    public void Dispose()
    {
        work.Dispose();
        small.Dispose();
    }

    [GeneratedRegex(@"^\| (?:`([a-z0-9-]+)`(?:, )?)+ \|", RegexOptions.Multiline)]
    private static partial Regex CodeCell();

    private List<(string Severity, string Code)> Listed(string folder) =>
        work.Rows(folder, "findings.csv").ConvertAll(row => (row["severity"], row["code"]));
}
