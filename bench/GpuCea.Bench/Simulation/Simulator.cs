using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Storage;

namespace GpuCea.Bench.Simulation;

/// <summary>A process that makes two-arm trials, and is none of GpuCea's models.</summary>
internal abstract record Simulator(int People)
{
    public const string Utility = "utility",
        Therapy = "therapy",
        Died = "died",
        Practice = "practice";

    public static IReadOnlyList<string> Answers { get; } = ["mo", "sc", "ua", "pd", "ad"];

    public abstract IReadOnlyList<double> Months { get; }

    public abstract IEnumerable<CostSpec> RepeatedItems { get; }

    /// <summary>What the analysis names. The last is a 0/1 mark of people who respond less.</summary>
    public abstract IReadOnlyList<string> Covariates { get; }

    /// <summary>What counts as usual when people decide whether to respond.</summary>
    public abstract (double Utility, double UtilitySd, double Cost) Typical { get; }

    /// <summary>The chance that one who misses a follow-up never comes back.</summary>
    public virtual double Leaving => 0;

    /// <summary>How many times as strongly as usual nonresponse depends on what was observed before.</summary>
    public double Dependence { get; init; } = 1;

    /// <summary>The sd of people's own log odds of not responding, which gathers the gaps in some of them.</summary>
    public double Reluctance { get; init; } = 1.5;

    /// <summary>Whether its trials are samples, so that an interval has a true increment to cover.</summary>
    public virtual bool HasPopulation => true;

    /// <summary>The lowest utility that there can be.</summary>
    public virtual double Floor => 0;

    /// <summary>Nonresponse is the skipping of one EQ-5D answer at a follow-up, and nothing else.</summary>
    public bool SkipsAnswers { get; init; }

    public static void WriteData(Trial trial, string path)
    {
        using var table = new CsvTable(path, ["id", "arm", "month", .. trial.Covariates.Keys, .. trial.Outcomes.Keys]);
        var rows =
            from person in Enumerable.Range(0, trial.Ids.Count)
            from visit in Enumerable.Range(0, trial.Months.Count)
            select (person, visit);
        foreach (var (person, visit) in rows)
        {
            table.Add(trial.Ids[person]).Add(trial.Arms[trial.ArmOf[person]]).Add(trial.Months[visit]);
            foreach (
                var value in trial
                    .Covariates.Values.Select(terms => terms[0].Values[person])
                    .Concat(trial.Outcomes.Values.Select(cells => cells[cells.Length > 1 ? visit : 0][person]))
            )
            {
                table.Add(value);
            }

            table.EndRow();
        }
    }

    /// <summary>A trial with nothing missing. After a death every cell is 0.</summary>
    public abstract Trial Draw(Random random);

    /// <summary>Writes a trial with its analysis file, whose path it returns.</summary>
    public string Write(Trial trial, string folder, bool byAnswer = false, bool ignoringDesign = false)
    {
        WriteData(trial, Path.Combine(Directory.CreateDirectory(folder).FullName, "trial.csv"));
        var covariates = $"covariates = [{string.Join(", ", Covariates.Select(name => $"\"{name}\""))}]";
        var path = Path.Combine(folder, "analysis.toml");
        File.WriteAllLines(
            path,
            [
                "[data]\nfile = \"trial.csv\"\nid = \"id\"\narm = \"arm\"\ncontrol = \"control\"\ntime = \"month\"",
                .. trial.Covariates.ContainsKey(Died) && !ignoringDesign
                    ? [$"died = \"{Died}\""]
                    : Array.Empty<string>(),
                .. trial.Covariates.ContainsKey(Practice) && !ignoringDesign
                    ? [$"cluster = \"{Practice}\""]
                    : Array.Empty<string>(),
                "\n[utility]",
                byAnswer
                    ? $"name = \"eq5d\"\ndimensions = [\"{string.Join("\", \"", Answers)}\"]\n"
                        + "value_set = \"uk-3l\"\nfamily = \"ordinal\""
                    : $"column = \"{Utility}\"",
                .. Floor != 0 && !byAnswer ? [$"lower = {Floor}"] : Array.Empty<string>(),
                covariates,
                .. RepeatedItems.Select(item =>
                    $"\n[[cost]]\ncolumn = \"{item.Name}\"\ncovariates = [\"{Covariates[^1]}\"]"
                    + (item.UnitCost is { } price ? $"\nunit_cost = {price}" : "")
                ),
                $"\n[[cost]]\ncolumn = \"{Therapy}\"\nonce = true",
            ]
        );
        return path;
    }

    protected Trial Assemble(
        int[] armOf,
        Dictionary<string, double[]> traits,
        Dictionary<string, double[][]> outcomes
    ) =>
        new(
            "trial.csv",
            ["control", "treatment"],
            Months,
            [.. armOf.Select((_, person) => $"{person + 1}")],
            armOf,
            traits.ToDictionary(
                trait => trait.Key,
                IReadOnlyList<CovariateColumn> (trait) => [new(trait.Key, trait.Value)]
            ),
            outcomes
        );

    protected double[] PerPerson(Func<int, double> value) => [.. Enumerable.Range(0, People).Select(value)];

    protected double[][] PerVisit(Func<int, int, double> cell) =>
        [.. Months.Select((_, visit) => PerPerson(person => cell(visit, person)))];
}
