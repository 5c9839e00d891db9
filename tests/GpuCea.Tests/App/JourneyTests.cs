using System.IO.Compression;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GpuCea.Tests.App;

/// <summary>A user's whole way through the app, in a real browser, held to the command line's numbers.</summary>
public sealed class JourneyTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    // What the user below sets up, as they would have typed it for the command line.
    private const string ByHand = """
        [data]
        file = "randomisation.csv"
        id = "trial_no"
        arm = "allocation"
        control = "Usual care"
        time = "visit"
        visits = ["Baseline", "3 months", "6 months", "12 months", "24 months"]
        months = [0, 3, 6, 12, 24]
        start = "rand_date"
        died = "Death"
        accepted = ["unused-cost:nurse_visits"]
        join = [{ file = "eq5d.csv" }, { file = "resource_use.csv" },
          { file = "status.csv", names_from = "event", values_from = "event_date" }, { file = "therapy.csv" }]

        [prices]
        file = "unit_costs.csv"
        index = "index.csv"
        year = "2022/23"

        [utility]
        name = "eq5d"
        dimensions = ["mo", "sc", "ua", "pd", "ad"]
        value_set = "uk-3l"
        family = "ordinal"
        covariates = ["age"]

        [[cost]]
        column = "gp_visits"
        price = "gp"
        recall = 3

        [[cost]]
        column = "outpatient"
        price = "clinic"

        [[cost]]
        column = "informal_care_hours"
        unit_cost = 15.5

        [[cost]]
        column = "sessions"
        once = true
        price = "session"
        zero_in = ["Usual care"]
        covariates = ["eq5d"]

        [[cost]]
        name = "hospital"
        log = { file = "hospital.csv", date = "admit_date", code = "hrg" }

        [model]
        variant = "empirical"

        [economics]
        discount_costs = 0.035
        discount_qalys = 0.015

        [labels]
        arms.Rehab = "Rehabilitation"
        """;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Raw_files_become_the_chapter_that_the_command_line_writes()
    {
        Programs.Require("chromium");
        using var app = new ServedApp(folder.Path("project"));
        await using var tab = await chromium.Open(app.Address);
        var raw = Directory.GetFiles(Checkout.Path("examples", "records"), "*.csv");
        async Task Step(string name, Func<Task> act, string? saved = null)
        {
            await tab.Go(name);
            await tab.Audit();
            await act();
            await Eventually.True(() => saved is null || Analysis().Contains(saved));
        }

        await tab.Audit();
        await tab.Field("Add data files").SetInputFilesAsync(raw);
        await tab.Button("Go on with these 9 files").ClickAsync();
        await tab.Sees("What is each file?");
        await Step("files", () => tab.Field("The part of medication.csv").SelectOptionAsync(""));
        await tab.Sees("That also took out cost.medication.name");
        await Step("columns", () => tab.Field("Role of nurse_visits in resource_use.csv").SelectOptionAsync(""));
        await Step(
            "columns",
            () => tab.Field("Role of age in randomisation.csv").SelectOptionAsync("Baseline covariate"),
            "[\"age\"]"
        );
        await Step("design", () => tab.Button("That is right").ClickAsync());
        await Step("outcomes", () =>
            Expect(tab.Page.Locator("[data-key='utility.value_set'] .finding")).ToContainTextAsync("is missing")
        );
        await tab.Field("Value set").SelectOptionAsync("uk-3l");
        await tab.Page.Locator("[data-key='cost.gp_visits.recall'] input").FillAsync("3");
        await Step("check", () => tab.Sees("There is no price yet for outpatient, informal_care_hours"), "recall = 3");
        await Expect(tab.Button("Run the analysis")).ToBeDisabledAsync();
        await Step("prices", () => tab.Field("Code of outpatient").SelectOptionAsync("clinic"), "price = \"clinic\"");
        await tab.Field("Paste from Excel").FillAsync("Item\tPrice\r\ninformal_care_hours\t£15.50\r\n");
        await tab.Button("Use these prices").ClickAsync();
        await tab.Sees("Priced informal_care_hours.");
        await Step("labels", () => tab.Type("Rehab", "Rehabilitation"), "Rehabilitation");
        await Step("settings", () => tab.Type("Discount QALYs, % a year", "1.5"), "0.015");
        await tab.Go("columns");
        await Expect(tab.Page.Locator("tr:has(th:has-text('nurse_visits')) + tr .finding"))
            .ToHaveAttributeAsync("data-code", "unused-cost");
        await tab.Button("I have checked").ClickAsync();
        await Step("check", () => tab.Sees("210 in Usual care (control), of whom 38 died"));
        await tab.Type("Their id", "R1002");
        await Expect(tab.Page.Locator("p:has-text('What is on record')")).ToContainTextAsync("R1002, in");
        await tab.Button("Run the analysis").ClickAsync();
        await tab.Sees("Full report and model checks");
        await tab.Rest();
        await tab.Audit();
        var shown = await tab.Results();
        await Step("sensitivity", () => tab.Field("Vary").SelectOptionAsync("cost.hospital.price_factor"));
        await tab.Field("Over the values").FillAsync("0,8; 1,2");
        await tab.Button("Add").ClickAsync();
        await tab.Button("Run your own").ClickAsync();
        await tab.Sees("in both scenarios");
        Assert.Contains("\"cost.hospital.price_factor\" = [0.8, 1.2]", Analysis());
        await Step("runs", () => tab.Sees("gpucea sweep runs/sweep-2.toml --out sweep-2-again"));
        await Step("download", () => tab.Download("The chapter, for Word", folder.Path("app.docx")));
        await tab.Download("The figures", folder.Path("figures.zip"));

        Array.ForEach(raw, file => File.Copy(file, folder.Path(Path.GetFileName(file))));
        var toml = folder.Write("by-hand.toml", ByHand);
        Run("fit", toml, "--no-report", "--out", folder.Path("fit"));
        Run("export", folder.Path("fit"), "--as", "html", "--out", folder.Path("cli.html"));
        Run(
            "export",
            folder.Path("fit"),
            "--as",
            "docx",
            "--sweep",
            folder.Path("project", "runs", "sweep-2"),
            "--out",
            folder.Path("cli.docx")
        );
        static IEnumerable<string> Cells(string path) =>
            ReadBack.WordTables(path).SelectMany(table => table.Rows.SelectMany(row => row));
        Assert.Equal(
            File.ReadAllText(folder.Path("fit", "summary.csv")),
            File.ReadAllText(folder.Path("project", "runs", "fit-1", "summary.csv"))
        );
        Assert.Equal(BaseCase(folder.Path("cli.html")), shown);
        Assert.Equal(Cells(folder.Path("cli.docx")), Cells(folder.Path("app.docx")));
        using var figures = ZipFile.OpenRead(folder.Path("figures.zip"));
        Assert.Subset(
            figures.Entries.Select(entry => entry.FullName).ToHashSet(),
            new HashSet<string> { "figures/plane.svg", "sensitivity/figures/planes.svg" }
        );
        Assert.All(raw, file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(folder.Path("project", Path.GetFileName(file))))
        );
        Assert.DoesNotContain("fail:", app.Kill());
    }

    [Fact]
    public async Task A_what_if_has_the_command_line_s_numbers_and_is_kept_as_a_scenario()
    {
        Programs.Require("chromium");
        using var app = new ServedApp(folder.Path("project"));
        await using var tab = await chromium.Open(app.Address);
        await tab.Button("A simple trial").ClickAsync();
        await tab.Button("Run the analysis").ClickAsync();
        await tab.Sees("Full report and model checks");

        await tab.Type("Threshold, £ per QALY", "20,000");
        await tab.Type("Horizon, months", "60");
        await Expect(tab.Page.Locator(".answer .finding.error")).ToContainTextAsync("horizon");
        await Expect(tab.Page.Locator(".gpucea")).ToHaveCountAsync(0);
        await tab.Audit();
        await tab.Type("Horizon, months", "3");
        foreach (var group in (string[])["Perspective", "Prices", "Missing data"])
        {
            await tab.Page.Locator("summary", new() { HasText = group }).ClickAsync();
        }

        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = "medication" }).ClickAsync();
        await tab.Type("gp, £ each", "60");
        await tab.Type("intervention: multiply missing costs by", "1.5");
        await tab.Field("Slider: intervention: add to missing utilities").FillAsync("-0.1");
        await Expect(tab.Page.Locator("pre.command")).ToContainTextAsync("mnar.add.utility.intervention=-0.1");
        await Expect(tab.Field("intervention: add to missing utilities")).ToHaveValueAsync("-0.1");
        await tab.Audit();
        var shown = await tab.Results();
        await tab.Page.ReloadAsync();
        await tab.Sees("Cost-effective at £20,000");
        Assert.Equal(shown, await tab.Results());

        string[] changes =
        [
            "economics.thresholds=[20000]",
            "economics.horizon=3",
            "economics.exclude=medication",
            "cost.gp.unit_cost=60",
            "mnar.kind=shift",
            "mnar.factor.costs.intervention=1.5",
            "mnar.factor.intervention_cost.intervention=1.5",
            "mnar.add.utility.intervention=-0.1",
        ];
        Run("demo", "--no-report", "--out", folder.Path("demo"));
        Run([
            "export",
            folder.Path("demo", "run"),
            "--as",
            "html",
            "--out",
            folder.Path("cli.html"),
            .. changes.SelectMany(change => (string[])["--set", change]),
        ]);
        Assert.Equal(BaseCase(folder.Path("cli.html")), shown);

        await tab.Field("Keep this as a scenario called").FillAsync("Gloomy");
        await tab.Button("Keep").ClickAsync();
        await tab.Sees("“Gloomy” is kept");
        await tab.Button("Make it the base case").ClickAsync();
        await tab.Sees("older than the analysis");
        await tab.Button("Run again").ClickAsync();
        await tab.Sees("fit-2, ");
        await tab.Go("runs");
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = "fit-1" }).ClickAsync();
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = "fit-2" }).ClickAsync();
        await Expect(tab.Page.Locator("tr:has(th:text-is('cost.gp.unit_cost')) td")).ToHaveTextAsync(["39", "60"]);
        await tab.Audit();
        await tab.Go("sensitivity");
        await tab.Button("Run your own").ClickAsync();
        await Expect(tab.Page.Locator(".gpucea").First).ToContainTextAsync("Gloomy");
        await tab.Button("Run the standard set").ClickAsync();
        await tab.Sees("Tipping points");
        await tab.Audit();

        // The command that it shows repeats the first run, though the analysis has changed since.
        await tab.Go("runs");
        var command = await tab.Page.Locator("tr:has-text('fit-1') code").InnerTextAsync();
        Assert.Equal(
            0,
            Programs
                .Run(
                    new(Programs.GpuCeaPath, [.. command.Split(' ')[1..], "--no-report"])
                    {
                        WorkingDirectory = folder.Path("project"),
                    }
                )
                .ExitCode
        );
        Assert.Equal(
            File.ReadAllText(folder.Path("demo", "run", "summary.csv")),
            File.ReadAllText(folder.Path("project", "fit-1-again", "summary.csv"))
        );
        Assert.Contains("# Medication is mostly missing", Analysis());
    }

    private static string[] BaseCase(string chapter) =>
        [
            .. ReadBack
                .HtmlTables(File.ReadAllText(chapter))
                .Single(table => table.Caption.Contains("The base case: cost"))
                .Rows.SelectMany(row => row),
        ];

    private static void Run(params string[] arguments)
    {
        var ended = Programs.GpuCea(arguments);
        Assert.True(ended.ExitCode == 0, ended.Error);
    }

    private string Analysis() => AnalysisText.Load(folder.Path("project", "analysis.toml")).Text;
}
