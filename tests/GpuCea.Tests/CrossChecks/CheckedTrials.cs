using System.Collections.Concurrent;
using GpuCea.Estimation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Reports;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace GpuCea.Tests.CrossChecks;

/// <summary>Short fits of trials of several designs, each made once however many tests ask for it.</summary>
internal static class CheckedTrials
{
    private const string QuotedArm = "it's \"new\" `b`\n\\ stop(1) #",
        ForeignArm = "=Thérapie, 治療";

    private const string TotalsAnalysis = """
        data = { file = "trial.csv", id = "id", arm = "arm", control = "0" }
        measure = [{ column = "score", once = true }]
        cost = [{ column = "total", once = true }]
        model = { variant = "empirical" }
        economics = { effect = "score", better = "lower", thresholds = [500] }
        """;

    private static readonly ConcurrentDictionary<string, Lazy<Fit>> Made = new();

    private static readonly SamplerSettings Short = new()
    {
        Backend = "simd",
        Chains = 16,
        Warmup = 100,
        Draws = 25,
    };

    public static Fit Named(string name) => Made.GetOrAdd(name, _ => new(() => Make(name))).Value;

    public static Fit Of(string analysis, params string[] settings) =>
        PreparedFit
            .Of(AnalysisFile.Load(analysis).Resolve(settings.Select(Override.Parse)))
            .Sample(Short, null, CancellationToken.None);

    /// <summary>
    /// A row a person: a skewed cost that is often 0, a score of which less is better, and some columns to adjust for. The
    /// centres serve both arms, and each ward one.
    /// </summary>
    public static Fit Totals(int people, Func<int, double, double> cost, params string[] settings) =>
        Totals(people, cost, hasGaps: true, settings);

    public static Fit Totals(int people, Func<int, double, double> cost, bool hasGaps, params string[] settings)
    {
        var random = new Random(1);
        string Row(int id)
        {
            var (arm, age, frailty) = (id % 3 == 0 ? 1 : 0, random.Next(40, 90), Normal.Sample(random, 0, 1));
            var usual = random.Next(5) == 0 ? 0 : Math.Round(Math.Exp(5 + 0.02 * age + frailty), 2);
            var score = Math.Round(20 - 2 * arm + 3 * frailty + Normal.Sample(random, 0, 4), 1);
            string Seen(double value) => random.Next(6) == 0 && hasGaps ? "" : Invariant($"{value}");
            var traits = Invariant($"{age},{12 * age},7,c{id % 7},w{id % 9}");
            return Invariant($"{id},{arm},{traits},{Seen(score)},{Seen(cost(id, usual))}");
        }

        var rows = Enumerable.Range(0, people).Select(Row).Prepend("id,arm,age,months,same,centre,ward,score,total");
        using var trial = Workspace.With(string.Join('\n', rows), TotalsAnalysis);
        return Of(trial.Toml, settings);
    }

    private static Fit Make(string name) =>
        name switch
        {
            "demo" => Of(Checkout.Path("examples", "analysis.toml")),
            "pragmatic" or "records" => Of(Checkout.Path("examples", name, "analysis.toml")),
            "three arms" => ThreeArms(),
            "three arms, shifted" => ThreeArms(
                "mnar.kind=shift",
                "mnar.factor.costs.all=1.5",
                "mnar.add.utility.control=-0.1"
            ),
            "totals" => Totals(150, (_, usual) => usual),
            "centres" => Totals(
                150,
                (_, usual) => usual,
                "data.cluster=centre",
                "economics.adjust_for=['age','months']"
            ),
            _ => throw new ArgumentException(name),
        };

    private static Fit ThreeArms(params string[] settings)
    {
        using var trial = Workspace.CopyOf("examples");
        static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
        var data = DemoFits.EditedData(trial.Folder, row => row[1] =
                row[0][^1] is '0' or '3' or '6' ? Quoted(ForeignArm)
                : row[1] == "control" ? row[1]
                : Quoted(QuotedArm));
        trial.Folder.Write(
            "trial.csv",
            File.ReadAllText(data).Replace(",age,", ",function,").Replace(",gp,", ",médecin's `visits`,")
        );
        var analysis = File.ReadAllText(trial.Toml)
            .Replace("\"age\"", "\"function\"")
            .Replace("\"gp\"", "\"médecin's `visits`\"");
        return Of(
            trial.Folder.Write("analysis.toml", analysis),
            [
                "economics.adjust_for=['function','site']",
                "economics.exclude=['medication']",
                "economics.horizon=4.5",
                "data.derive.chosen=site != 'north' or comorbidity = 1",
                "economics.only=chosen",
                .. settings,
            ]
        );
    }
}
