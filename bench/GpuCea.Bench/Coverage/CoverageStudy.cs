using System.CommandLine;
using System.Globalization;
using GpuCea.Bench.Simulation;
using GpuCea.Bench.Speed;
using GpuCea.Models.Graph.Variants;
using GpuCea.Sampling;

namespace GpuCea.Bench.Coverage;

/// <summary>
/// How often each method's 95% intervals hold the true increments of simulated trials, and how far imputing moves its
/// estimates.
/// </summary>
internal sealed class CoverageStudy : IStudy
{
    private readonly Option<string[]> simulators = Several(
        "--simulator",
        "Where the trials come from: processes, and by default each --case as FOLDER and as FOLDER-resampled.",
        [.. TrialSource.Compared.Select(source => source.Name)]
    );
    private readonly Option<string[]> cases = Several<string>(
        "--case",
        "Folders with a real trial's analysis.toml. Its complete cases are a source, and so are resamples of them."
    );
    private readonly Option<string[]> methods = Several(
        "--method",
        "Variants and comparators.",
        [Variant.Recommended.Name, Variant.Pooled.Name, .. Condition.Mices]
    );
    private readonly Option<int[]> percents = Several("--missing", "Percent of cells missing.", 30, 50);
    private readonly Option<string[]> overrides = Several<string>(
        "--set",
        "KEY=VALUE for every fit. Give each setting its own --out."
    );
    private readonly Option<int> trials = new("--trials")
    {
        Description = "Trials per condition.",
        DefaultValueFactory = _ => 200,
    };
    private readonly Option<int> first = new("--first-seed")
    {
        Description = "Models are tuned from 100001, and reported from 101.",
        DefaultValueFactory = _ => 101,
    };
    private readonly Option<int> chains = new("--chains")
    {
        Description = "Of each fit.",
        DefaultValueFactory = _ => 16,
    };
    private readonly Option<int> draws = new("--draws")
    {
        Description = "Kept by each chain.",
        DefaultValueFactory = _ => 60,
    };
    private readonly StudyOptions options;

    public CoverageStudy()
    {
        Command = new Command(
            "coverage",
            "Coverage, interval scores and distance from the nothing-missing estimate, beside R's mice. "
                + "It writes results.csv in --out."
        )
        {
            simulators,
            cases,
            methods.AcceptOnlyFromAmong([.. Condition.Methods]),
            percents,
            overrides,
            trials,
            first,
            chains,
            draws,
        };
        options = new StudyOptions(Command);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private static Option<T[]> Several<T>(string name, string description, params T[] defaults) =>
        new(name)
        {
            Description = description,
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => defaults,
        };

    private void Run(ParseResult given)
    {
        var folder = options.Folder(given);
        var settings = new SamplerSettings
        {
            Backend = "simd",
            Chains = given.GetValue(chains),
            Draws = given.GetValue(draws),
            Threads = 1,
        };
        List<TrialSource> real = [.. given.GetRequiredValue(cases).Select(Case.Named).SelectMany(RealTrial.Sources)];
        var known = TrialSource.Simulated.Concat(real).ToDictionary(source => source.Name);
        TrialSource Named(string name) =>
            known.GetValueOrDefault(name)
            ?? throw new InputException($"--simulator {name} is none of {string.Join(", ", known.Keys)}.");
        var sources = given
            .GetRequiredValue(simulators)
            .Select(Named)
            .Union(given.GetResult(simulators)!.Implicit ? real : []);
        var asked = (
            from source in sources
            from percent in given.GetRequiredValue(percents)
            let nonresponse = new Lazy<Nonresponse>(() => Nonresponse.Leaving(percent / 100.0, source.Design))
            from method in given.GetRequiredValue(methods)
            select (condition: new Condition(folder, source, percent, method), nonresponse)
        ).ToList();
        using var mice = new ThreadLocal<Mice>(() => new Mice(), trackAllValues: true);
        options.Run(
            given,
            from replicate in Enumerable.Range(given.GetValue(first), given.GetValue(trials))
            from one in asked
            where !one.condition.Log.Rows.ContainsKey(replicate)
            select (Action)(
                () =>
                    one.condition.Run(
                        replicate,
                        one.nonresponse.Value,
                        settings,
                        given.GetRequiredValue(overrides),
                        () => mice.Value!
                    )
            )
        );
        mice.Values.ToList().ForEach(r => r.Dispose());

        var scores = new Scores(folder, Kept(folder, known));
        var path = Path.Combine(folder, "results.csv");
        new Performance(scores).Write(path);
        new Comparison(scores).Print();
        Console.WriteLine($"\nWrote {path}");
    }

    // All that the folder holds of the known sources, whichever command made it.
    private static List<Condition> Kept(string folder, Dictionary<string, TrialSource> known) =>
        [
            .. from source in known.Values
            from file in Directory.GetFiles(folder, $"{source.Name}_*_*.csv").Order(StringComparer.Ordinal)
            let key = Path.GetFileNameWithoutExtension(file).Split('_')
            select new Condition(folder, source, int.Parse(key[1], CultureInfo.InvariantCulture), key[2]),
        ];
}
