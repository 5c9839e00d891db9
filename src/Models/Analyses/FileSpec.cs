namespace GpuCea.Models.Analyses;

/// <summary>One of the user's files, or a sheet of one, and how to read it.</summary>
internal record FileSpec(string File)
{
    /// <summary>What a program gave in place of the file; null where the file is to be read.</summary>
    public GivenTable? Given { get; init; }

    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    /// <summary>The decimal mark; null where the file's numbers are to show it.</summary>
    public char? Decimal { get; init; }

    /// <summary>The words that say how its dates are written, where they do not show it themselves.</summary>
    public IReadOnlyList<string> Dates { get; init; } = [];
}

/// <summary>A file whose rows are people's.</summary>
internal record RowsSpec(string File) : FileSpec(File)
{
    /// <summary>An expression that picks the rows to read; null for all.</summary>
    public string? Where { get; init; }
}

/// <summary>A file with a row for each person, or for each of their visits, or for each value at one.</summary>
internal record RecordsSpec(string File) : RowsSpec(File)
{
    /// <summary>The one visit that all its rows are of; null where a column says, or they are of none.</summary>
    public string? Visit { get; init; }

    /// <summary>The column whose values each become a column; null where the rows stay as they are.</summary>
    public string? NamesFrom { get; init; }

    /// <summary>What those columns hold.</summary>
    public IReadOnlyList<string> ValuesFrom { get; init; } = [];
}

/// <summary>A file whose columns are used as if they stood in the first.</summary>
internal sealed record JoinSpec() : RecordsSpec("")
{
    /// <summary>Empty where the first file's names serve.</summary>
    public IReadOnlyList<string> Id { get; init; } = [];

    /// <summary>Null where the first file's name serves, if this file has such a column.</summary>
    public string? Time { get; init; }

    /// <summary>Columns that are not joined.</summary>
    public IReadOnlyList<string> Skip { get; init; } = [];
}

/// <summary>A file with a row for each event. It has either a <see cref="Date"/> or a <see cref="From"/>.</summary>
internal sealed record LogSpec() : RowsSpec("")
{
    /// <summary>Empty where the first file's names serve.</summary>
    public IReadOnlyList<string> Id { get; init; } = [];

    public string? Date { get; init; }

    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>A column, or an expression of the log's columns; null for 1.</summary>
    public string? Quantity { get; init; }

    public string? Code { get; init; }

    public string? Amount { get; init; }

    /// <summary>The months before the start that make up baseline; null where there is none.</summary>
    public double? Lookback { get; init; }

    /// <summary>People's columns of dates, or dates for everyone. The log stops at the earliest.</summary>
    public IReadOnlyList<string> Until { get; init; } = [];
}

/// <summary>A column that is worked out from others.</summary>
internal sealed record DerivedColumn(string Name, string Expression);
