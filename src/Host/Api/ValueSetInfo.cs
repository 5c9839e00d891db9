using GpuCea.Input;
using GpuCea.Input.ValueSets;
using GpuCea.Models.ValueSets;

namespace GpuCea;

/// <summary>A value set, which scores a utility questionnaire's answers.</summary>
public sealed class ValueSetInfo
{
    private readonly ValueSet set;

    private ValueSetInfo(ValueSet set) => this.set = set;

    /// <summary>As <c>utility.value_set</c> takes it.</summary>
    public string Name => set.Name;

    /// <summary>The questionnaire, such as EQ-5D-3L.</summary>
    public string Instrument => set.Instrument;

    /// <summary>Where its values were published.</summary>
    public string Citation => set.Citation;

    /// <summary>The lowest utility.</summary>
    public double Floor => set.Floor;

    /// <summary>The highest.</summary>
    public double Ceiling => set.Ceiling;

    /// <summary>The questions, in order.</summary>
    public IReadOnlyList<string> Dimensions => set.Dimensions;

    /// <summary>The columns that its values vary by; usually none.</summary>
    public IReadOnlyList<string> Covariates => set.Covariates;

    /// <summary>
    /// Each group that has values of its own, as its value of each covariate. Without covariates there is one.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Groups => [.. set.Strata.Select(stratum => stratum.Keys)];

    /// <summary>The built-in sets.</summary>
    /// <param name="state">Only those that can score this, such as 11223; null for all.</param>
    /// <exception cref="InputException">None can.</exception>
    public static IReadOnlyList<ValueSetInfo> BuiltIn(string? state = null)
    {
        List<ValueSetInfo> all =
        [
            .. BuiltInValueSets.Names.Select(name => new ValueSetInfo(BuiltInValueSets.Named(name)!)),
        ];
        var able = all.FindAll(each => state is null || each.Refusal(state) is null);
        return able.Count > 0 ? able : throw all.MaxBy(each => each.set.Levels[0])!.Refusal(state!)!;
    }

    /// <summary>A built-in set by its name, or the user's own by its path.</summary>
    /// <exception cref="InputException">There is no such set, or the file cannot be used.</exception>
    public static ValueSetInfo Open(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return LibraryCall.Run(() => new ValueSetInfo(ValueSetSource.Resolve(name, Environment.CurrentDirectory)));
    }

    /// <summary>A state's utility in each of the <see cref="Groups"/>.</summary>
    /// <param name="state">One digit a dimension, from 1, such as 11223.</param>
    /// <exception cref="InputException">It is not one of this set's states.</exception>
    public IReadOnlyList<double> Score(string state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return Refusal(state) is { } refusal
            ? throw refusal
            : [.. set.Strata.Select(stratum => stratum.Scorer.Value(States.Parse(state.Trim())))];
    }

    private InputException? Refusal(string state)
    {
        if (States.Parse(state.Trim()) is not { } levels)
        {
            return Codes.BadOption.Error(
                $"--state {Spelling.Shorten(state)} is not a state. Write one digit a dimension, from 1, such as 11223."
            );
        }

        var fault =
            levels.Length != set.Levels.Count
                ? $"{set.Name} has {set.Levels.Count} dimensions. Write one digit for each."
                : levels
                    .Select((level, dimension) => set.Refusal(dimension, level))
                    .FirstOrDefault(refusal => refusal is not null);
        return fault is null
            ? null
            : Codes.BadOption.Error($"--state {Spelling.Shorten(States.Profile(levels))}: {fault}");
    }
}
