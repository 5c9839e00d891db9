using System.Collections.Concurrent;
using System.Text.Json;

namespace GpuCea.Models.ValueSets;

/// <summary>
/// The EQ-5D value sets of eq-5d.json, each tabulated from its paper's coefficients when it is first used.
/// </summary>
internal static class BuiltInValueSets
{
    private static readonly string[] Dimensions =
    [
        "mobility",
        "self-care",
        "usual activities",
        "pain/discomfort",
        "anxiety/depression",
    ];
    private static readonly Lazy<JsonElement> Data = new(Load);
    private static readonly ConcurrentDictionary<string, ValueSet> Tabulated = new();

    public static IReadOnlyList<string> Names => [.. Sets.EnumerateObject().Select(set => set.Name)];

    private static JsonElement Sets => Data.Value.GetProperty("sets");

    /// <summary>In any letter case; null if there is none.</summary>
    public static ValueSet? Named(string name)
    {
        var key = name.Trim().ToLowerInvariant();
        return Sets.TryGetProperty(key, out var set) ? Tabulated.GetOrAdd(key, Tabulate, set) : null;
    }

    private static JsonElement Load()
    {
        using var resource = typeof(BuiltInValueSets).Assembly.GetManifestResourceStream("eq-5d.json")!;
        return JsonDocument
            .Parse(resource, new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip })
            .RootElement;
    }

    private static ValueSet Tabulate(string name, JsonElement set)
    {
        if (set.TryGetProperty("maps", out var mapped))
        {
            var (source, mapping) = (Named(mapped.GetString()!)!, Data.Value.GetProperty("crosswalk"));
            var scorer = Crosswalk(source.Strata[0].Scorer, Rows(mapping, "expected_level"));
            return new ValueSet(
                name,
                $"{mapping.Text("citation")}, applied to {source.Citation}",
                "EQ-5D-5L",
                Dimensions,
                scorer
            );
        }

        var decrements = Rows(set, "decrements");
        int[] levels = [.. decrements.Select(dimension => dimension.Length)];
        var values = States.All(levels).Select(state => Value(set, decrements, state));
        return new ValueSet(
            name,
            set.Text("citation"),
            $"EQ-5D-{levels[0]}L",
            Dimensions,
            Scorer.Tabulated(levels, values)
        );
    }

    private static double Value(JsonElement set, double[][] decrements, int[] state)
    {
        if (
            set.TryGetProperty("exceptions", out var exceptions)
            && exceptions.TryGetProperty(States.Profile(state), out var stated)
        )
        {
            return stated.GetDouble();
        }

        var further = set.TryGetProperty("terms", out var terms)
            ? terms.EnumerateObject().Sum(term => term.Value.GetDouble() * Term(term.Name, state))
            : 0;
        return 1 - state.Select((level, dimension) => decrements[dimension][level - 1]).Sum() - further;
    }

    // A regressor of the papers' models, at a state. A name such as 3...3 is 1 for the states that fit that pattern.
    private static double Term(string name, int[] state)
    {
        int BeyondFirst(Func<int, bool> counted) => Math.Max(state.Count(counted) - 1, 0);
        return name switch
        {
            "constant" => 1,
            "any_problem" => state.Max() > 1 ? 1 : 0,
            "N3" => state.Contains(3) ? 1 : 0,
            "N5" => state.Contains(5) ? 1 : 0,
            "D1" => BeyondFirst(level => level > 1),
            "I2_squared" => Math.Pow(BeyondFirst(level => level == 2), 2),
            "I3" => BeyondFirst(level => level == 3),
            "I3_squared" => Math.Pow(BeyondFirst(level => level == 3), 2),
            "Num45_squared" => Math.Pow(BeyondFirst(level => level >= 4), 2),
            _ when name.Length == state.Length && name.Contains('.') => name.Zip(state)
                .All(at => at.First == '.' || at.First - '0' == at.Second)
                ? 1
                : 0,
            _ => throw new InvalidDataException($"eq-5d.json has an unknown term, {name}."),
        };
    }

    // A 5L state's value is its expected 3L value. Dimensions map independently, each to one 3L level or to two
    // neighbours, so an expected level of 2.3 means level 2 with probability 0.7 and level 3 with 0.3.
    private static Scorer Crosswalk(Scorer threeLevel, double[][] expectedLevel)
    {
        int[] levels = [.. expectedLevel.Select(dimension => dimension.Length)];
        var mapped = new int[levels.Length];
        double Expected(int[] state, int dimension)
        {
            if (dimension == state.Length)
            {
                return threeLevel.Value(mapped);
            }

            var (expected, sum) = (expectedLevel[dimension][state[dimension] - 1], 0.0);
            for (var level = (int)expected; level <= Math.Ceiling(expected); level++)
            {
                mapped[dimension] = level;
                sum += (1 - Math.Abs(expected - level)) * Expected(state, dimension + 1);
            }

            return sum;
        }

        return Scorer.Tabulated(levels, States.All(levels).Select(state => Expected(state, 0)));
    }

    private static double[][] Rows(JsonElement owner, string key) =>
        [.. owner.GetProperty(key).EnumerateArray().Select(row => row.Numbers())];
}
