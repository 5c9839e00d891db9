namespace GpuCea.Models.ValueSets;

/// <summary>
/// The scorer of the people who match <paramref name="Keys"/>: one text, number or band for each covariate of a value
/// set.
/// </summary>
internal sealed record Stratum(IReadOnlyList<string> Keys, Scorer Scorer);

/// <summary>The utilities that a population gives to a questionnaire's health states.</summary>
internal sealed class ValueSet
{
    private const int ThreeLevels = 3;
    private const int FiveLevels = 5;

    private readonly Dictionary<string, Band?> bands;

    /// <summary>A set that is the same for everybody.</summary>
    public ValueSet(string name, string citation, string instrument, IReadOnlyList<string> dimensions, Scorer scorer)
        : this(name, citation, instrument, dimensions, [], [new Stratum([], scorer)]) { }

    public ValueSet(
        string name,
        string citation,
        string instrument,
        IReadOnlyList<string> dimensions,
        IReadOnlyList<string> covariates,
        IReadOnlyList<Stratum> strata
    )
    {
        Name = name;
        Citation = citation;
        Instrument = instrument;
        Dimensions = dimensions;
        Covariates = covariates;
        Strata = strata;
        if (
            strata.Count == 0
            || dimensions.Count != Levels.Count
            || strata.Any(stratum => stratum.Keys.Count != covariates.Count)
        )
        {
            throw new ArgumentException("The strata do not fit the dimensions and covariates.", nameof(strata));
        }

        Floor = strata.Min(stratum => stratum.Scorer.Floor);
        Ceiling = strata.Max(stratum => stratum.Scorer.Ceiling);
        bands = strata.SelectMany(stratum => stratum.Keys).Distinct().ToDictionary(key => key, Band.Parse);
    }

    public string Name { get; }

    public string Citation { get; }

    /// <summary>EQ-5D-3L, EQ-5D-5L, or the shape of a user's own.</summary>
    public string Instrument { get; }

    /// <summary>The questions' names, in the order in which a scorer takes their answers.</summary>
    public IReadOnlyList<string> Dimensions { get; }

    /// <summary>How many levels each dimension has.</summary>
    public IReadOnlyList<int> Levels => Strata[0].Scorer.Levels;

    /// <summary>The lowest utility of any state, for anybody.</summary>
    public double Floor { get; }

    /// <summary>The highest. It is under 1 in some sets, such as ca-5l.</summary>
    public double Ceiling { get; }

    /// <summary>The columns of the trial by which the values vary, such as sex and age.</summary>
    public IReadOnlyList<string> Covariates { get; }

    public IReadOnlyList<Stratum> Strata { get; }

    /// <summary>
    /// One person's scorer, from their value of each of <see cref="Covariates"/>, with numbers in the invariant
    /// culture.
    /// </summary>
    /// <exception cref="InputException">
    /// The set has no values for such a person. The caller knows who it is, and should add that.
    /// </exception>
    public Scorer For(Func<string, string> covariateText)
    {
        var matching = Strata;
        foreach (var (index, covariate) in Covariates.Index())
        {
            var (text, candidates) = (covariateText(covariate).Trim(), matching);
            matching = [.. candidates.Where(stratum => Matches(stratum.Keys[index], text))];
            if (matching.Count == 0)
            {
                var known = string.Join(", ", candidates.Select(stratum => stratum.Keys[index]).Distinct().Take(20));
                var who = text == "" ? $"a blank {covariate}" : $"{covariate} \"{text}\"";
                throw Codes.BadValueSet.Error(
                    $"The value set {Name} has no values for {who}, only for {known}. "
                        + "Code it the same way in both files, or add its rows to the value set."
                );
            }
        }

        return matching[0].Scorer;
    }

    /// <summary>Why an answer cannot be scored, with the remedy; null if it can.</summary>
    public string? Refusal(int dimension, double level)
    {
        if (double.IsInteger(level) && level >= 1 && level <= Levels[dimension])
        {
            return null;
        }

        var remedy = level switch
        {
            4 or 5 when Levels.All(count => count == ThreeLevels) =>
                "If these are EQ-5D-5L answers, choose a value set that ends in -5l or -crosswalk.",
            0 => "If the answers count from 0, add 1 to them all.",
            _ => "Correct it, or leave it blank if it is missing.",
        };
        var range = $"which runs from 1 to {Levels[dimension]} in {Name}";
        return FormattableString.Invariant($"{level} is not a level of {Dimensions[dimension]}, {range}. {remedy}");
    }

    /// <summary>
    /// A warning where a trial's highest answer suggests the three-level instrument under a five-level set; else null.
    /// </summary>
    public string? Doubt(int highestAnswer) =>
        highestAnswer <= ThreeLevels && Levels.All(count => count == FiveLevels)
            ? $"No answer is above {highestAnswer}, but {Name} is for five levels. "
                + "If the trial used the EQ-5D-3L, choose a value set that ends in -3l."
            : null;

    /// <summary>
    /// Answers are matched to dimensions by position; but an additive set that names just these columns is put in their
    /// order.
    /// </summary>
    public ValueSet InOrderOf(IReadOnlyList<string> columns)
    {
        List<string> own = [.. Dimensions];
        int[] order =
        [
            .. columns.Select(column => own.FindIndex(name => name.Equals(column, StringComparison.OrdinalIgnoreCase))),
        ];
        if (!Strata[0].Scorer.IsAdditive || !order.Order().SequenceEqual(Enumerable.Range(0, own.Count)))
        {
            return this;
        }

        Scorer Reordered(Scorer scorer) =>
            Scorer.Additive(order.Select(d => Levels[d]), order.SelectMany(d => scorer.Decrements.ElementAt(d)));
        return new ValueSet(
            Name,
            Citation,
            Instrument,
            columns,
            Covariates,
            [.. Strata.Select(each => each with { Scorer = Reordered(each.Scorer) })]
        );
    }

    private bool Matches(string key, string text) =>
        key.Equals(text, StringComparison.OrdinalIgnoreCase)
        || (bands[key] is { } band && Band.Number(text) is { } number && band.Holds(number));
}
