using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Findings;

public sealed class AllAtOnceTests : IDisposable
{
    private readonly Scratch folder = new();

    [Fact]
    public void Each_slip_in_an_analysis_gives_one_error_in_the_order_of_its_lines()
    {
        const string Toml = """
            [economics]
            discount_costs = 3.5
            exclude = ["pg", "kti"]
            [data]
            file = "small.csv"
            id = "id"
            arm = "arm"
            time = "month"
            [utility]
            column = "u"
            lower = 2
            [[cost]]
            column = "gp"
            unit_cost = 0
            family = "poisson"
            [[cost]]
            column = "kit"
            onse = true
            recall = -1
            [mnar]
            kind = "shift"
            add.u = 1
            items = "gp"
            [modle]
            """;

        var errors = Errors(() => folder.Resolve(Toml, "priors.sd_upper=none"));

        Assert.Equal(
            [
                (2, "bad-key", "economics.discount_costs"),
                (3, "bad-key", "economics.exclude"),
                (3, "bad-key", "economics.exclude"),
                (4, "missing-key", "data.control"),
                (11, "bad-key", "utility.lower"),
                (14, "bad-key", "cost.gp.unit_cost"),
                (18, "unknown-key", "cost.kit.onse"),
                (19, "bad-key", "cost.kit.recall"),
                (22, "bad-key", "mnar.add.u"),
                (23, "bad-key", "mnar.items"),
                (24, "unknown-key", "modle"),
                (null, "bad-key", "priors.sd_upper"),
            ],
            errors.Select(error => (error.Line, error.Code, error.Key))
        );
        Assert.All(errors.SkipLast(1), error => Assert.Equal(folder.Path("analysis.toml"), error.File));
    }

    [Theory]
    [InlineData("column = \"gp\"", "colum = \"gp\"")]
    [InlineData("time = \"month\"", "tiem = \"month\"")]
    [InlineData("[data]", "[dat]")]
    [InlineData("[utility]", "[utilty]")]
    [InlineData("[utility]", "[[utility]]")]
    [InlineData("once = true", "once = \"yes\"\nrecall = 1")]
    [InlineData("once = true", "once = true\n[mnar]\nkind = \"shfit\"\nadd.u.all = 1")]
    [InlineData("once = true", "once = true\n[economics]\npopulaton = 1\nyears = 2")]
    public void A_slip_brings_no_others_with_it(string right, string wrong) =>
        Assert.Single(Errors(() => folder.Resolve(SmallAnalysis.Replace(right, wrong))));

    [Fact]
    public void Lines_that_cannot_be_read_are_told_with_the_other_lines_errors()
    {
        var toml =
            SmallAnalysis.Replace("= 39", "= £39").Replace("once = true", "once = yes")
            + "[model]\ntehta = 1\norder = 2020-01-01";

        var errors = Errors(() => folder.Resolve(toml));

        Assert.Equal(
            [(14, "syntax"), (18, "syntax"), (20, "unknown-key"), (21, "syntax")],
            errors.Select(error => (error.Line, error.Code))
        );
    }

    [Fact]
    public void Every_column_of_the_data_has_its_errors_told()
    {
        const string Data = """
            id,arm,month,age,u,gp
            1,usual,0,30,1.5,one
            1,usual,6,31,0.6,2
            2,new,0,40,high,3
            2,new,6,40,0.8,2-3
            2,new,6,40,0.8,4

            """;

        var errors = Errors(() => folder.Small(Data));

        Assert.Equal(
            [
                ("no-column", "kit", null),
                ("bad-cell", "id", 6),
                ("bad-cell", "u", 2),
                ("bad-cell", "u", 4),
                ("bad-cell", "gp", 2),
                ("bad-cell", "gp", 5),
                ("bad-cell", "age", 3),
            ],
            errors.Select(error => (error.Code, error.Column, error.Row))
        );
        Assert.Equal("cost.kit", errors[0].Key);
    }

    [Fact]
    public void An_error_on_every_row_is_told_five_times_and_then_counted()
    {
        var rows = Enumerable
            .Range(1, 2000)
            .Select(id => $"{id},{(id % 2 == 0 ? "usual" : "new")},{id % 2 * 6},30,0.5,x{id},1");

        var errors = Errors(() => folder.Small(string.Join('\n', rows.Prepend("id,arm,month,age,u,gp,kit"))));

        Assert.Equal([2, 3, 4, 5, 6, null], errors.Select(error => error.Row));
        Assert.Equal("small.csv, column gp: there are 1,995 more errors like these in the column.", errors[^1].Message);
    }

    [Fact]
    public void A_sweep_tells_each_error_once_with_the_first_scenario_that_has_it()
    {
        const string Sweep = """
[sweep]
"model.theta" = [1, -1]
"model.order" = [1, 2]
[[sweep.scenario]]
name = "wide"
priors.sd_uper = 9
""";
        var analysis = TrialAnalysis.Parse(SmallAnalysis + Sweep, folder.Root);

        var errors = Errors(() =>
            analysis.Sweep(folder.Path("sweep"), cancellation: TestContext.Current.CancellationToken)
        );

        Assert.Equal(["model.theta", "priors.sd_uper"], errors.Select(error => error.Key));
        Assert.Contains("\"theta=-1, order=1\"", errors[0].Message);
    }

    [Fact]
    public void Every_node_that_cannot_be_modelled_is_named()
    {
        folder.Write("small.csv", SmallData.Replace("0.6,2", "0.6,").Replace("0.8,4", "0.8,"));
        var analysis = TrialAnalysis.Parse(SmallAnalysis, folder.Root);

        var errors = Errors(() => analysis.FitInMemory(cancellation: TestContext.Current.CancellationToken));

        Assert.All(errors, error => Assert.Equal("cannot-model", error.Code));
        Assert.All(["u at month 0 in arm usual", "gp at month 6 in arm usual", "gp at month 6 in arm new"], node =>
            Assert.Contains(errors, error => error.Message.Contains(node, StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_cell_that_cannot_be_read_hides_no_value_that_the_model_cannot_take()
    {
        var data = SmallData
            .Replace("0.5,1,10", "-0.3,1,10")
            .Replace("0.8,4", "0.8,-4")
            .Replace(",40,", ",forty,")
            .Replace("2,new,0,forty", "2,new,0,41");

        var errors = Errors(() => folder.Small(data, "mnar.kind=shift", "mnar.add.u.old=1"));

        Assert.Equal([null, "utility.lower", "cost.gp.family", "mnar.add.u.old"], errors.Select(error => error.Key));
    }

    public void Dispose() => folder.Dispose();

    private static IReadOnlyList<Finding> Errors(Action read) => Assert.Throws<InputException>(read).Findings;
}
