using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace GpuCea.Tests.App;

/// <summary>In a real browser: stops, kills, second tabs, text that looks like markup, and no mouse.</summary>
public sealed class MishapTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch folder = new();

    private string Analysis => AnalysisText.Load(folder.Path("analysis.toml")).Text;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_stop_a_reload_a_second_tab_and_a_kill_lose_nothing()
    {
        Programs.Require("chromium");
        var toml = TrialAnalysis.WriteExample(folder.Root);
        Assert.Equal(0, Programs.GpuCea("fit", toml, "--no-report", "--out", folder.Path("run")).ExitCode);
        var fitted = SmallAnalysis.Contents(folder.Path("run"));

        // Far more fits than the test waits for.
        File.AppendAllText(toml, "\n[sweep]\n\"priors.logit_effect_sd\" = { from = 0.5, to = 2, steps = 100 }\n");
        using var app = new ServedApp(folder.Root);
        await using var one = await chromium.Open(app.Address);
        await using var two = await chromium.Open(app.Address);
        var results = await one.Results();
        await one.Go("sensitivity");
        await one.Button("Run your own").ClickAsync();
        await one.Button("Stop").WaitForAsync();
        await one.Page.ReloadAsync();
        await Expect(one.Page.GetByRole(AriaRole.Progressbar, new() { Name = "Progress of the run" }))
            .ToHaveAttributeAsync("aria-valuenow", new System.Text.RegularExpressions.Regex("^[1-9]"));
        await two.Button("Stop").ClickAsync();
        await one.Sees("The run was stopped.");
        await one.Audit();

        await one.Go("prices");
        await two.Go("prices");
        await one.Type("Price of gp", "41");
        await two.Type("Price of senco", "32");
        await Expect(two.Field("Price of gp")).ToHaveValueAsync("41");
        await Expect(one.Field("Price of senco")).ToHaveValueAsync("32");
        await two.Button("Undo").ClickAsync();
        await Expect(one.Field("Price of senco")).ToHaveValueAsync("30");

        // One tab types into the file itself while the other changes it.
        await one.Page.GotoAsync(app.Address + "text");
        await one.Field("The analysis file").FillAsync(Analysis + "# typed\n");
        await two.Type("Price of camhs", "200");
        await Eventually.True(() => Analysis.Contains("unit_cost = 200"));
        await one.Field("The analysis file").BlurAsync();
        await one.Sees("Not saved.");
        Assert.EndsWith("# typed\n", await one.Field("The analysis file").InputValueAsync());
        await one.Audit();

        app.Kill();
        await one.Page.GetByText("GpuCea is not answering.").WaitForAsync();
        File.AppendAllText(folder.Path("trial.csv"), "\n");
        using var again = new ServedApp(folder.Root);
        await using var back = await chromium.Open(again.Address);
        await back.Sees("These results (run) are older than the analysis and the data.");
        Assert.Equal(results, await back.Results());
        await back.Button("Undo").ClickAsync();
        await back.Sees("Undone: cost.camhs.unit_cost");
        Assert.Contains("unit_cost = 41", Analysis);
        Assert.Equal(fitted, SmallAnalysis.Contents(folder.Path("run")));
    }

    [Fact]
    public async Task Markup_in_the_data_stays_text_on_every_page_and_the_keyboard_is_enough()
    {
        Programs.Require("chromium");
        const string Arm = "<img src=x onerror=alert(1)>",
            Item = "<script>alert(2)</script> g.p's";
        var toml = TrialAnalysis.WriteExample(folder.Root);
        var lines = File.ReadAllLines(folder.Path("trial.csv"));
        File.WriteAllLines(
            folder.Path("trial.csv"),
            [lines[0].Replace(",gp,", $",{Item},"), .. lines[1..].Select(line => line.Replace("intervention", Arm))]
        );
        File.WriteAllText(toml, File.ReadAllText(toml).Replace("\"gp\"", $"\"{Item}\"").Replace("39.0", "1"));
        using var app = new ServedApp(folder.Root);
        await using var tab = await chromium.Open(app.Address);
        async Task Reach(string name)
        {
            const string Focused =
                "(e => e.getAttribute('aria-label') ?? e.labels?.[0]?.textContent ?? e.innerText)(document.activeElement)";
            for (
                var presses = 0;
                !(await tab.Page.EvaluateAsync<string>(Focused)).Trim().StartsWith(name, StringComparison.Ordinal);
                presses++
            )
            {
                Assert.True(presses < 200, $"Tab never reaches {name}.");
                await tab.Page.Keyboard.PressAsync("Tab");
            }
        }

        async Task Press(string name)
        {
            await Reach(name);
            await tab.Page.Keyboard.PressAsync("Enter");
        }

        await Press("Go to Prices");
        await tab.Sees("What does each thing cost?");
        await Reach($"Price of {Item}");
        await tab.Page.Keyboard.TypeAsync("39\n");
        await Eventually.True(() => Analysis.Contains("unit_cost = 39"));

        // Arrows move through a list of roles without giving any.
        var priced = Analysis;
        await Press("Columns");
        await tab.Sees("What is each column?");
        await Reach("Role of age");
        await tab.Page.Keyboard.PressAsync("ArrowUp");
        Assert.True(await tab.Page.EvaluateAsync<bool>("document.activeElement.matches(':open')"));
        await tab.Page.Keyboard.PressAsync("Escape");
        await Press("Check");
        await Expect(tab.Button("Run the analysis")).ToBeEnabledAsync();
        await Press("Run the analysis");
        await Expect(tab.Page.Locator(".answer .conclusion")).ToContainTextAsync(Arm);
        Assert.Equal(priced, Analysis);

        foreach (var step in GpuCea.App.Forms.Steps.All)
        {
            await tab.Go(step.ToLowerInvariant());
            await Expect(tab.Main.Locator("img, script")).ToHaveCountAsync(0);
        }

        await tab.Go("results");
        await tab.Audit();
        var report = await tab.Page.APIRequest.GetAsync(
            app.Address + await tab.Page.GetByText("Full report").GetAttributeAsync("href")
        );
        Assert.EndsWith("; sandbox", report.Headers["content-security-policy"]);
        Assert.Contains("&lt;img src=x", await report.TextAsync());
    }
}
