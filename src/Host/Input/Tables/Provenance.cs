namespace GpuCea.Input.Tables;

/// <summary>Where a column's cells came from, so that a message about one names the user's own file, row and column.</summary>
/// <param name="Table">The table that they were taken from, which may itself be made of others.</param>
/// <param name="Column">Their column there.</param>
/// <param name="Rows">Each row's index there; −1 where it has none.</param>
internal sealed record Provenance(Table Table, Column Column, int[] Rows)
{
    /// <summary>Where the cells of the other rows came from, if several files have the column.</summary>
    public Provenance? Otherwise { get; init; }

    /// <summary>Its file has a row a person, whose value stands at each of their visits.</summary>
    public bool IsPerPerson { get; init; }

    /// <summary>The file as it was read; one of them, of several.</summary>
    public Table Home => Otherwise?.Home ?? Table.HomeOf(Column);

    /// <summary>Without a row, where the file has none for it.</summary>
    public Place Place(int row) =>
        Rows[row] >= 0 ? Table.Place(Rows[row], Column) : Otherwise?.Place(row) ?? Table.Place(Column);
}
