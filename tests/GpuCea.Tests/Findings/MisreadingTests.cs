using GpuCea.Input.Tables;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Findings;

/// <summary>
/// Simulated files in the shapes that trip people up. The right values are those of least squares, or of chained
/// imputation of each trial in tidy form, with no discounting.
/// </summary>
public sealed class MisreadingTests : IDisposable
{
    // Two ways of imputing one trial differ by about this much of the estimate's standard error.
    private const double Allowance = 1 / 3.0;

    private static readonly Dictionary<string, (double? Control, double Cost, double? Qalys, string? Code)> Right =
        new()
        {
            ["yearly-qalys-as-utilities"] = (7096, 4122, 0.093, "qalys-as-utilities"),
            ["blcost-counted"] = (1678, 1299, 0.085, "baseline-counted"),
            ["surgery-cost-dropped"] = (1105, 3215, 0.355, "unused-differs"),
            ["checkbox-gates"] = (1030, 594, 0.101, "never-zero"),
            ["hours-priced-at-one-pound"] = (null, 389, null, "whole-money"),
            ["cumulative-cost"] = (170, 527, 0.073, "never-falls"),
            ["range-drops-item"] = (466, 510, 0.144, "unused-cost"),
            ["status-1-2-deaths"] = (375, 539, 0.173, "unused-deaths"),
            ["death-serial-dates"] = (375, 539, 0.173, "unused-deaths"),
            ["answers-0-4"] = (189, 582, 0.034, "bad-cell"),
            ["days-as-months"] = (189, 582, 0.034, "odd-length"),
            ["castor-missing-codes"] = (397, 537, 0.193, null),
            ["adam-bds"] = (443, 532, 0.134, null),
            ["repeating-event"] = (471, 490, 0.180, "bad-column"),
        };

    private readonly Scratch folder = new();

    public static TheoryData<string> Files => [.. Right.Keys];

    public static TheoryData<string> Analyses => [.. Right.Keys.Where(name => Right[name].Code is not null)];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_draft_needs_only_its_prices_and_its_value_set(string name)
    {
        var toml = AnalysisDraft.OfFile(Fault(name, "trial.csv")).ToToml(folder.Root);
        var draft = TrialAnalysis.Parse(toml.Replace("value_set = \"\"", "value_set = \"england-5l\""), folder.Root);

        List<string> taken = [];
        var analysis = draft.Followed(PriceOf(name), taken);

        Assert.Empty(taken.Except(["unconfirmed", "unit-cost-1"]));
        Assert.Equal(
            name is "castor-missing-codes" ? ["placed-deaths"] : [],
            analysis.Troubles().Select(finding => finding.Code)
        );
        IsRight(name, analysis);
    }

    [Theory]
    [MemberData(nameof(Analyses))]
    public void A_wrong_analysis_is_put_right_by_its_findings(string name)
    {
        List<string> taken = [];
        var analysis = TrialAnalysis.Load(Fault(name, "analysis.toml")).Followed(PriceOf(name), taken);

        Assert.Contains(Right[name].Code, taken);
        Assert.Empty(analysis.Troubles());
        IsRight(name, analysis);
    }

    [Fact]
    public void Gates_that_are_declared_by_hand_do_not_make_the_absent_cost_nothing()
    {
        const string Name = "checkbox-gates";
        List<string> taken = [];
        var analysis = TrialAnalysis
            .Load(
                Fault(Name, "analysis.toml"),
                "cost.gp_visits.gate=services___gp",
                "cost.hosp_cost.gate=services___hosp"
            )
            .Followed(PriceOf(Name), taken);

        Assert.Contains("empty-forms", taken);
        IsRight(Name, analysis);
    }

    [Fact]
    public void Answers_from_0_are_put_right_even_if_their_zeros_were_called_missing()
    {
        const string Name = "answers-0-4";
        List<string> taken = [];
        var analysis = TrialAnalysis
            .Load(Fault(Name, "analysis.toml"), "utility.missing=0")
            .Followed(PriceOf(Name), taken);

        Assert.Equal(["answers-from-zero"], taken);
        IsRight(Name, analysis);
    }

    [Fact]
    public void A_missing_value_that_is_labelled_dead_is_a_doubt_whose_remedy_finds_the_dead()
    {
        TrialAnalysis Drafted(string file) =>
            TrialAnalysis.Parse(
                $"[data]\nfile = '{file}'\nid = 'id'\narm = 'arm'\ncontrol = 'control'\ntime = 'month'\n"
                    + "[utility]\ncolumn = 'utility'\n[[cost]]\ncolumn = 'gp'\nunit_cost = 40\n[model]\nvariant = 'empirical'",
                Fault("labelled-files")
            );
        static List<double?> Deaths(TrialAnalysis analysis)
        {
            var inspection = analysis.Inspect(cancellation: TestContext.Current.CancellationToken);
            var ids = DataFile
                .Read(new TableRequest(Fault("labelled-files", "day-dates.sav"), []))
                .Called("id")
                .Single()
                .Entries;
            return [.. ids.Skip(1).Select(id => inspection.Person($"{id}").Died)];
        }

        List<string> taken = [];
        var placed = Deaths(Drafted("dead-as-missing.dta").Followed(_ => 40, taken));
        var dated = Deaths(Drafted("day-dates.sav").With("data.died=death_date", "data.start=baseline_date"));

        Assert.Equal(["dead-code"], taken);
        Assert.Equal(10, placed.Count(month => month == 4.5));
        Assert.Equal(dated.Select(month => month is > 3 and < 6), placed.Select(month => month is not null));
    }

    public void Dispose() => folder.Dispose();

    private static string Fault(params string[] parts) =>
        Checkout.Path(["tests", "GpuCea.Tests", "Fixtures", "faults", .. parts]);

    private static Func<string, double> PriceOf(string name) =>
        item =>
            name is not "hours-priced-at-one-pound" ? 40
            : item is "gp_visits" ? 45
            : 17.4;

    private static void IsRight(string name, TrialAnalysis analysis)
    {
        var estimates = analysis
            .With("economics.discount_costs=0", "economics.discount_qalys=0")
            .FitInMemory(cancellation: TestContext.Current.CancellationToken)
            .Estimates.Where(row => row.Estimand is "adjusted")
            .ToList();
        void IsNear(double? right, params string[] quantities)
        {
            var row = estimates.First(row => quantities.Contains(row.Quantity));
            Assert.Equal(right ?? row.Mean, row.Mean, Allowance * row.Sd);
        }

        IsNear(Right[name].Control, "cost");
        IsNear(Right[name].Cost, "inc_cost");
        IsNear(Right[name].Qalys, "inc_qaly", "inc_effect");
    }
}
