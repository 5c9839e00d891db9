using System.Text;
using System.Text.Json;
using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class AnalysisFileTests : IDisposable
{
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Keys_left_out_take_the_documented_defaults()
    {
        var analysis = folder.Resolve(SmallAnalysis);

        Assert.Equal(folder.Path("small.csv"), analysis.Data.File);
        Assert.Equal(
            ("beta-gamma", 0.5, null, FitOn.All, 1),
            (
                analysis.Model.Variant,
                analysis.Model.Theta,
                analysis.Model.CostScale,
                analysis.Model.FitOn,
                analysis.Model.Order
            )
        );
        Assert.Equal(
            (3, 100, 1000, 1),
            (
                analysis.Priors.LogitSd,
                analysis.Priors.CoefficientSd,
                analysis.Priors.SdUpper,
                analysis.Priors.PersonSdUpper
            )
        );
        Assert.Equal([25000, 35000], analysis.Economics.Thresholds);
        Assert.Null(analysis.Mnar);
    }

    [Theory]
    [InlineData("[model]\ntehta = 0.3", "line 20", "model.tehta", "Did you mean theta?")]
    [InlineData("[modle]\ntheta = 0.3", "line 19", "Did you mean model?")]
    [InlineData("[priors]\ntheta = 0.3", "line 20", "belongs under [model]")]
    [InlineData("unitcost = 3", "line 19", "cost.kit.unitcost", "unit_cost")]
    [InlineData("[model]\ntheta = 0", "line 20", "above 0")]
    [InlineData("[model]\ntheta = nan", "line 20", "above 0")]
    [InlineData("[model]\ntheta = 0,5", "line 20", "decimal point")]
    [InlineData("[model]\nvariant = normal", "line 20", "in quotes")]
    [InlineData("[model]\nvariant = \"poisson\"", "line 20", "poisson-fe")]
    [InlineData("[model]\norder = 3", "1 or 2")]
    [InlineData("[model]\norder = 1\norder = 2", "line 21", "twice")]
    [InlineData("[priors]\nlog_effect_sd = -1", "priors.log_effect_sd", "above 0")]
    [InlineData("[economics]\ndiscount_costs = 3.5", "0.035")]
    [InlineData("[economics]\nthresholds = []", "economics.thresholds")]
    [InlineData("unit_cost = 0", "cost.kit.unit_cost", "above 0")]
    [InlineData("family = \"poisson\"", "kit holds money")]
    [InlineData("family = \"beta\"", "kit holds money")]
    [InlineData("[[cost]]\ncolumn = \"x\"\ncovariates = [\"GP\"]", "line 21", "cost.gp.column")]
    [InlineData("[[cost]]\ncolumn = \"gp\"", "line 20", "Use each column once")]
    [InlineData("[[cost]]\nname = \"x\"\ncolumns = [\"a\", \"b\"]", "line 21", "the file is long")]
    [InlineData("[mnar]\nkind = \"pattern\"\nitems = [\"kit\"]\nupper = 1", "line 21", "not a repeated cost item")]
    [InlineData("[mnar]\nkind = \"pattern\"\nitems = [\"gp\"]", "mnar.upper is missing")]
    [InlineData("[mnar]\nkind = \"shift\"\nupper = 1", "line 21", "belongs to kind = \"pattern\"")]
    [InlineData("[mnar]\nfactor.gp.all = 2", "mnar.kind is missing")]
    [InlineData("[mnar]\nkind = \"shift\"\nadd.pg.all = 1", "line 21", "Did you mean gp?")]
    [InlineData("[mnar]\nkind = \"shift\"\nadd.gp = 1", "mnar.add.gp.all")]
    [InlineData("[mnar]\nkind = \"selection\"", "mnar.coefficient is missing")]
    [InlineData(
        "[model]\nfit_on = \"complete\"\n[mnar]\nkind = \"selection\"\ncoefficient.u.all = 1",
        "line 22",
        "fit_on = \"all\""
    )]
    public void A_bad_line_is_refused_with_its_place_and_remedy(string addition, params string[] words) =>
        Refused(() => folder.Resolve(SmallAnalysis + addition), ["analysis.toml", .. words]);

    [Theory]
    [InlineData("model.thetta=1", "Did you mean theta?")]
    [InlineData("cost.pg.unit_cost=1", "Did you mean gp?")]
    [InlineData("cost.unit_cost=1", "cost.NAME.KEY")]
    [InlineData("model.theta", "section.key=value")]
    [InlineData("model.theta=low", "above 0")]
    [InlineData("data.id.x=1", "unknown key")]
    [InlineData("economics.thresholds=20000,30000", "list of numbers")]
    [InlineData("economics.thresholds=[20,000]", "no commas")]
    public void A_bad_override_is_refused_by_its_own_text(string text, string remedy) =>
        Refused(() => folder.Resolve(SmallAnalysis, text), $"--set {text}", remedy);

    [Fact]
    public void Overrides_reach_any_key_and_later_ones_win()
    {
        var analysis = folder.Resolve(
            SmallAnalysis + "[[cost]]\ncolumn = \"a.and.e\"",
            "model.theta=0.1",
            "model.theta=.3",
            "cost.a.and.e.unit_cost=160",
            "cost.gp.unit_cost=",
            "cost.gp.covariates=[age, site]",
            "data.control=007",
            "economics.thresholds=20000",
            "mnar.kind=shift",
            "mnar.add.a.and.e.0.5 mg=-2"
        );

        Assert.Equal(0.3, analysis.Model.Theta);
        Assert.Equal([null, null, 160], analysis.Costs.Select(cost => cost.UnitCost));
        Assert.Equal(["age", "site"], analysis.Costs[0].Covariates);
        Assert.Equal("007", analysis.Data.Control);
        Assert.Equal([20000], analysis.Economics.Thresholds);
        Assert.Equal(new OutcomeArmValue("a.and.e", "0.5 mg", -2), ((Shift)analysis.Mnar!).Add.Entries.Single());
    }

    [Fact]
    public void A_list_can_be_added_to_whether_it_is_typed_or_a_default()
    {
        var analysis = folder.Resolve(
            SmallAnalysis,
            "utility.covariates+=[site, AGE]",
            "economics.thresholds+=50000",
            "data.missing_in.\"a=b\"+=9"
        );

        Assert.Equal(["age", "site"], analysis.Utility!.Covariates);
        Assert.Equal([25000, 35000, 50000], analysis.Economics.Thresholds);
        Assert.Equal(["9"], analysis.Data.MissingIn["a=b"]);
    }

    [Fact]
    public void An_override_leaves_the_file_as_it_was_for_the_next_scenario()
    {
        var file = AnalysisFile.Load(
            folder.Write("a.toml", SmallAnalysis + "[mnar]\nkind = \"shift\"\nfactor.costs.all = 1.1")
        );

        Assert.Null(file.Resolve([Override.Parse("mnar.kind=none"), Override.Parse("cost.gp.unit_cost=1")]).Mnar);
        Assert.Equal(1.1, ((Shift)file.Resolve().Mnar!).Factor.Entries.Single().Value);
        Assert.Equal(39, file.Resolve().Costs[0].UnitCost);
    }

    [Fact]
    public void The_sweep_is_handed_over_in_order_and_does_not_touch_a_fit()
    {
        var file = AnalysisFile.Load(
            folder.Write(
                "a.toml",
                SmallAnalysis
                    + """
                    [sweep]
                    "model.variant" = ["normal", "nonsense"]
                    model.theta = { from = 0.1, to = 0.9, steps = 5 }
                    [[sweep.scenario]]
                    name = "wide"
                    priors.coefficient_sd = 1000
                    """
            )
        );

        Assert.Equal(
            [("model.variant", 20), ("model.theta", 21)],
            file.Sweep().Grid.Select(axis => (axis.Key, axis.Value.Origin.Line))
        );
        Assert.Equal(1000, file.Resolve(file.Sweep().Scenarios.Single().Overrides).Priors.CoefficientSd);
        Assert.Equal("beta-gamma", file.Resolve().Model.Variant);
    }

    [Theory]
    [InlineData("model.variant=normal", true)]
    [InlineData("cost.gp.unit_cost=50", true)]
    [InlineData("utility.lower=-1", true)]
    [InlineData("cost.gp.fill_zeros=true", false)]
    [InlineData("cost.gp.gate=used", false)]
    [InlineData("cost.gp.covariates=site", false)]
    [InlineData("data.missing=99", false)]
    [InlineData("data.control=new", false)]
    public void Analyses_share_a_trial_unless_what_is_read_differs(string change, bool shared) =>
        Assert.Equal(
            shared,
            AnalysisKeys.Identity(folder.Resolve(SmallAnalysis), Affects.Reading)
                == AnalysisKeys.Identity(folder.Resolve(SmallAnalysis, change), Affects.Reading)
        );

    [Theory]
    [InlineData("kind = \"pattern\"\nitems = [\"gp\"]\nupper = \"paper\"")]
    [InlineData("kind = \"shift\"\nfactor.costs.all = 1.1\nadd.u.new = -0.05")]
    [InlineData("kind = \"selection\"\ncoefficient.u.\"a.b\" = -2")]
    public void Every_setting_survives_being_saved_as_json(string mnar)
    {
        var analysis = folder.Resolve(
            SmallAnalysis
                + $"""
                [[cost]]
                name = "rest"
                gate = "any"
                group = "other"
                family = "lognormal"
                [[cost.part]]
                column = "nurse"
                unit_cost = 12.5
                fill_zeros = true
                [[cost.part]]
                name = "other"
                slots = ["o1", "o2"]
                [mnar]
                {mnar}
                """,
            "data.visits=[pre, post]",
            "data.months=[0, 6]",
            "data.missing=[-99, refused]",
            "data.decimal=,",
            "data.sheet=One",
            "data.encoding=latin1",
            "data.yes=1",
            "data.no=2",
            "data.factors=age",
            "utility.lower=-0.594",
            "model.variant=hurdle",
            "model.theta=0.2",
            "model.cost_scale=10",
            "model.order=2",
            mnar.Contains("selection") ? "model.fit_on=all" : "model.fit_on=complete",
            "priors.logit_sd=2",
            "priors.coefficient_sd=3",
            "priors.sd_upper=4",
            "priors.person_sd_upper=5",
            "priors.log_effect_sd=6",
            "priors.logit_effect_sd=7",
            "economics.thresholds=1",
            "economics.currency=€",
            "economics.estimand=model",
            "economics.discount_costs=0.035",
            "economics.discount_qalys=0.015"
        );
        using var saved = new MemoryStream();
        using (var writer = new Utf8JsonWriter(saved))
        {
            AnalysisJson.Write(writer, analysis);
        }

        var again = AnalysisJson.Read(JsonElement.Parse(saved.ToArray()), "run.json").Resolve();

        // What is saved is meant to be shared, so it names the data file without its folder.
        Assert.DoesNotContain(folder.Root, Encoding.UTF8.GetString(saved.ToArray()));
        again = again with { Data = again.Data with { File = analysis.Data.File } };

        Assert.Equal(JsonSerializer.Serialize(analysis), JsonSerializer.Serialize(again));
        Assert.Equal(JsonSerializer.Serialize<object?>(analysis.Mnar), JsonSerializer.Serialize<object?>(again.Mnar));
        Assert.Equal(
            new Priors
            {
                LogitSd = 2,
                CoefficientSd = 3,
                SdUpper = 4,
                PersonSdUpper = 5,
                LogEffectSd = 6,
                LogitEffectSd = 7,
            },
            again.Priors
        );
    }

    [Theory]
    [InlineData("utf-8", @"""data\trial.csv""")]
    [InlineData("utf-16", @""".\data\trial.csv""")]
    [InlineData("utf-16BE", @"""data\\trial.csv""")]
    [InlineData("windows-1252", @"'data\trial.csv'")]
    [InlineData("windows-1252", "“data/trial.csv”")]
    public void The_file_is_read_as_windows_editors_save_it(string encoding, string path)
    {
        var text = (SmallAnalysis + "[economics]\ncurrency = \"€\"")
            .Replace("\"small.csv\"", path)
            .ReplaceLineEndings("\r\n");
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        File.WriteAllText(folder.Path("a.toml"), text, Encoding.GetEncoding(encoding));

        var analysis = AnalysisFile.Load(folder.Path("a.toml")).Resolve();

        Assert.Equal(folder.Path("data", "trial.csv"), analysis.Data.File);
        Assert.Equal("€", analysis.Economics.Currency);
    }

    [Fact]
    public void A_last_backslash_in_an_unclosed_text_is_refused()
    {
        Refused(() => Override.Parse(@"data.id=[site, ""id\"), "cannot read the value");
        Refused(() => folder.Resolve("x = \"\"\"a\nb\\"), "analysis.toml", "cannot read");
    }

    [Fact]
    public void Endless_brackets_are_refused_without_overflowing_the_stack() =>
        Refused(
            () => folder.Resolve("x = " + string.Concat(Enumerable.Repeat("[\n", 100_000))),
            "analysis.toml",
            "nested too deeply"
        );
}
