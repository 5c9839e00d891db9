using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using GpuCea.Cli.Printing;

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

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var profile = arguments.GetValue(state)?.Trim();
        var chosen = arguments.GetValue(name);
        var sets = chosen is null ? ValueSetInfo.BuiltIn(profile) : [ValueSetInfo.Open(chosen)];
        var scored = sets.Select(set => (Set: set, Values: profile is null ? [] : set.Score(profile))).ToList();
        if (chosen is null)
        {
            output.Show(Row("name", "answers", "floor", profile, "source"));
            scored.ForEach(each => output.Show(Row(each.Set, each.Values)));
            output.Say("\ngpucea value-sets NAME gives a set's full source.");
        }
        else
        {
            Describe(sets[0], profile, scored[0].Values).ToList().ForEach(output.Say);
        }

        output.Give(json => json.Objects("value_sets", scored, each => Write(json, each.Set, each.Values)));
        return ExitCode.Done;
    }

    private static string Row(ValueSetInfo set, IReadOnlyList<double> values) =>
        Row(
            set.Name,
            set.Instrument,
            Figure(set.Floor),
            values is [var value, ..] ? Figure(value) : null,
            set.Citation.Split(',')[0]
        );

    private static string Row(string name, string instrument, string floor, string? value, string source) =>
        $"{name.PadRight(13)}{instrument.PadRight(11)}{floor.PadLeft(6)}{value?.PadLeft(8)}  "
        + $"{source}{Environment.NewLine}";

    private static IEnumerable<string> Describe(ValueSetInfo set, string? profile, IReadOnlyList<double> values)
    {
        yield return $"{set.Name}: {set.Instrument}, with utilities from {Figure(set.Floor)} to {Figure(set.Ceiling)}.";
        yield return $"Dimensions, in order: {string.Join(", ", set.Dimensions)}.";
        if (set.Covariates.Count > 0)
        {
            var groups = set.Groups.Count == 1 ? "1 group" : $"{set.Groups.Count:N0} groups";
            yield return $"It varies by {string.Join(" and ", set.Covariates)}, in {groups}.";
        }

        yield return $"Source: {set.Citation}";
        foreach (var (group, value) in set.Groups.Zip(values))
        {
            var whose = string.Concat(set.Covariates.Zip(group, (covariate, key) => $", {covariate} {key}"));
            yield return $"State {profile}{whose}: {Figure(value)}";
        }
    }

    private static void Write(Utf8JsonWriter json, ValueSetInfo set, IReadOnlyList<double> values)
    {
        json.Add("name", set.Name).Add("instrument", set.Instrument).Add("citation", set.Citation);
        json.Add("floor", set.Floor)
            .Add("ceiling", set.Ceiling)
            .Add("dimensions", set.Dimensions)
            .Add("covariates", set.Covariates);
        json.Objects("values", set.Groups.Zip(values), each =>
            json.Add("group", each.First).Add("utility", each.Second)
        );
    }

    private static string Figure(double utility) =>
        Math.Round((decimal)utility, 3, MidpointRounding.AwayFromZero).ToString("0.000", CultureInfo.InvariantCulture);
}
