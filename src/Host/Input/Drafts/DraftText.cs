using System.Globalization;
using System.Text;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;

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

    private static string Question(IReadOnlyList<string> columns) =>
        columns is [var one] ? Quoted(one) : List(columns.Select(Quoted));

    private string Write(Draft draft, string folder)
    {
        Comment("Check each marked line against the trial's data dictionary. Then run");
        Comment("`gpucea inspect` on this file to see what is missing, and `gpucea fit`.");
        Data(draft, folder);
        var analysis = draft.Analysis;
        foreach (var measure in analysis.Measures)
        {
            Section("[[measure]]");
            Source(measure, "total QALYs");
            Covariates(measure, draft);
        }

        if (analysis.Utility is { } utility)
        {
            Utility(utility, draft);
        }

        foreach (var cost in analysis.Costs)
        {
            Cost(cost, draft);
        }

        if (draft.LeftOut.Count > 0)
        {
            Section("# Left out. To use one as a cost, give it a [[cost]] section.");
            draft.LeftOut.ToList().ForEach(column => Comment($"  {column}"));
        }

        Section("[model]");
        var others = Variant.All.Select(variant => variant.Name).Except([analysis.Model.Variant]);
        Line("variant", Quoted(analysis.Model.Variant), $"or {string.Join(", ", others)}");
        Economics(analysis.Economics);
        return text.ToString();
    }

    private void Data(Draft draft, string folder)
    {
        var data = draft.Analysis.Data;
        Section("[data]");
        Line(
            "file",
            Quoted(Path.GetRelativePath(folder, data.File).Replace(Path.DirectorySeparatorChar, '/')),
            "relative to this file"
        );
        if (data.Sheet is not null)
        {
            Line("sheet", Quoted(data.Sheet), Guess);
        }

        Line(
            "id",
            Question([.. data.IdColumns]),
            $"{Guess}: tells people apart{(data.IdWithin.Count > 0 ? ", since ids start again" : "")}"
        );
        Line(
            "arm",
            Quoted(data.Arm),
            draft.PossibleArms.Count > 0 ? $"{FillIn}: it could be {Spelling.List(draft.PossibleArms)}"
                : data.Arm == data.Time ? $"{Guess}: the arm in each event's name"
                : Guess
        );
        Line(
            "control",
            Quoted(data.Control),
            draft.Arms.Count == 0 ? $"{FillIn}: as the file writes it" : $"{Guess}: one of {Spelling.List(draft.Arms)}"
        );
        if (data.Time is not null)
        {
            Line("time", Quoted(data.Time), $"{Guess}: the file is long, with a row per person and visit");
        }
        else
        {
            Comment(
                draft.Visits.Count == 0
                    ? "The file holds each person's totals."
                    : "The file is wide: one row per person, and a column per visit."
            );
        }

        if (data.Visits.Count > 0)
        {
            Line("visits", List(data.Visits.Select(Quoted)), $"{Guess}: in order");
        }

        if (data.Months.Count > 0)
        {
            Line(
                "months",
                List(data.Months.Select(Number)),
                $"{Guess}: the times of visits {Spelling.List(draft.Visits)}; QALYs depend on them"
            );
        }

        if (data.Unconfirmed.Count > 0)
        {
            Line(
                "unconfirmed",
                List(data.Unconfirmed.Select(Quoted)),
                "delete this line once you have checked these; until then, each fit repeats them"
            );
        }

        Design(data);
        Line("missing", List(data.Missing), $"{Guess}: codes for missing, besides blank, NA and .");
        foreach (var (column, codes) in data.MissingIn)
        {
            Line($"missing_in.{Quoted(column)}", List(codes), $"{Guess}: codes for missing in this column alone");
        }

        Line("factors", List(data.Factors.Select(Quoted)), $"{Guess}: numbers that stand for categories");
        if (draft.Baseline.Count > 0)
        {
            Section($"# Possible covariates: {Spelling.List(draft.Baseline, most: 50)}.");
            Comment("`gpucea inspect` says which of them predict missingness.");
        }
    }

    private void Design(DataSpec data)
    {
        if (data.OtherEvents.Count > 0)
        {
            Line(
                "other_events",
                List(data.OtherEvents.Select(Quoted)),
                $"{Guess}: no utility or cost was asked at these"
            );
        }

        if (data.Died.Count > 0)
        {
            Line("died", Question(data.Died), $"{Guess}: who died and when; after that, utilities and costs are 0");
        }

        if (data.Start is not null)
        {
            Line("start", Quoted(data.Start), $"{Guess}: the date of each person's baseline");
        }

        if (data.Cluster is not null)
        {
            Line(
                "cluster",
                Quoted(data.Cluster),
                $"{Guess}: the arm never varies within one, as if they were randomised whole"
            );
        }
    }

    private void Utility(UtilitySpec utility, Draft draft)
    {
        Section("[utility]");
        if (utility.ValueSet is not null)
        {
            Answers(utility, prefix: "");
        }
        else
        {
            Source(utility, "utilities");
            Line("lower", Number(utility.Lower), $"{Guess}: the instrument's floor; -0.594 for the UK EQ-5D-3L");
        }

        Covariates(utility, draft);
        if (draft.Answers is { } answers)
        {
            Comment(
                "The file has the answers too. To impute those one by one, put these in place of the name, column and floor above:"
            );
            Answers(answers with { Timing = Timing.EveryVisit }, prefix: "# ");
        }
    }

    private void Answers(UtilitySpec utility, string prefix)
    {
        Line($"{prefix}name", Quoted(utility.Name), "in the results");
        if (utility.Source.Slots is [var profiles])
        {
            Line(
                prefix + (profiles.Count > 1 ? "columns" : "column"),
                Question(profiles),
                $"{Guess}: profiles, such as 11223"
            );
        }
        else
        {
            var visits = utility
                .Dimensions[0]
                .Select((_, visit) => List(utility.Dimensions.Select(columns => Quoted(columns[visit]))))
                .ToList();
            Line(
                $"{prefix}dimensions",
                visits is [var only] ? only : List(visits),
                $"{Guess}: mobility, self-care, activities, pain, anxiety"
            );
        }

        Schedule(utility.Timing);
        Line(
            $"{prefix}value_set",
            Quoted(""),
            $"{(prefix == "" ? $"{FillIn}: " : "")}your country's, for 3 or 5 levels; `gpucea value-sets` lists them"
        );
        Line(
            $"{prefix}family",
            Quoted("ordinal"),
            "imputes each answer, so that a person who skipped one keeps the others"
        );
    }

    private void Economics(EconomicsSpec economics)
    {
        Section("[economics]");
        if (economics.Effect is not null)
        {
            Line("effect", Quoted(economics.Effect), "the measure that costs are weighed against");
            Line("unit", Quoted(economics.Unit!), "a label");
            Line(
                "adjust_for",
                List(economics.AdjustFor.Select(Quoted)),
                $"{Guess}: the utility and the cost at baseline"
            );
        }

        Line("currency", Quoted(economics.Currency), Guess);
        Line("thresholds", List(economics.Thresholds.Select(Number)), $"{Guess}: what a QALY is worth to the funder");
        if (economics.DiscountCosts > 0)
        {
            Line(
                "discount_costs",
                Number(economics.DiscountCosts),
                $"{Guess}: the trial runs for over a year, and this is NICE's yearly rate"
            );
        }

        if (economics.DiscountQalys > 0)
        {
            Line("discount_qalys", Number(economics.DiscountQalys), Guess);
        }
    }

    private void Cost(CostSpec cost, Draft draft)
    {
        Section("[[cost]]");
        Source(cost, cost.UnitCost is null ? "money; add a unit_cost if it is an amount of use" : "counts of use");
        if (cost.UnitCost is { } price)
        {
            Line(
                "unit_cost",
                Number(price),
                price == 1
                    ? $"{FillIn}: the price of one use; delete the line if this is money"
                    : $"{Guess}: the price that the file's own costs use"
            );
        }

        if (cost.Source.Gate.Count > 0)
        {
            Line("gate", Question(cost.Source.Gate), $"{Guess}: where this is no, a blank is zero");
        }

        if (cost.Source.ZeroIn.Count > 0)
        {
            Line(
                "zero_in",
                List(cost.Source.ZeroIn.Select(Quoted)),
                $"{Guess}: it is blank throughout, which is taken as no cost"
            );
        }

        if (!cost.Once && cost.Group == cost.Name)
        {
            Line("group", Quoted(cost.Group), $"{Guess}: too many items to predict one another");
        }

        Covariates(cost, draft);
    }

    private void Source(OutcomeSpec outcome, string holds)
    {
        var columns = outcome.Source.Slots[0];
        if (columns.Count > 1 || columns[0] != outcome.Name)
        {
            Line("name", Quoted(outcome.Name), "in the results");
        }

        Line(columns.Count > 1 ? "columns" : "column", Question(columns), $"{Guess}: {holds}");
        Schedule(outcome.Timing);
    }

    private void Schedule(Timing timing)
    {
        if (timing.Once)
        {
            Line("once", "true", $"{Guess}: one value per person");
        }
        else if (timing.SkipsBaseline)
        {
            Line("baseline", "false", $"{Guess}: it was asked only at follow-up");
        }
        else if (timing.Months.Count > 0)
        {
            Line("months", List(timing.Months.Select(Number)), $"{Guess}: it was asked only then");
        }
    }

    private void Covariates(OutcomeSpec outcome, Draft draft)
    {
        if (outcome.Covariates.Count > 0)
        {
            Line("covariates", List(outcome.Covariates.Select(Quoted)), "its baseline value informs the missing cells");
        }
        else if (draft.Baseline.Count > 0)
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
