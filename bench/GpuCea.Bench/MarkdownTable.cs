namespace GpuCea.Bench;

/// <summary>Prints rows as they are measured, in a form that can be pasted into the docs.</summary>
internal sealed class MarkdownTable
{
    private readonly TextWriter output = Console.Out;

    public MarkdownTable(string title, params string[] headings)
    {
        output.WriteLine($"\n### {title}\n");
        Row(headings);
        output.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
    }

    /// <summary>Three significant digits, or the whole number where it has more.</summary>
    public static string Figure(double number) =>
        double.IsNaN(number) ? ""
        : Math.Abs(number) is >= 100 and < 1e7 ? $"{number:#,0}"
        : $"{number:G3}";

    public void Row(params object?[] cells) =>
        output.WriteLine(
            $"| {string.Join(" | ", cells.Select(cell => cell is double number ? Figure(number) : cell))} |"
        );
}
