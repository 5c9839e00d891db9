using GpuCea.Documents;
using GpuCea.Models.Trials;
using GpuCea.Phrasing;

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

    private const string Caption =
        "Missing cells. Each column is a person, sorted within their arm from the most complete; "
        + "a very large trial shows an even sample of them.";

    public static Picture Of(TrialInspection inspection)
    {
        var rows = Rows(inspection);
        var height = rows.Count <= 60 ? 16 : 11;
        var tops = new int[rows.Count];
        for (var r = 0; r < rows.Count; r++)
        {
            tops[r] = r == 0 ? Top : tops[r - 1] + height + (StartsVisit(rows, r) ? 8 : 0);
        }

        var svg = new Markup()
            .Add($"<svg xmlns='http://www.w3.org/2000/svg' role='img' aria-label='Missing cells by person and item'")
            .Add($" viewBox='0 0 {Width} {tops[^1] + height + 4}' width='{Width}'")
            .Add($" font-size='{Math.Min(13, height - 1)}' fill='#1b2430'>");
        AddKey(svg, 0, Observed, "observed");
        AddKey(svg, 90, Missing, "missing");
        for (var r = 0; r < rows.Count; r++)
        {
            var baseline = tops[r] + height - 4;
            if (StartsVisit(rows, r))
            {
                svg.Add($"<text y='{baseline}' font-weight='600'>{rows[r].Visit}</text>");
            }

            svg.Add($"<text x='{Left - 8}' y='{baseline}' text-anchor='end'>{Cut(rows[r].Outcome, 20)}</text>");
        }

        AddArms(svg, inspection.Trial, rows, tops, height - 1);
        return new(Caption, [new Drawing(svg.Add($"</svg>"))]);
    }

    private static List<Row> Rows(TrialInspection inspection)
    {
        var rows =
            from item in inspection.Items
            from visit in inspection.Trial.Outcomes[item.Outcome.Name].Index()
            let month = inspection.Trial.MonthsOf(item.Outcome)[visit.Index]
            orderby month is null, month
            select new Row(item.Outcome.Name, Headings.Visit(month), visit.Item);
        return [.. rows];
    }

    private static bool StartsVisit(List<Row> rows, int row) => row == 0 || rows[row].Visit != rows[row - 1].Visit;

    private static void AddKey(Markup svg, int left, string colour, string meaning) =>
        svg.Add($"<rect x='{left}' y='4' width='12' height='12' fill='{colour}'/>")
            .Add($"<text x='{left + 17}' y='15' font-size='13'>{meaning}</text>");

    private static void AddArms(Markup svg, Trial trial, List<Row> rows, int[] tops, int height)
    {
        var perPerson = (double)(Width - Left - Gap * (trial.Arms.Count - 1)) / trial.Ids.Count;
        var stride = (int)Math.Ceiling((double)trial.Ids.Count / Math.Clamp(MostCells / rows.Count, 1, MostColumns));
        double left = Left;
        for (var arm = 0; arm < trial.Arms.Count; arm++)
        {
            var people = ByPattern(Completeness.People(trial, arm), rows);
            var width = perPerson * people.Count;
            var title = $"{Cut(trial.Arms[arm], (int)(width / 7.5) - 6)} ({Units.Number(people.Count)})";
            svg.Add($"<text x='{left}' y='{Top - 8}' font-size='13' font-weight='600'>{title}</text>");
            List<int> shown = [.. people.Where((_, place) => place % stride == 0)];
            for (var r = 0; r < rows.Count; r++)
            {
                Strip(svg, shown.ConvertAll(rows[r].IsMissing), left, width, tops[r], height);
            }

            left += width + Gap;
        }
    }

    // The most complete people first, and those with one pattern together.
    private static List<int> ByPattern(IEnumerable<int> people, List<Row> rows)
    {
        int Compare(int one, int other)
        {
            var first = rows.Find(row => row.IsMissing(one) != row.IsMissing(other));
            return first?.IsMissing(one).CompareTo(first.IsMissing(other)) ?? 0;
        }

        var byCount = people.OrderBy(person => rows.Count(row => row.IsMissing(person)));
        return [.. byCount.ThenBy(person => person, Comparer<int>.Create(Compare))];
    }

    private static void Strip(Markup svg, List<bool> missing, double left, double width, int top, int height)
    {
        svg.Add($"<rect x='{left}' y='{top}' width='{width}' height='{height}' fill='{Observed}'/>");
        svg.Add($"<path fill='{Missing}' d='");
        var each = width / missing.Count;
        var start = missing.IndexOf(true);
        while (start >= 0)
        {
            var end = missing.IndexOf(false, start) is >= 0 and var next ? next : missing.Count;
            svg.Add($"M{left + start * each} {top}H{left + end * each}v{height}H{left + start * each}z");
            start = missing.IndexOf(true, end);
        }

        svg.Add($"'/>");
    }

    private static string Cut(string name, int most) =>
        name.Length <= most ? name : name[..Math.Max(most - 1, 1)] + "…";

    private sealed record Row(string Outcome, string Visit, double[] Values)
    {
        public bool IsMissing(int person) => double.IsNaN(Values[person]);
    }
}
