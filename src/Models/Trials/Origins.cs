using GpuCea.Models.Analyses;

namespace GpuCea.Models.Trials;

/// <summary>Rows of one of the user's files, as their own program numbers them.</summary>
/// <param name="File">The file, and any sheet.</param>
/// <param name="People">Whose each row is, in order.</param>
/// <param name="Rows">The rows.</param>
internal sealed record FileRows(string File, int[] People, int[] Rows)
{
    public ReadOnlySpan<int> Of(int person)
    {
        var first = Array.BinarySearch(People, person);
        if (first < 0)
        {
            return [];
        }

        var last = first;
        while (first > 0 && People[first - 1] == person)
        {
            first--;
        }

        while (last + 1 < People.Length && People[last + 1] == person)
        {
            last++;
        }

        return Rows.AsSpan(first..(last + 1));
    }
}

/// <summary>Where a trial's cells stood in the user's files, and which columns of those it has no use for.</summary>
/// <param name="Unused">Those columns.</param>
/// <param name="FindRows">Gives, by outcome and its own visit, the rows. Only a saved run and a ledger ask for them.</param>
internal sealed record Origins(IReadOnlyList<string> Unused, Func<IReadOnlyDictionary<string, FileRows[][]>> FindRows)
{
    private readonly Lazy<IReadOnlyDictionary<string, FileRows[][]>> known = new(FindRows);

    /// <summary>Those that the files themselves have.</summary>
    public Labelling Labels { get; init; } = Labelling.None;

    /// <summary>The prices of the codes in logs.</summary>
    public IReadOnlyList<UsedPrice> LoggedPrices { get; init; } = [];

    public IReadOnlyDictionary<string, FileRows[][]> Rows => known.Value;

    /// <summary>Such as "hospital.csv, rows 4, 7"; empty where no file has a row for the cell.</summary>
    public string Of(OutcomeSpec outcome, int visit, int person)
    {
        static string? Named(string file, ReadOnlySpan<int> own) =>
            own.IsEmpty ? null : $"{file}, {(own.Length == 1 ? "row" : "rows")} {string.Join(", ", own.ToArray())}";
        return string.Join(
            "; ",
            Rows[outcome.Name][visit].Select(file => Named(file.File, file.Of(person))).OfType<string>()
        );
    }
}
