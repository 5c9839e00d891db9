using System.Data;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Api;

public sealed class InMemoryTests : IDisposable
{
    private static readonly RunOptions Brief = new() { Ess = 400, Report = false };
    private readonly SmallAnalysis small = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void An_analysis_and_a_table_in_memory_give_what_the_command_line_does_from_files()
    {
        string[] question = ["cost.gp.unit_cost=80", "economics.horizon=3"];
        var asked = small.Folder.Path("asked");
        Programs.GpuCea("fit", small.Toml, "--out", small.Out, "--ess", "400", "--no-report");
        var printed = Programs
            .GpuCea(["report", small.Out, "--out", asked, "--no-report", .. Workspace.Sets(question)])
            .Output;
        Programs.GpuCea([
            "export",
            small.Out,
            "--as",
            "imputations",
            "--out",
            small.Folder.Path("theirs.csv"),
            .. Workspace.Sets(question),
        ]);
        var analysis = TrialAnalysis
            .Parse(File.ReadAllText(small.Toml).Replace("file = \"trial.csv\"", ""))
            .WithData(Table());

        var answer = analysis
            .FitInMemory(Brief, cancellation: Token)
            .Ask(question[..1], cancellation: Token)
            .Ask(question[1..], cancellation: Token);
        answer.Export("imputations", small.Folder.Path("ours.csv"), cancellation: Token);

        var rows = SmallAnalysis.Rows(Path.Combine(asked, "summary.csv"));
        Assert.Equal(
            rows.Select(row => (float)SmallAnalysis.Number(row["mean"])),
            answer.Estimates.Select(row => (float)row.Mean)
        );
        Assert.StartsWith(answer.Text, printed);
        Assert.Equal(
            File.ReadAllText(small.Folder.Path("theirs.csv")),
            File.ReadAllText(small.Folder.Path("ours.csv"))
        );
        Assert.Null(answer.Folder);
        Assert.Throws<InputException>(() => answer.WriteReport(cancellation: Token));
    }

    [Fact]
    public void A_table_is_drafted_inspected_and_swept_without_a_file()
    {
        var table = Table();
        var draft = AnalysisDraft.OfTable(table);
        var analysis = TrialAnalysis.Parse(draft.ToToml()).WithData(table).With("sweep.cost.gp.unit_cost=[10, 20]");

        var inspection = analysis.Inspect(cancellation: Token);
        var sweep = analysis.Sweep(
            small.Out,
            new()
            {
                Draws = 10,
                Warmup = 10,
                Report = false,
            },
            cancellation: Token
        );

        Assert.Equal(AnalysisDraft.OfFile(small.Folder.Path("trial.csv")).Summary, draft.Summary);
        Assert.Equal(table.Rows.Count, inspection.Visits.Sum(visit => visit.People));
        Assert.Contains(inspection.Terms, term => term is { Outcome: "gp", Term: "lag.gp", Months: [3, 6] });
        Assert.Equal(2, Assert.IsType<SavedSweep>(SavedRun.Open(sweep.Folder!)).Scenarios.Count);
    }

    [Fact]
    public void An_error_in_a_table_names_the_table_its_row_and_its_column()
    {
        var table = Table();
        table.Rows[4]["utility"] = 1.5;

        var refusal = Assert.Throws<InputException>(() =>
            TrialAnalysis.Load(small.Toml).WithData(table).Inspect(cancellation: Token)
        );

        var error = Assert.Single(refusal.Findings);
        Assert.Equal((Severity.Error, "visits", 5, "utility"), (error.Severity, error.File, error.Row, error.Column));
    }

    [Theory]
    [InlineData(typeof(TrialAnalysis))]
    [InlineData(typeof(Finding))]
    public void The_command_line_sees_only_what_is_public(Type inLibrary)
    {
        var friends = inLibrary
            .Assembly.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName);

        Assert.Contains("GpuCea.Tests", friends);
        Assert.DoesNotContain("gpucea", friends);
    }

    public void Dispose() => small.Dispose();

    private DataTable Table()
    {
        var rows = SmallAnalysis.Rows(small.Folder.Path("trial.csv"));
        var table = new DataTable("visits") { Locale = CultureInfo.InvariantCulture };
        foreach (var name in rows[0].Keys)
        {
            table.Columns.Add(
                name,
                name is "arm" or "site" ? typeof(string)
                    : name is "id" ? typeof(int)
                    : typeof(double)
            );
        }

        rows.ForEach(row =>
            table.Rows.Add([.. row.Values.Select(object (cell) => cell is "" or "NA" ? DBNull.Value : cell)])
        );
        return table;
    }
}
