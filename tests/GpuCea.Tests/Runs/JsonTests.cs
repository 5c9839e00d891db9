using System.Text.Json;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

public sealed class JsonTests : IDisposable
{
    private readonly SmallAnalysis small = new("[sweep]\n\"cost.gp.unit_cost\" = [39, 78]\n");

    [Fact]
    public void Every_command_answers_with_one_object()
    {
        string[] lines =
        [
            "demo --out demo --ess 400 --no-report --max-seconds 0.1",
            "init trial.csv --out drafted.toml",
            "inspect analysis.toml --model",
            "fit analysis.toml --ess 400 --no-report",
            "report run --out again --no-report",
            "export run --as draws --out draws.csv",
            "sweep analysis.toml --ess 400 --no-report",
            "value-sets --state 11223",
            "schema",
            "devices",
        ];
        var listed = Programs
            .GpuCea("--help")
            .Output.Split("Commands:")[1]
            .Split('\n')
            .Where(line => line is [' ', ' ', not ' ', ..]);

        Assert.Equal(
            listed.Select(line => line.Trim().Split(' ')[0]).Where(name => name is not ("gpucea" or "app")).Order(),
            lines.Select(line => line.Split(' ')[0]).Order()
        );

        // The app does not end, so it would never answer.
        Assert.Equal(2, Run("app", "--no-browser").Answer.GetProperty("exit_code").GetInt32());
        Assert.All(lines, line =>
        {
            var (answer, _) = Run(line.Split(' '));
            Assert.Equal(line.Split(' ')[0], answer.GetProperty("command").GetString());
            Assert.Contains(answer.GetProperty("exit_code").GetInt32(), (int[])[0, 3]);
            Assert.NotEmpty(answer.GetProperty("result").EnumerateObject());
        });
    }

    [Fact]
    public void A_fit_gives_the_numbers_of_its_files_its_findings_and_its_progress()
    {
        var (answer, progress) = Run("fit", "analysis.toml", "--ess", "400", "--set", "cost.gp.unit_cost=1");

        var rows = SmallAnalysis.Rows(small.Folder.Path("run", "summary.csv"));
        var estimates = answer.GetProperty("result").GetProperty("estimates").EnumerateArray().ToList();
        Assert.Equal(
            rows.Select(row => row["quantity"]),
            estimates.Select(row => row.GetProperty("quantity").GetString())
        );
        Assert.Equal(
            rows.Select(row => (float)SmallAnalysis.Number(row["q97.5"])),
            estimates.Select(row => (float)row.GetProperty("q97.5").GetDouble())
        );
        var doubt = Assert.Single(Findings(answer), finding =>
            finding.GetProperty("code").GetString() == "unit-cost-1"
        );
        Assert.Equal(
            "doubt cost.gp.unit_cost unit-cost-1:gp",
            $"{doubt.GetProperty("severity")} {doubt.GetProperty("key")} {doubt.GetProperty("accept_as")}"
        );
        Assert.Contains("ICER", answer.GetProperty("text").GetString());
        Assert.NotEmpty(progress);
        Assert.All(progress, step => Assert.InRange(step.GetProperty("share").GetDouble(), 0, 1));
    }

    [Theory]
    [InlineData("fit analysis.toml --set model.theta=0 --set model.odrer=1", 2, "bad-key unknown-key")]
    [InlineData("fit analysis.toml --sede 1", 2, "bad-input")]
    [InlineData("fti", 2, "bad-input")]
    [InlineData("report nowhere", 2, "bad-run")]
    [InlineData("fit analysis.toml --draws 10 --no-report", 3, "not-converged")]
    public void A_failure_is_an_object_too(string line, int exitCode, string codes)
    {
        var (answer, _) = Run(line.Split(' '));

        Assert.Equal(exitCode, answer.GetProperty("exit_code").GetInt32());
        Assert.Subset(
            Findings(answer).Select(finding => finding.GetProperty("code").GetString()!).ToHashSet(),
            codes.Split(' ').ToHashSet()
        );
    }

    public void Dispose() => small.Dispose();

    private static JsonElement.ArrayEnumerator Findings(JsonElement answer) =>
        answer.GetProperty("findings").EnumerateArray();

    private (JsonElement Answer, List<JsonElement> Progress) Run(params string[] arguments)
    {
        var ended = Programs.Run(
            new(Programs.GpuCeaPath, [.. arguments, "--json"]) { WorkingDirectory = small.Folder.Root }
        );
        var answer = JsonElement.Parse(ended.Output);
        Assert.Equal(ended.ExitCode, answer.GetProperty("exit_code").GetInt32());
        var steps = ended.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return (answer, [.. steps.Select(step => JsonElement.Parse(step).GetProperty("progress"))]);
    }
}
