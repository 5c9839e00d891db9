using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Storage;
using MathNet.Numerics.Distributions;

namespace GpuCea.Bench.Simulation;

/// <summary>
/// A two-arm trial from a process that is none of GpuCea's models. A hidden state of health, which treatment improves, drives
/// a utility with a ceiling at 1 and every item of use; each person also has a lasting, hidden appetite for each item.
/// The defaults are the size of the ORBIT trial.
/// </summary>
internal sealed record SimulatedTrial(int People = 224, int Items = 4, int Visits = 3)
{
    public const string Utility = "utility";
    public const string Therapy = "therapy";
    private const double TreatmentEffect = 0.3;

    // The kinds of item repeat in this order: three priced counts, then money.
    private static readonly (double? UnitCost, double LogLevel)[] Kinds = [(30, -0.6), (39, -0.3), (190, -1.2), (null, 4.6)];

    public IReadOnlyList<double> Months => [.. Enumerable.Range(0, Visits).Select(visit => 3.0 * visit)];

    public IEnumerable<CostSpec> RepeatedItems =>
        Enumerable.Range(0, Items).Select(item => new CostSpec($"item{item + 1}") { UnitCost = Kinds[item % Kinds.Length].UnitCost, Covariates = ["comorbidity"] });

    public Analysis Analysis(string variant) =>
        new(new DataSpec("trial.csv", "id", "arm", "control"), new UtilitySpec(Utility) { Covariates = ["age", "comorbidity"] }, [.. RepeatedItems, new CostSpec(Therapy) { Timing = Timing.OneOff }])
        {
            Model = new ModelSpec { Variant = variant },
        };

    /// <summary>A trial with nothing missing.</summary>
    public Trial Draw(Random random)
    {
        int[] armOf = [.. Enumerable.Range(0, People).Select(person => person % 2)];
        double[] age = [.. armOf.Select(_ => (double)random.Next(9, 18))];
        double[] comorbidity = [.. armOf.Select(_ => random.NextDouble() < 0.35 ? 1.0 : 0)];
        double[] lasting = [.. armOf.Select((_, p) => Normal.Sample(random, -0.5 * comorbidity[p] - 0.04 * (age[p] - 13), 0.75))];
        var health = PerVisit((visit, p) => Normal.Sample(random, lasting[p] + (visit > 0 ? 0.1 + TreatmentEffect * armOf[p] : 0), 0.55));
        var outcomes = new Dictionary<string, double[][]>
        {
            [Utility] = PerVisit((visit, p) => Math.Round(Math.Clamp(1.07 - Math.Exp(-1.55 - 0.5 * health[visit][p]), 0.02, 1), 3)),
            [Therapy] = [[.. armOf.Select(arm => Math.Round((arm == 0 ? 110 : 170) * (0.4 + Beta.Sample(random, 3, 2)), 2))]],
        };
        foreach (var (item, spec) in RepeatedItems.Index())
        {
            double[] appetite = [.. armOf.Select(_ => Normal.Sample(random, 0, 0.55))];
            outcomes[spec.Name] = PerVisit((visit, p) => Use(Kinds[item % Kinds.Length], appetite[p] - 0.35 * health[visit][p], random));
        }

        return new Trial(
            "trial.csv", ["control", "treatment"], Months, [.. armOf.Select((_, person) => $"{person + 1}")], armOf,
            new Dictionary<string, IReadOnlyList<CovariateColumn>> { ["age"] = [new("age", age)], ["comorbidity"] = [new("comorbidity", comorbidity)] },
            outcomes);
    }

    /// <summary>Writes a trial of this design with its analysis file, whose path it returns.</summary>
    public string Write(Trial trial, string folder)
    {
        string[] repeated = [Utility, .. RepeatedItems.Select(item => item.Name)];
        using var table = new CsvTable(Path.Combine(Directory.CreateDirectory(folder).FullName, "trial.csv"), ["id", "arm", "month", "age", "comorbidity", Therapy, .. repeated]);
        for (var person = 0; person < People; person++)
        {
            for (var visit = 0; visit < Visits; visit++)
            {
                table.Add(trial.Ids[person]).Add(trial.Arms[trial.ArmOf[person]]).Add(trial.Months[visit]);
                table.Add(trial.Covariates["age"][0].Values[person]).Add(trial.Covariates["comorbidity"][0].Values[person]).Add(trial.Outcomes[Therapy][0][person]);
                Array.ForEach(repeated, outcome => table.Add(trial.Outcomes[outcome][visit][person]));
                table.EndRow();
            }
        }

        var path = Path.Combine(folder, "analysis.toml");
        File.WriteAllLines(path,
        [
            "[data]\nfile = 'trial.csv'\nid = 'id'\narm = 'arm'\ncontrol = 'control'\ntime = 'month'",
            $"[utility]\ncolumn = '{Utility}'\ncovariates = ['age', 'comorbidity']",
            .. RepeatedItems.Select(item => $"[[cost]]\ncolumn = '{item.Name}'\ncovariates = ['comorbidity']{(item.UnitCost is { } price ? $"\nunit_cost = {price}" : "")}"),
            $"[[cost]]\ncolumn = '{Therapy}'\nonce = true",
        ]);
        return path;
    }

    // Any use follows a probit. A count is then a Poisson mixed over the visit's own noise; money is a Weibull amount.
    private static double Use((double? UnitCost, double LogLevel) kind, double need, Random random) =>
        Normal.Sample(random, need, 1) < (kind.UnitCost is null ? 0 : -0.8) ? 0
        : kind.UnitCost is null ? Math.Round(1 + Math.Exp(kind.LogLevel + need) * Weibull.Sample(random, 1.1, 1), 2)
        : Poisson.Sample(random, Math.Exp(Normal.Sample(random, kind.LogLevel + need, 0.4)));

    private double[][] PerVisit(Func<int, int, double> cell) =>
        [.. Enumerable.Range(0, Visits).Select(visit => Enumerable.Range(0, People).Select(person => cell(visit, person)).ToArray())];
}
