namespace GpuCea.Models.Analyses;

/// <summary>The price list, and the year to which its prices are brought. A null column has its usual name.</summary>
internal sealed record PricesSpec() : FileSpec("")
{
    public string? CodeColumn { get; init; }

    public string? CostColumn { get; init; }

    public string? YearColumn { get; init; }

    public string? UnitColumn { get; init; }

    public string? SourceColumn { get; init; }

    public string? Year { get; init; }

    /// <summary>Where the index of prices by year is; null where there is none.</summary>
    public FileSpec? Index { get; init; }

    public string? IndexColumn { get; init; }

    /// <summary>What the files hold; or for a stored analysis, <see cref="Saved"/>.</summary>
    public PriceList? List { get; init; }

    /// <summary>The part of the list that the items name, which a run keeps so that it needs neither file.</summary>
    public PriceList? Saved { get; init; }
}

/// <summary>A price list and its index, as they were read.</summary>
/// <param name="Prices">By what all spellings of a code share.</param>
/// <param name="Index">By year, as <see cref="ListedPrice.Year"/> writes it; empty where there is no index.</param>
/// <param name="Sha256">Of the list's file.</param>
/// <param name="IndexSha256">Of the index's; null where there is none.</param>
internal sealed record PriceList(
    IReadOnlyDictionary<string, ListedPrice> Prices,
    IReadOnlyDictionary<string, double> Index,
    string Sha256,
    string? IndexSha256
)
{
    /// <summary>Whether it is only what a run kept.</summary>
    public bool IsPartial { get; init; }

    /// <summary>What reading the files gave.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

/// <summary>One row of a price list. Its cost is that of its own year, and null if it is blank.</summary>
internal sealed record ListedPrice(string Code, double? UnitCost, string? Year, string? Unit, string? Source)
{
    public int? Row { get; init; }

    /// <summary>What is wrong with the row. A national list has many such, so it counts only where it is used.</summary>
    public Finding? Fault { get; init; }
}

/// <summary>A price that was used, and what it came to in the analysis's year.</summary>
internal sealed record UsedPrice(ListedPrice Listed, double Price);
