using GpuCea.Phrasing;
using GpuCea.Reports.Pages;

namespace GpuCea.Inspection;

/// <summary>Draws who is missing what: a column per person, by arm, and a row per outcome and visit.</summary>
internal static class PatternPlot
{
    private const int Width = 960,
        Left = 220,
        Top = 44,
        Gap = 14;
    private const string Missing = "#a3400a",
        Observed = "#e3e9ef";

    // Past this many people a column stands for several, so that the drawing's size is bounded.
    private const int MostColumns = 720;
    private const int MostCells = 200_000;

    public static Markup Of(TrialInspection inspection)
    {
        var trial = inspection.Trial;
        var rows = (
            from item in inspection.Items
            from visit in trial.Outcomes[item.Outcome.Name].Index()
            let month = trial.MonthsOf(item.Outcome)[visit.Index]
            orderby month is null, month
            select new Row(
                item.Outcome.Name,
                month is null ? "One-off" : $"Month {Units.Plain(month.Value)}",
                visit.Item
            )
        ).ToList();
        var height = rows.Count <= 60 ? 16 : 11;
        var tops = new int[rows.Count];
        for (var r = 0; r < rows.Count; r++)
        {
            tops[r] = r == 0 ? Top : tops[r - 1] + height + (rows[r].Visit == rows[r - 1].Visit ? 0 : 8);
        }

        var bottom = tops[^1] + height + 4;
        var svg = new Markup()
            .Add(
                $"<svg xmlns='http://www.w3.org/2000/svg' role='img' aria-label='Missing cells by person and item' viewBox='0 0 {Width} {bottom}' width='{Width}' font-size='{Math.Min(13, height - 1)}' fill='#1b2430'>"
            )
            .Add(
                $"<rect x='0' y='4' width='12' height='12' fill='{Observed}'/><text x='17' y='15' font-size='13'>observed</text>"
            )
            .Add(
                $"<rect x='90' y='4' width='12' height='12' fill='{Missing}'/><text x='107' y='15' font-size='13'>missing</text>"
            );
        for (var r = 0; r < rows.Count; r++)
        {
            var baseline = tops[r] + height - 4;
            _ =
                r == 0 || rows[r].Visit != rows[r - 1].Visit
                    ? svg.Add($"<text y='{baseline}' font-weight='600'>{rows[r].Visit}</text>")
                    : svg;
            svg.Add($"<text x='{Left - 8}' y='{baseline}' text-anchor='end'>{Cut(rows[r].Outcome, 20)}</text>");
        }

        var (left, perPerson) = ((double)Left, (double)(Width - Left - Gap * (trial.Arms.Count - 1)) / trial.Ids.Count);
        var stride = (int)Math.Ceiling((double)trial.Ids.Count / Math.Clamp(MostCells / rows.Count, 1, MostColumns));
        for (var arm = 0; arm < trial.Arms.Count; arm++)
        {
            var people = ByPattern(Completeness.People(trial, arm), rows);
            var width = perPerson * people.Count;
            svg.Add(
                $"<text x='{left}' y='{Top - 8}' font-size='13' font-weight='600'>{Cut(trial.Arms[arm], (int)(width / 7.5) - 6)} ({Units.Number(people.Count)})</text>"
            );
            List<int> shown = [.. people.Where((_, place) => place % stride == 0)];
            for (var r = 0; r < rows.Count; r++)
            {
                Strip(
                    svg,
                    shown.ConvertAll(person => double.IsNaN(rows[r].Values[person])),
                    left,
                    width,
                    tops[r],
                    height - 1
                );
            }

            left += width + Gap;
        }

        return svg.Add($"</svg>");
    }

    // The most complete people first, and those with one pattern together.
    private static List<int> ByPattern(IEnumerable<int> people, List<Row> rows) =>
        [
            .. people
                .OrderBy(person => rows.Count(row => double.IsNaN(row.Values[person])))
                .ThenBy(
                    person => person,
                    Comparer<int>.Create(
                        (a, b) =>
                            rows.Find(row => double.IsNaN(row.Values[a]) != double.IsNaN(row.Values[b])) is { } first
                                ? (double.IsNaN(first.Values[a]) ? 1 : -1)
                                : 0
                    )
                ),
        ];

    private static void Strip(Markup svg, List<bool> missing, double left, double width, int top, int height)
    {
        svg.Add(
            $"<rect x='{left}' y='{top}' width='{width}' height='{height}' fill='{Observed}'/><path fill='{Missing}' d='"
        );
        var each = width / missing.Count;
        for (var start = missing.IndexOf(true); start >= 0; )
        {
            var end = missing.IndexOf(false, start) is >= 0 and var next ? next : missing.Count;
            svg.Add($"M{left + start * each} {top}H{left + end * each}v{height}H{left + start * each}z");
            start = missing.IndexOf(true, end);
        }

        svg.Add($"'/>");
    }

    private static string Cut(string name, int most) =>
        name.Length <= most ? name : name[..Math.Max(most - 1, 1)] + "…";

    private sealed record Row(string Outcome, string Visit, double[] Values);
}
