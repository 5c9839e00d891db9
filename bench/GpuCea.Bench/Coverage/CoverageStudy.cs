using System.CommandLine;
using GpuCea.Bench.Simulation;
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
        "The processes that make the trials.",
        "children",
        "older",
        "small"
    );
    private readonly Option<string[]> methods = Several(
        "--method",
        "Variants and comparators.",
        "pooled",
        Condition.MiceOnItems,
        Condition.MiceOnTotals,
        Condition.CompleteCases
    );
    private readonly Option<int[]> percents = Several("--missing", "Percent of cells missing.", 10, 30, 50);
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
        Description = "Models are tuned from 100001, and reported from 1.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<int> chains = new("--chains")
    {
        Description = "Of each fit.",
        DefaultValueFactory = _ => 8,
    };
    private readonly Option<int> draws = new("--draws")
    {
        Description = "Kept by each chain.",
        DefaultValueFactory = _ => 100,
    };
    private readonly StudyOptions options;

    public CoverageStudy()
    {
        Command = new Command(
            "coverage",
            "Coverage, bias and distance from the nothing-missing estimate, beside R's mice. It writes results.csv in --out."
        )
        {
            simulators.AcceptOnlyFromAmong([.. Condition.Simulators.Keys]),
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
        var asked = (
            from simulator in given.GetRequiredValue(simulators)
            from percent in given.GetRequiredValue(percents)
            let nonresponse = new Lazy<Nonresponse>(() =>
                Nonresponse.Leaving(percent / 100.0, Condition.Simulators[simulator])
            )
            from method in given.GetRequiredValue(methods)
            select (condition: new Condition(folder, simulator, percent, method), nonresponse)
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

        // The table has all that the folder holds, whichever command made it.
        var path = Path.Combine(folder, "results.csv");
        var kept = Directory
            .GetFiles(folder, "*_*_*.csv")
            .Order(StringComparer.Ordinal)
            .Select(file => Path.GetFileNameWithoutExtension(file).Split('_'));
        File.Delete(path);
        new Performance(
            folder,
            [
                .. kept.Select(key => new Condition(
                    folder,
                    key[0],
                    int.Parse(key[1], System.Globalization.CultureInfo.InvariantCulture),
                    key[2]
                )),
            ]
        ).Write(path);
        Console.WriteLine($"Wrote {path}");
    }
}
