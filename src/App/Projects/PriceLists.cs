using GpuCea.App.Forms;

namespace GpuCea.App.Projects;

/// <summary>
/// Puts typed and pasted prices where the analysis reads them. Each change to a list makes a new file, so the user's own
/// is never written to, an earlier run keeps its prices, and undoing needs only the analysis file.
/// </summary>
internal static class PriceLists
{
    public const string Folder = "price-lists";

    public static AnalysisText Changed(Project project, AnalysisText text, IEnumerable<PriceRow> rows)
    {
        var paths = Shelf.Numbered("prices", ".csv").Select(name => Path.Combine(project.Folder, Folder, name));
        return PriceSheet
            .Of(text, project.Folder)
            .SaveAs(paths.First(path => !Path.Exists(project.Fence.Require(path))), rows);
    }

    /// <summary>Changes one cell of a code's row.</summary>
    public static AnalysisText Typed(Project project, AnalysisText text, string code, string column, string typed)
    {
        var row = PriceSheet.Of(text, project.Folder).Rows.FirstOrDefault(each => each.Is(code)) ?? new(code);
        var words = typed.Trim() is "" ? null : typed.Trim();
        double? Price() => words is null ? null : PriceRow.Paste($"typed\t{words}").Single().UnitCost;
        var changed = new PriceRow(row.Code)
        {
            UnitCost = column is "unit_cost" ? Price() : row.UnitCost,
            Year = column is "year" ? words : row.Year,
            Unit = column is "unit" ? words : row.Unit,
            Source = column is "source" ? words : row.Source,
        };
        return Changed(project, text, [changed]);
    }

    /// <summary>Each pasted row goes to the code of that name, or else to the item of that name or label.</summary>
    public static (AnalysisText Text, string Account) Pasted(Project project, AnalysisText text, string cells)
    {
        var known = PriceSheet.Of(text, project.Folder).Rows;
        List<PriceRow> listed = [];
        List<string> used = [],
            unknown = [];
        foreach (var row in PriceRow.Paste(cells).Where(row => row.UnitCost is not null))
        {
            var item = ItemOf(text, row);
            var isCode = known.Any(each => each.Is(row.Code) && each.UsedBy.Count > 0);
            var code =
                isCode ? row.Code
                : item is not null ? text.Word($"{item}.price") ?? (row.Year is null ? null : row.Code)
                : known.FirstOrDefault(each => each.Is(row.Code))?.Code;
            (code is null && item is null ? unknown : used).Add(row.Code);
            if (code is not null)
            {
                var earlier = known.FirstOrDefault(each => each.Is(code));
                listed.Add(
                    new(code)
                    {
                        UnitCost = row.UnitCost,
                        Year = row.Year,
                        Unit = row.Unit ?? earlier?.Unit,
                        Source = row.Source,
                    }
                );
            }

            if (item is not null && !isCode)
            {
                text = text.With(
                    code is null
                        ? $"{item}.unit_cost={Typing.Number(row.UnitCost!.Value)}"
                        : $"{item}.price={AnalysisText.Quote(code)}"
                );
            }
        }

        var left = unknown.Count == 0 ? "" : $" No item or code is called {Words.List(unknown, "or")}.";
        return used.Count == 0
            ? throw new InputException($"No price was changed.{left} Use the names or the codes on this page.")
            : (listed.Count > 0 ? Changed(project, text, listed) : text, $"Priced {Words.List(used)}.{left}");
    }

    private static string? ItemOf(AnalysisText text, PriceRow row) =>
        PricedItem
            .AllIn(text)
            .FirstOrDefault(item =>
                item.HasOwnPrice
                && (
                    row.Is(item.Name)
                    || (text.Word(KeyPaths.Of("labels.columns", item.Name)) is { } label && row.Is(label))
                )
            )
            ?.Key;
}
