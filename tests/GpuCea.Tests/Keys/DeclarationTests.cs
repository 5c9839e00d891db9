using ClosedXML.Excel;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Sampling;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Keys;

/// <summary>
/// Results are reused by what each key says that it affects, so these hold the keys to what they say.
/// </summary>
public sealed class DeclarationTests : IDisposable
{
    private const string Toml = """
        [data]
        file = "trial.csv"
        id = "id"
        arm = "arm"
        control = "control"
        time = "month"
        died = "died"
        [utility]
        name = "eq5d"
        dimensions = ["mo", "sc", "ua", "pd", "ad"]
        value_set = "uk-3l"
        family = "ordinal"
        [[measure]]
        column = "score"
        [[cost]]
        column = "gp"
        unit_cost = 45
        [[cost]]
        column = "medicines"
        [model]
        variant = "pooled"
        [economics]
        population = 100
        """;

    private const string Prices =
        "code,other_code,unit_cost,year,other_year,index\ngp,nurse,45,2020,2021,100\nnurse,gp,48,2021,2020,104\n";

    private static readonly string[] Priced =
    [
        "model.variant=hurdle",
        "prices={ file = 'prices.csv', index = 'prices.csv', year = 2021 }",
        "cost.gp.unit_cost=",
        "cost.gp.price=gp",
    ];

    // A value other than the file's for each key that does not claim to affect everything, after any that it needs.
    private static readonly Dictionary<string, string[]> Changes = new()
    {
        ["data.unconfirmed"] = ["[arm]"],
        ["data.accepted"] = ["refund"],
        ["data.derive"] = ["data.derive.old=age > 80", "economics.only=old", "{ old = 'age > 75' }"],
        ["prices.file"] = [.. Priced, "dearer.csv"],
        ["prices.sheet"] = [.. Priced, "prices.file=prices.xlsx", "prices.sheet=One", "Two"],
        ["prices.decimal"] = [.. Priced, "."],
        ["prices.encoding"] = [.. Priced, "windows-1250"],
        ["prices.year"] = [.. Priced, "2020"],
        ["prices.index"] = [.. Priced, "dearer.csv"],
        ["prices.index_sheet"] = [.. Priced, "prices.index=prices.xlsx", "prices.index_sheet=One", "Two"],
        ["prices.code"] = [.. Priced, "other_code"],
        ["prices.unit_cost"] = [.. Priced, "index"],
        ["prices.year_column"] = [.. Priced, "other_year"],
        ["prices.unit"] = [.. Priced, "code"],
        ["prices.source"] = [.. Priced, "code"],
        ["prices.index_column"] = [.. Priced, "unit_cost"],
        ["prices.saved"] = [.. Priced, "{ sha256 = 'a', prices = [{ code = 'gp', unit_cost = 9 }], index = {} }"],
        ["cost.gp.price"] = [.. Priced, "nurse"],
        ["cost.gp.price_factor"] = ["model.variant=hurdle", "2"],
        ["economics.only"] = ["alone"],
        ["utility.lower"] = ["data.died=", "utility={ column = 'alone', lower = -1 }", "-2"],
        ["utility.family"] = ["normal"],
        ["utility.value_set"] = ["us-3l"],
        ["measure.score.summary"] = ["economics.effect=score", "area"],
        ["cost.gp.unit_cost"] = ["model.variant=hurdle", "90"],
        ["cost.gp.recall"] = ["3"],
        ["cost.gp.routine"] = ["true"],
        ["cost.gp.group"] = ["other"],
        ["cost.gp.family"] = ["poisson"],
        ["model.variant"] = ["hurdle"],
        ["model.theta"] = ["0.1"],
        ["model.cost_scale"] = ["10"],
        ["model.fit_on"] = ["complete"],
        ["model.order"] = ["2"],
        ["model.share_covariates"] = ["false"],
        ["mnar.kind"] = ["mnar={ method = 'jump', kind = 'reference' }", "none"],
        ["mnar.factor"] = ["mnar.kind=shift", "{ gp.all = 2 }"],
        ["mnar.add"] = ["mnar.kind=shift", "{ gp.all = 2 }"],
        ["mnar.correlation"] = ["mnar={ kind = 'shift', add.gp.all = { mean = 0, sd = 9 } }", "0.5"],
        ["mnar.method"] = ["mnar={ method = 'jump', kind = 'reference' }", "copy"],
        ["mnar.reference"] = ["mnar={ method = 'jump', kind = 'reference' }", "treatment"],
        ["mnar.outcomes"] = ["mnar={ method = 'jump', kind = 'reference' }", "gp"],
        ["mnar.items"] = ["mnar={ kind = 'pattern', items = 'gp', upper = 1 }", "medicines"],
        ["mnar.upper"] = ["mnar={ kind = 'pattern', items = 'gp', upper = 1 }", "2"],
        ["mnar.coefficient"] = ["mnar={ kind = 'selection', coefficient.gp.all = 1 }", "{ gp.all = 2 }"],
        ["economics.thresholds"] = ["1000"],
        ["economics.currency"] = ["$"],
        ["economics.describe"] = ["age"],
        ["economics.perspective"] = ["NHS"],
        ["economics.price_year"] = ["2024"],
        ["cost.gp.category"] = ["Primary care"],
        ["labels.arms"] = ["{ control = 'Usual care' }"],
        ["labels.visits"] = ["{ 0 = 'Entry' }"],
        ["labels.levels"] = ["{ alone.1 = 'Alone' }"],
        ["labels.columns"] = ["{ gp = 'GP visits' }"],
        ["economics.estimand"] = ["model"],
        ["economics.discount_costs"] = ["0.5"],
        ["economics.discount_qalys"] = ["0.5"],
        ["economics.horizon"] = ["12"],
        ["economics.exclude"] = ["gp"],
        ["economics.adjust_for"] = ["cost.gp.covariates=age", "age"],
        ["economics.subgroups"] = ["cost.gp.covariates=alone", "alone"],
        ["economics.before_death"] = ["carry"],
        ["economics.effect"] = ["score"],
        ["economics.better"] = ["economics.effect=score", "data.died=", "lower"],
        ["economics.unit"] = ["economics.effect=score", "mile"],
        ["economics.population"] = ["5"],
        ["economics.years"] = ["5"],
        ["economics.trial_fixed_cost"] = ["5"],
        ["economics.trial_cost_per_person"] = ["5"],
    };

