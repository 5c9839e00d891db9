namespace GpuCea.Models.Analyses;

/// <summary>A table that a program holds in memory. Each cell is text, a number, a date, or null for a blank.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Headers">The columns' names.</param>
/// <param name="Rows">Its cells, row by row.</param>
internal sealed record GivenTable(string Name, IReadOnlyList<string> Headers, IReadOnlyList<object?[]> Rows);
