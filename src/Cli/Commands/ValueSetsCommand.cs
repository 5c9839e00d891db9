using System.CommandLine;
using System.Globalization;
using GpuCea.Input;
using GpuCea.Input.ValueSets;
using GpuCea.Models.ValueSets;

namespace GpuCea.Cli.Commands;

internal sealed class ValueSetsCommand : Subcommand
{
    private readonly Argument<string?> name = new("NAME")
    {
        Description = "A built-in set, or a file of your own.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string?> state = new("--state")
    {
        Description = "Give the value of this state, such as 11223.",
        HelpName = "STATE",
    };

    public ValueSetsCommand()
        : base(
            "value-sets",
            "List the value sets that score EQ-5D answers, or check your own.",
            "gpucea value-sets",
            "gpucea value-sets uk-3l --state 11223"
        )
    {
        Add(name);
        Add(state);
    }

    protected override int Run(ParseResult arguments, CancellationToken cancellation)
    {
        var levels = arguments.GetValue(state) is not { } profile
            ? null
            : States.Parse(profile.Trim())
                ?? throw new InputException(
                    $"--state {Spelling.Shorten(profile)} is not a state. Write one digit a dimension, from 1, such as 11223."
                );
        if (arguments.GetValue(name) is { } chosen)
        {
            Describe(ValueSetSource.Resolve(chosen, Environment.CurrentDirectory), levels);
        }
        else
        {
            List(levels);
        }

        return ExitCode.Done;
    }

    private static void List(int[]? levels)
    {
        List<ValueSet> all = [.. BuiltInValueSets.Names.Select(known => BuiltInValueSets.Named(known)!)];
        var sets = all.FindAll(set => Refusal(set, levels) is null);
        if (sets.Count == 0)
        {
            throw new InputException(Refusal(all.MaxBy(set => set.Levels[0])!, levels)!);
        }

        void Row(string name, string instrument, string floor, string value, string source) =>
            Console.WriteLine(
                $"{name, -13}{instrument, -11}{floor, 6}{(levels is null ? "" : $"{value, 8}")}  {source}"
            );
        Row("name", "answers", "floor", States.Profile(levels ?? []), "source");
        foreach (var set in sets)
        {
            var value = levels is null ? "" : Figure(set.Strata[0].Scorer.Value(levels));
            Row(set.Name, set.Instrument, Figure(set.Floor), value, set.Citation.Split(',')[0]);
        }

        Terminal.Say("\ngpucea value-sets NAME gives a set's full source.");
    }

    private static void Describe(ValueSet set, int[]? levels)
    {
        if (Refusal(set, levels) is { } refusal)
        {
            throw new InputException(refusal);
        }

        Terminal.Say(
            $"{set.Name}: {set.Instrument}, with utilities from {Figure(set.Floor)} to {Figure(set.Ceiling)}."
        );
        Terminal.Say($"Dimensions, in order: {string.Join(", ", set.Dimensions)}.");
        if (set.Covariates.Count > 0)
        {
            Terminal.Say(
                $"It varies by {string.Join(" and ", set.Covariates)}, in {Spelling.Count(set.Strata.Count, "group")}."
            );
        }

        Terminal.Say($"Source: {set.Citation}");
        foreach (var stratum in levels is null ? [] : set.Strata)
        {
            var whose = string.Concat(set.Covariates.Zip(stratum.Keys, (covariate, key) => $", {covariate} {key}"));
            Terminal.Say($"State {States.Profile(levels!)}{whose}: {Figure(stratum.Scorer.Value(levels))}");
        }
    }

    private static string? Refusal(ValueSet set, int[]? levels)
    {
        var fault =
            levels is null ? null
            : levels.Length != set.Levels.Count
                ? $"{set.Name} has {set.Levels.Count} dimensions. Write one digit for each."
            : levels
                .Select((level, dimension) => set.Refusal(dimension, level))
                .FirstOrDefault(refusal => refusal is not null);
        return fault is null ? null : $"--state {Spelling.Shorten(States.Profile(levels!))}: {fault}";
    }

    private static string Figure(double utility) =>
        Math.Round((decimal)utility, 3, MidpointRounding.AwayFromZero).ToString("0.000", CultureInfo.InvariantCulture);
}
