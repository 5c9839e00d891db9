using System.Globalization;
using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Sweeps;
using GpuCea.Tests.Harness;
using MathNet.Numerics.Distributions;

namespace GpuCea.Tests.Sweeps;

/// <summary>
/// A two-year trial whose imputations are right only with the right predictors. In the treated arm the frail, who do
/// worse, mostly lack their utilities, and the item x is mostly missing where its companion y is high. Neither item
/// leads at the file's prices.
/// </summary>
internal sealed class TangledTrial : IDisposable
{
    private const string Analysis = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "control", time = "month", died = "died" }
        utility = { column = "utility" }
        model = { variant = "pooled" }
        cost = [
            { column = "a", unit_cost = 120 }, { column = "b", unit_cost = 100 }, { column = "c", unit_cost = 80 },
            { column = "x", unit_cost = 10 }, { column = "y", unit_cost = 20 },
        ]

        """;

    private readonly Scratch folder = new();
    private int runs;

    public TangledTrial(int people = 160)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, people).SelectMany(person => Rows(person, random));
        folder.Write("trial.csv", string.Join('\n', rows.Prepend("id,arm,frail,sex,died,month,utility,a,b,c,x,y")));
    }

    public SamplerSettings Settings { get; init; } = new() { Ess = 400 };

    /// <summary>
    /// A sweep of scenarios that are each a list of "key = value" in TOML, and are named by their places.
    /// </summary>
    public SweepPlan Plan(params IEnumerable<string[]> scenarios) =>
        SweepPlan.Of(File(scenarios), [], TestContext.Current.CancellationToken);

    public IReadOnlyList<ScenarioResult> Sweep(params IEnumerable<string[]> scenarios) =>
        new SweepRun(Plan(scenarios), Settings, Next(), TestContext.Current.CancellationToken).Run().Scenarios;

    /// <summary>What <c>gpucea fit</c> gives with those keys set.</summary>
    public GpuCea.Estimation.Fit Fit(string[] keys, long seed = 1) =>
        FitRun
            .Run(
                File([]).Resolve(keys.Select(key => Override.Parse(key.Replace(" = ", "=", StringComparison.Ordinal)))),
                Settings with
                {
                    Seed = seed,
                },
                Next(),
                null,
                TestContext.Current.CancellationToken
            )
            .Fit;

    public void Dispose() => folder.Dispose();

    private static IEnumerable<string> Rows(int person, Random random)
    {
        var (isTreated, frail, sex) = (person % 2 == 1, random.Next(2), random.Next(2));
        int? died = person % 20 < 2 ? 15 : null;
        foreach (var month in new[] { 0, 12, 24 }.Where(month => !(month > died)))
        {
            var need = 4 * Math.Exp(Normal.Sample(random, 0, 0.6));
            var (x, y) = (Poisson.Sample(random, need), Poisson.Sample(random, need));
            var utility = Math.Min(Normal.Sample(random, 0.7 - (month > 0 ? 0.3 * frail : 0), 0.08), 1);
            var mayLack = isTreated && month > 0;
            object?[] cells =
            [
                person,
                isTreated ? "treated" : "control",
                frail,
                sex,
                died,
                month,
                mayLack && frail == 1 && person % 10 < 7 ? null : Math.Round(utility, 3),
                Poisson.Sample(random, 3),
                Poisson.Sample(random, 3),
                Poisson.Sample(random, 3),
                mayLack && y > 4 && random.NextDouble() < 0.7 ? null : x,
                y,
            ];
            yield return string.Join(',', cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture)));
        }
    }

    private AnalysisFile File(IEnumerable<string[]> scenarios)
    {
        static string Quoted(string key) => $"\"{key.Replace(" = ", "\" = ", StringComparison.Ordinal)}\n";
        var tables = scenarios.Select(
            (keys, place) => $"[[sweep.scenario]]\nname = '{place}'\n{string.Concat(keys.Select(Quoted))}"
        );
        return AnalysisFile.Load(folder.Write("analysis.toml", Analysis + string.Concat(tables)));
    }

    private Destination Next() => new(folder.Path($"run-{++runs}"), Report: false);
}
