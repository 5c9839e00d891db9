using System.Collections.Concurrent;
using GpuCea.Bench.Coverage;
using GpuCea.Bench.Simulation;
using GpuCea.Fitting;
using GpuCea.Input;
using GpuCea.Models.Trials;
using GpuCea.Storage;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using static System.FormattableString;

namespace GpuCea.Bench.Doubts;

/// <summary>
/// A simulated trial with a right analysis file, so that any doubt about it is false. Its process, size, share missing and
/// layout go by its seed, and its file has the spare columns that real ones do.
/// </summary>
internal sealed class SoundTrial
{
    private static readonly ConcurrentDictionary<(string, int), Nonresponse> Mechanisms = [];

    private readonly Random random;
    private readonly Simulator design;
    private readonly Trial trial;
    private readonly bool isWide;

    // By visit and person; one row for what a person has once.
    private readonly OrderedDictionary<string, double[][]> columns = [];

    public SoundTrial(int seed)
    {
        random = new Xoshiro256StarStar(seed);
        var source = TrialSource.Simulated.ElementAt(seed % TrialSource.Simulated.Count());
        var percent = 10 * random.Next(1, 5);
        var nonresponse = Mechanisms.GetOrAdd((source.Name, percent), _ =>
            Nonresponse.Leaving(percent / 100.0, source.Design)
        );
        design = source.Design with { People = (int)(source.Design.People * (0.5 + 1.5 * random.NextDouble())) };
        trial = nonresponse.Apply(design.Draw(random), random);
        isWide = random.Next(2) == 0;

        var isInWholePounds = random.Next(3) == 0;
        foreach (var (name, terms) in trial.Covariates)
        {
            columns[name] = [terms[0].Values];
        }

        foreach (var (name, cells) in trial.Outcomes)
        {
            var rounds =
                isInWholePounds && (name == Simulator.Therapy || design.RepeatedItems.Any(item => item.Name == name));
            columns[name] = Array.ConvertAll(cells, values =>
                Array.ConvertAll(values, value => rounds ? Math.Round(value) : value)
            );
        }

        AddTraits();
        AddFollowUps();
    }

    private double[][] Utilities => trial.Outcomes[Simulator.Utility];

    /// <summary>Writes it in a folder, and gives the doubts that a fit would have before sampling.</summary>
    public List<Finding> Doubts(string folder) =>
        PreparedFit.Of(AnalysisFile.Load(Write(folder)).Resolve()).Findings().FindAll(finding => finding.IsWarning);

    private string Write(string folder)
    {
        WriteData(Path.Combine(folder, "trial.csv"));
        string Where(string name) =>
            isWide
                ? $"name = \"{name}\"\ncolumns = [{string.Join(", ", Headers(name).Select(header => $"\"{header}\""))}]"
                : $"column = \"{name}\"";
        string?[] lines =
        [
            "[data]\nfile = \"trial.csv\"\nid = \"id\"\narm = \"arm\"\ncontrol = \"control\"",
            isWide ? $"months = [{string.Join(", ", trial.Months)}]" : "time = \"month\"",
            columns.ContainsKey(Simulator.Died) ? $"died = \"{Simulator.Died}\"" : null,
            columns.ContainsKey(Simulator.Practice) ? $"cluster = \"{Simulator.Practice}\"" : null,
            Invariant($"[utility]\n{Where(Simulator.Utility)}\nlower = {design.Floor}"),
            $"covariates = [{string.Join(", ", design.Covariates.Select(name => $"\"{name}\""))}]",
            .. design.RepeatedItems.Select(item =>
                $"[[cost]]\n{Where(item.Name)}"
                + (item.UnitCost is { } price ? Invariant($"\nunit_cost = {price}") : "")
            ),
            $"[[cost]]\ncolumn = \"{Simulator.Therapy}\"\nonce = true\n[model]\nvariant = \"empirical\"",
        ];
        var path = Path.Combine(folder, "analysis.toml");
        File.WriteAllLines(path, lines.OfType<string>());
        return path;
    }

    private IEnumerable<string> Headers(string name) =>
        isWide && columns[name].Length > 1 ? trial.Months.Select(month => Invariant($"{name}_{month}m")) : [name];

    private void WriteData(string path)
    {
        using var table = new CsvTable(
            path,
            ["id", "arm", .. isWide ? [] : (string[])["month"], .. columns.Keys.SelectMany(Headers)]
        );
        for (var person = 0; person < design.People; person++)
        {
            for (var visit = 0; visit < (isWide ? 1 : trial.Months.Count); visit++)
            {
                table.Add(trial.Ids[person]).Add(trial.Arms[trial.ArmOf[person]]);
                double[] time = isWide ? [] : [trial.Months[visit]];
                var cells = columns
                    .Values.SelectMany(own => isWide || own.Length == 1 ? own : [own[visit]])
                    .Select(values => values[person]);
                time.Concat(cells).Aggregate(table, (row, value) => row.Add(value)).EndRow();
            }
        }
    }

    // Some have names that say what they are, and some do not.
    private void AddTraits()
    {
        void Add(string name, Func<int, double> value) =>
            columns[name] = [
                [.. Enumerable.Range(0, design.People).Select(value)],
            ];
        bool HasLeft(int person) => double.IsNaN(Utilities[^1][person]) && double.IsNaN(Utilities[^2][person]);
        double Spent(int person) =>
            columns[Simulator.Therapy][0][person]
            + design.RepeatedItems.Sum(item => columns[item.Name].Skip(1).Sum(values => item.Price * values[person]));
        Add("sex", _ => random.Next(1, 3));
        Add("site", _ => random.Next(1, 9));
        Add("bmi", _ => Math.Round(LogNormal.Sample(random, 3.3, 0.17), 1));
        Add("years_ill", _ => Math.Round(Exponential.Sample(random, 0.2), 1));
        Add("cci", _ => Poisson.Sample(random, 1.2));
        Add("arm_code", person => trial.ArmOf[person]);
        Add("withdrew", person => HasLeft(person) && random.Next(3) > 0 ? 1 : 0);
        Add("total_cost", person => Math.Round(Spent(person), 2));
    }

    private void AddFollowUps()
    {
        void Add(string name, Func<int, double, double> value) =>
            columns[name] = [
                .. Utilities.Select(
                    (values, visit) =>
                        Array.ConvertAll(values, utility => double.IsNaN(utility) ? utility : value(visit, utility))
                ),
            ];
        double Score(double mean, double sd, int top) =>
            Math.Round(Math.Clamp(Normal.Sample(random, mean, sd), 0, top));
        Add("vas", (_, utility) => Score(30 + 55 * utility, 14, 100));
        Add("phq9", (_, utility) => Score(14 - 12 * utility, 4, 27));
        Add("whodas", (_, utility) => Score(30 - 26 * utility, 7, 48));
        Add("grip", (_, utility) => Math.Round(Normal.Sample(random, 20 + 8 * utility, 5), 1));
        Add("study_day", (visit, _) =>
            Math.Round(30.44 * trial.Months[visit] + (visit == 0 ? 0 : Normal.Sample(random, 0, 6)))
        );
    }
}
