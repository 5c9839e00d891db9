namespace GpuCea.Models.Analyses;

internal enum TimeUnit
{
    Months,
    Days,
    Weeks,
    Years,
}

/// <summary>What stands for an answer such as "2-3" or "10+".</summary>
internal enum RangeRule
{
    Middle,
    Low,
    High,
    Missing,
}

/// <summary>Where the data are, and which columns say who was seen when.</summary>
internal sealed record DataSpec(string File, string Id, string Arm, string Control) : RecordsSpec(File)
{
    public IReadOnlyList<JoinSpec> Joins { get; init; } = [];

    /// <summary>Each comes after any that it is worked out from.</summary>
    public IReadOnlyList<DerivedColumn> Derived { get; init; } = [];

    /// <summary>Columns, such as a site, within which <see cref="Id"/> starts again.</summary>
    public IReadOnlyList<string> IdWithin { get; init; } = [];

    public IEnumerable<string> IdColumns => IdWithin.Append(Id);

    /// <summary>The column of visits; null in the wide layout.</summary>
    public string? Time { get; init; }

    /// <summary>The visits as <see cref="Time"/> writes them, in order; empty where they are numbers to sort.</summary>
    public IReadOnlyList<string> Visits { get; init; } = [];

    /// <summary>Values of <see cref="Time"/> at which no outcome was asked, such as a screening.</summary>
    public IReadOnlyList<string> OtherEvents { get; init; } = [];

    /// <summary>Empty where <see cref="Time"/> itself is in months.</summary>
    public IReadOnlyList<double> Months { get; init; } = [];

    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>Codes for a missing value, besides the usual spellings.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Such codes for single columns, by their names.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> MissingIn { get; init; } =
        new Dictionary<string, IReadOnlyList<string>>();

    /// <summary>The keys that init guessed, and that the user has not yet confirmed.</summary>
    public IReadOnlyList<string> Unconfirmed { get; init; } = [];

    /// <summary>The doubts that the user has looked into, each as "code:column".</summary>
    public IReadOnlyList<string> Accepted { get; init; } = [];

    /// <summary>A gate question's answers, where they are not the usual words or 1 and 0.</summary>
    public IReadOnlyList<string> Yes { get; init; } = [];

    public IReadOnlyList<string> No { get; init; } = [];

    /// <summary>
    /// The column of deaths: months after baseline, dates, or a 0/1 flag by visit. A wide file's flags are a column a
    /// visit.
    /// </summary>
    public IReadOnlyList<string> Died { get; init; } = [];

    /// <summary>What the numbers of <see cref="Died"/> count; null where the analysis does not say, and they are months.</summary>
    public TimeUnit? DiedIn { get; init; }

    /// <summary>An expression that is true of those who died. With it, <see cref="Died"/> may hold the living's times too.</summary>
    public string? DiedIf { get; init; }

    /// <summary>What stands in an outcome's cell to say that the person is dead.</summary>
    public IReadOnlyList<string> DeadCodes { get; init; } = [];

    public bool HasDeaths => Died.Count > 0 || DiedIf is not null || DeadCodes.Count > 0;

    /// <summary>The REDCap events or instruments whose repeats are each a visit.</summary>
    public IReadOnlyList<string> Repeating { get; init; } = [];

    /// <summary>Null where a range is refused.</summary>
    public RangeRule? Ranges { get; init; }

    /// <summary>The column of each form's date, or months after baseline. A wide file has a column a visit.</summary>
    public IReadOnlyList<string> Completed { get; init; } = [];

    /// <summary>The column of baseline dates, from which those of deaths, forms and logs count.</summary>
    public string? Start { get; init; }

    /// <summary>The column of clusters or centres.</summary>
    public string? Cluster { get; init; }
}
