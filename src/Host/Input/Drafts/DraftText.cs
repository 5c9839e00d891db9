using System.Globalization;
using System.Text;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts;

/// <summary>Writes a draft as a commented analysis file, with each guess marked.</summary>
internal sealed class DraftText
{
    public const string Guess = "GUESS";
    public const string FillIn = "FILL IN";

    private const int CommentColumn = 34;

    private readonly StringBuilder text = new();

    /// <summary>The file's text, for saving in <paramref name="folder"/>.</summary>
    public static string Of(Draft draft, string folder) => new DraftText().Write(draft, folder);

    private static string Quoted(string name) =>
        $"\"{string.Concat(name.Select(letter => letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString()))}\"";

    private static string Number(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private static string Question(IReadOnlyList<string> columns) => columns is [var one] ? Quoted(one) : List(columns.Select(Quoted));

    private string Write(Draft draft, string folder)
    {
        Comment("Check each marked line against the trial's data dictionary. Then run");
        Comment("`gpucea inspect` on this file to see what is missing, and `gpucea fit`.");
        Data(draft, folder);

        Section("[utility]");
        Source(draft.Analysis.Utility!, "utilities");
        Line("lower", Number(draft.Analysis.Utility!.Lower), $"{Guess}: the instrument's floor; -0.594 for the UK EQ-5D-3L");
        Covariates(draft);
        foreach (var cost in draft.Analysis.Costs)
        {
            Cost(cost, draft);
        }

        if (draft.LeftOut.Count > 0)
        {
            Section("# Left out. To use one as a cost, give it a [[cost]] section.");
            draft.LeftOut.ToList().ForEach(column => Comment($"  {column}"));
        }

        Section("[model]");
        Line("variant", Quoted(draft.Analysis.Model.Variant), "or " + string.Join(", ", Models.Families.Variant.All.Select(v => v.Name).Except([draft.Analysis.Model.Variant])));
        Section("[economics]");
        Line("currency", Quoted(draft.Analysis.Economics.Currency), Guess);
        Line("thresholds", List(draft.Analysis.Economics.Thresholds.Select(Number)), $"{Guess}: what a QALY is worth to the funder");
        return text.ToString();
    }

    private void Data(Draft draft, string folder)
    {
        var data = draft.Analysis.Data;
        Section("[data]");
        Line("file", Quoted(Path.GetRelativePath(folder, data.File).Replace(Path.DirectorySeparatorChar, '/')), "relative to this file");
        if (data.Sheet is not null)
        {
            Line("sheet", Quoted(data.Sheet), Guess);
        }

        Line("id", Quoted(data.Id), $"{Guess}: tells people apart");
        Line("arm", Quoted(data.Arm), Guess);
        Line("control", Quoted(data.Control), $"{Guess}: one of {Spelling.List(draft.Arms)}");
        if (data.Time is null)
        {
            Comment("The file is wide: one row per person, and a column per visit.");
        }
        else
        {
            Line("time", Quoted(data.Time), $"{Guess}: the file is long, with a row per person and visit");
        }

        if (data.Visits.Count > 0)
        {
            Line("visits", List(data.Visits.Select(Quoted)), $"{Guess}: in order");
        }

        if (data.Months.Count > 0)
        {
            Line("months", List(data.Months.Select(Number)), $"{Guess}: the times of visits {Spelling.List(draft.Visits)}; QALYs depend on them");
        }

        Line("missing", List(data.Missing), $"{Guess}: codes for missing, besides blank, NA and .");
        Line("factors", List(data.Factors.Select(Quoted)), $"{Guess}: numbers that stand for categories");
        if (draft.Baseline.Count > 0)
        {
            Section($"# Possible covariates: {Spelling.List(draft.Baseline, most: 50)}.");
            Comment("`gpucea inspect` says which of them predict missingness.");
        }
    }

    private void Cost(CostSpec cost, Draft draft)
    {
        Section("[[cost]]");
        Source(cost, cost.UnitCost is null ? "money; add a unit_cost if it is an amount of use" : "counts of use");
        if (cost.UnitCost is { } price)
        {
            Line("unit_cost", Number(price), $"{FillIn}: the price of one use; delete the line if this is money");
        }

        if (cost.Source.Gate.Count > 0)
        {
            Line("gate", Question(cost.Source.Gate), $"{Guess}: where this is no, a blank is zero");
        }

        if (cost.Source.FillZeros)
        {
            Line("fill_zeros", "true", $"{Guess}: it is blank throughout an arm, so every blank is taken as none");
        }

        if (cost.Timing.SkipsBaseline)
        {
            Line("baseline", "false", $"{Guess}: it was asked only at follow-up");
        }

        if (cost.Once)
        {
            Line("once", "true", $"{Guess}: one value per person");
        }
        else if (cost.Group == cost.Name)
        {
            Line("group", Quoted(cost.Group), $"{Guess}: too many items to predict one another");
        }

        Covariates(draft);
    }

    private void Source(OutcomeSpec outcome, string holds)
    {
        var columns = outcome.Source.Slots[0];
        if (columns.Count > 1 || columns[0] != outcome.Name)
        {
            Line("name", Quoted(outcome.Name), "in the results");
        }

        Line(columns.Count > 1 ? "columns" : "column", Question(columns), $"{Guess}: {holds}");
    }

    private void Covariates(Draft draft)
    {
        if (draft.Baseline.Count > 0)
        {
            Line("covariates", "[]", $"{Guess}: none");
        }
    }

    private void Section(string header) => text.Append('\n').Append(header).Append('\n');

    private void Comment(string words) => text.Append("# ").Append(Spelling.Tidy(words)).Append('\n');

    private void Line(string key, string value, string comment)
    {
        text.Append($"{key} = {value} ".PadRight(CommentColumn));
        Comment(comment);
    }
}