    private readonly Scratch folder = new();

    // The pragmatic example over twice the time, so that discounting counts, and with an answer copied as a measure.
    public DeclarationTests()
    {
        static string Stretched(string line)
        {
            var cells = line.Split(',');
            static string Twice(string months) => months is "NA" ? months : $"{2 * SmallAnalysis.Number(months)}";
            return string.Join(
                ',',
                [.. cells[..2], Twice(cells[2]), .. cells[3..6], Twice(cells[6]), .. cells[7..], cells[7]]
            );
        }

        var lines = File.ReadAllLines(Checkout.Path("examples", "pragmatic", "trial.csv"));
        folder.Write("trial.csv", string.Join('\n', lines.Skip(1).Select(Stretched).Prepend(lines[0] + ",score")));
        var dearer = Prices.Replace(",45,", ",60,").Replace(",104", ",108");
        folder.Write("prices.csv", Prices);
        folder.Write("dearer.csv", dearer);
        using var workbook = new XLWorkbook();
        Sheet.Of(Prices).AddTo(workbook, "One");
        Sheet.Of(dearer).AddTo(workbook, "Two");
        workbook.SaveAs(folder.Path("prices.xlsx"));
    }

    public static TheoryData<string> Paths =>
        [
            .. from section in AnalysisKeys.Sections
            from key in section.Value.Keys.Values
            where !key.Affects.HasFlag(Affects.Cells) || key.IsSometimesFree
            select $"{section.Key.Replace("cost", "cost.gp").Replace("measure", "measure.score")}.{key.Name}",
        ];

    [Theory]
    [MemberData(nameof(Paths))]
    public void Analyses_that_are_taken_for_the_same_give_the_same(string path)
    {
        var given = path.StartsWith("priors.", StringComparison.Ordinal) ? ["0.123"] : Changes[path];
        var file = AnalysisFile.Parse(Toml, "a.toml", folder.Root);
        var before = file.Resolve(given[..^1].Select(Override.Parse));
        var after = file.Resolve(given[..^1].Append($"{path}={given[^1]}").Select(Override.Parse));
        bool Agree(Affects aspect) => AnalysisKeys.Identity(before, aspect) == AnalysisKeys.Identity(after, aspect);

        Assert.False(Agree(default));
        Assert.NotEqual(Agree(Affects.Reading), KeyAt(path).Affects.HasFlag(Affects.Reading));
        if (Agree(Affects.Reading))
        {
            Assert.Equal(Stored(TrialReader.Read(before).Trial), Stored(TrialReader.Read(after).Trial));
        }

        if (Agree(Affects.Model))
        {
            AssertOneFitServes(before, after);
        }
    }

    [Theory]
    [InlineData(typeof(DataSpec), "Given", "IdWithin")]
    [InlineData(typeof(ModelSpec), "IsVariantAssumed")]
    [InlineData(typeof(Priors))]
    [InlineData(typeof(EconomicsSpec), "Summary")]
    public void Each_property_of_a_section_has_a_key(Type spec, params string[] without)
    {
        var section = AnalysisKeys.Sections.Values.Single(table => table.GetType().GenericTypeArguments[0] == spec);

        var settable = spec.GetProperties().Where(property => property.CanWrite).Select(property => property.Name);

        Assert.Equal(section.Keys.Count, settable.Except(without).Count());
    }

    public void Dispose() => folder.Dispose();

    private static Key KeyAt(string path) => AnalysisKeys.Sections[path.Split('.')[0]].Keys[path.Split('.')[^1]];

    // With the same seed, one model gives the same draws; and then the question must be all that makes a difference.
    private static void AssertOneFitServes(Analysis before, Analysis after)
    {
        var settings = new SamplerSettings
        {
            Chains = 8,
            Warmup = 20,
            Draws = 4,
            Thin = 1,
        };
        Fit Fitted(Analysis analysis) =>
            PreparedFit.Of(analysis).Sample(settings, null, TestContext.Current.CancellationToken);
        static double[] Means(Fit fit) =>
            [
                .. fit
                    .Estimates.Estimands.Where(each => each.Name.Estimand is not Estimand.Model)
                    .Select(each => each.Summary.Mean),
            ];

        var answered = Means(new Answers(Fitted(before)).To(after));

        Assert.Equal(Means(Fitted(after)), answered, (expected, actual) =>
            Math.Abs(expected - actual) <= 1e-3 * (1 + Math.Abs(expected))
        );
    }

    private string Stored(Trial trial)
    {
        TrialFile.Write(trial, folder.Path("trial.json"));
        return File.ReadAllText(folder.Path("trial.json"));
    }
}
