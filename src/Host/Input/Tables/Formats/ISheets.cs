namespace GpuCea.Input.Tables.Formats;

/// <summary>
/// A row that has something in it, with its number from 1 and its cells up to the last that is filled.
/// </summary>
internal sealed record SheetRow(int Number, object?[] Cells);

/// <summary>A formula's cell, with its saved result; null if it has none.</summary>
internal sealed record Formula(object? Result);

/// <summary>
/// A workbook's sheets. A cell is text, a number, a date or a <see cref="Formula"/>; an error such as #DIV/0! is text.
/// </summary>
internal interface ISheets : IDisposable
{
    IReadOnlyList<(string Name, bool IsVisible)> All { get; }

    /// <summary>The program that saved it left the formulas for Excel to calculate.</summary>
    bool AwaitsCalculation { get; }

    IEnumerable<SheetRow> Rows(int sheet);
}
