using GpuCea.Input.Drafts.Folders;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Trials;
using static GpuCea.Input.Drafts.CommentedToml;
using static GpuCea.TomlText;

namespace GpuCea.Input.Drafts;

/// <summary>Writes a draft as a commented analysis file, with each guess marked.</summary>
internal sealed class DraftText
{
    public const string Guess = "GUESS";
    public const string FillIn = "FILL IN";
    public const string DeleteOnceChecked =
        "delete this line once you have checked these; until then, each fit repeats them";

    private readonly CommentedToml toml = new();
    private readonly FilesText files;

    private DraftText(Draft draft, string folder) => files = new(toml, draft.Analysis.Data, folder);

    /// <param name="draft">The draft.</param>
    /// <param name="folder">Where the text is to be saved.</param>
    /// <param name="priceList">The name of any price list that is saved with it, to fill in.</param>
    public static string Of(Draft draft, string folder, string priceList) =>
        new DraftText(draft, folder).Write(draft, Path.Combine(folder, priceList));

    private string Write(Draft draft, string priceList)
    {
        toml.Comment("Check each marked line against the trial's data dictionary. Then run");
        toml.Comment("`gpucea inspect` on this file to see what is missing, and `gpucea fit`.");
        Data(draft);
        files.Joins();
        files.LeftOut(draft.FilesLeftOut);
        if (draft.Prices is { } prices)
        {
            files.Prices(prices, priceList);
        }

        var analysis = draft.Analysis;
        foreach (var measure in analysis.Measures)
        {
            toml.Section("[[measure]]");
            Source(measure, measure.Once ? "total QALYs" : "each period's QALYs");
            if (measure.Summary is MeasureSummary.Sum)
            {
                toml.Line("summary", Quoted("sum"), $"{Guess}: they add up to a person's total");
            }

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
            toml.Section("# Left out. To use one as a cost, give it a [[cost]] section.");
            draft.LeftOut.ToList().ForEach(column => toml.Comment($"  {column}"));
        }

        toml.Section("[model]");
        var others = Variant.All.Select(variant => variant.Name).Except([analysis.Model.Variant]);
        toml.Line("variant", Quoted(analysis.Model.Variant), $"or {string.Join(", ", others)}");
        Economics(analysis.Economics);
        return toml.ToString();
    }

    private void Data(Draft draft)
    {
        var data = draft.Analysis.Data;
        toml.Section("[data]");
        toml.Line(
            "file",
            files.PathOf(data.File),
            data.Joins.Count > 0 ? $"{Guess}: says who is in the trial" : "relative to this file"
        );
        if (data.Sheet is not null)
        {
            toml.Line("sheet", Quoted(data.Sheet), Guess);
        }

        toml.Line(
            "id",
            OneOrList([.. data.IdColumns]),
            $"{Guess}: tells people apart{(data.IdWithin.Count > 0 ? ", since ids start again" : "")}"
        );
        var armComment =
            draft.PossibleArms.Count > 0 ? $"{FillIn}: it could be {Spelling.List(draft.PossibleArms)}"
            : data.Arm == data.Time ? $"{Guess}: the arm in each event's name"
            : Guess;
        toml.Line("arm", Quoted(data.Arm), armComment);
        toml.Line(
            "control",
            Quoted(data.Control),
            draft.Arms.Count == 0 ? $"{FillIn}: as the file writes it" : $"{Guess}: one of {Spelling.List(draft.Arms)}"
        );
        if (data.Time is not null)
        {
            var layout =
                data.Joins.Count > 0
                    ? "the column of visits, in the files that have one"
                    : "the file is long, with a row per person and visit";
            toml.Line("time", Quoted(data.Time), $"{Guess}: {layout}");
        }
        else
        {
            toml.Comment(
                draft.Visits.Count == 0
                    ? "The file holds each person's totals."
                    : "The file is wide: one row per person, and a column per visit."
            );
        }

        files.Shape(data);
        if (data.Repeating.Count > 0)
        {
            toml.Line("repeating", List(data.Repeating.Select(Quoted)), $"{Guess}: each repeat is a visit");
        }

        if (data.Visits.Count > 0)
        {
            toml.Line("visits", List(data.Visits.Select(Quoted)), $"{Guess}: in order");
        }

        if (data.Months.Count > 0)
        {
            toml.Line(
                "months",
                List(data.Months.Select(Number)),
                $"{Guess}: the times of visits {Spelling.List(draft.Visits)}; QALYs depend on them"
            );
        }

        if (data.Unconfirmed.Count > 0)
        {
            toml.Line("unconfirmed", List(data.Unconfirmed.Select(Quoted)), DeleteOnceChecked);
        }

        Design(data);
        if (data.Ranges is not null)
        {
            toml.Line("ranges", Quoted("middle"), $"{Guess}: 2-3 counts as 2.5, and 10+ as 10; or low, high, missing");
        }

        toml.Line(
            "missing",
            List(data.Missing.Select(NumberOrQuoted)),
            $"{Guess}: codes for missing, besides blank, NA and ."
        );
        foreach (var (column, codes) in data.MissingIn)
        {
            toml.Line(MissingIn(column), List(codes), $"{Guess}: codes for missing in this column alone");
        }

        foreach (var (key, answers) in new[] { ("yes", data.Yes), ("no", data.No) }.Where(each => each.Item2.Count > 0))
        {
            toml.Line(key, List(answers.Select(NumberOrQuoted)), $"{Guess}: a gate's answer");
        }

        toml.Line("factors", List(data.Factors.Select(Quoted)), $"{Guess}: numbers that stand for categories");
        if (draft.Baseline.Count > 0)
        {
            toml.Section($"# Possible covariates: {Spelling.List(draft.Baseline, most: 50)}.");
            toml.Comment(
                "Use only those settled before randomisation. `gpucea inspect` says which predict missingness."
            );
        }
    }

    private void Design(DataSpec data)
    {
        if (data.OtherEvents.Count > 0)
        {
            toml.Line(
                "other_events",
                List(data.OtherEvents.Select(Quoted)),
                $"{Guess}: no utility or cost was asked at these"
            );
        }

        if (data.Died.Count > 0)
        {
            toml.Line(
                "died",
                OneOrList(data.Died),
                $"{Guess}: who died and when; after that, utilities and costs are 0"
            );
        }

        if (data.DiedIn is { } unit)
        {
            toml.Line("died_in", Quoted(unit.Word()), $"{Guess}: they then fall where people's answers stop");
        }

        if (data.DiedIf is { } test)
        {
            toml.Line(
                "died_if",
                Quoted(test),
                $"{Guess}: who died; one with no time is placed after their last answers"
            );
        }

        if (data.DeadCodes.Count > 0)
        {
            toml.Line(
                "dead_codes",
                List(data.DeadCodes.Select(NumberOrQuoted)),
                $"{Guess}: these say that the person is dead"
            );
        }

        if (data.Start is not null)
        {
            toml.Line(
                "start",
                Quoted(data.Start),
                $"{(data.Start is "" ? FillIn : Guess)}: the date of each person's baseline"
            );
        }

        if (data.Cluster is not null)
        {
            toml.Line(
                "cluster",
                Quoted(data.Cluster),
                $"{Guess}: the arm never varies within one, as if they were randomised whole"
            );
        }
    }

    private void Utility(UtilitySpec utility, Draft draft)
    {
        toml.Section("[utility]");
        if (utility.ValueSet is not null)
        {
            Answers(utility, prefix: "");
        }
        else
        {
            Source(utility, "utilities");
            toml.Line("lower", Number(utility.Lower), $"{Guess}: the instrument's floor; -0.594 for the UK EQ-5D-3L");
        }

        Covariates(utility, draft);
        if (draft.Answers is { } answers)
        {
            toml.Comment(
                "The file has the answers too. "
                    + "To impute those one by one, put these in place of the name, column and floor above:"
            );
            Answers(answers with { Timing = Timing.EveryVisit }, prefix: "# ");
        }
    }

    private void Answers(UtilitySpec utility, string prefix)
    {
        toml.Line($"{prefix}name", Quoted(utility.Name), "in the results");
        if (utility.Source.Slots is [var profiles])
        {
            toml.Line(
                prefix + (profiles.Count > 1 ? "columns" : "column"),
                OneOrList(profiles),
                $"{Guess}: profiles, such as 11223"
            );
        }
        else
        {
            var visits = utility
                .Dimensions[0]
                .Select((_, visit) => List(utility.Dimensions.Select(columns => Quoted(columns[visit]))))
                .ToList();
            toml.Line(
                $"{prefix}dimensions",
                visits is [var only] ? only : List(visits),
                $"{Guess}: mobility, self-care, activities, pain, anxiety"
            );
        }

        if (utility.FirstLevel is 0)
        {
            toml.Line($"{prefix}first_level", "0", $"{Guess}: the answers are coded from 0");
        }

        Schedule(utility.Timing);
        toml.Line(
            $"{prefix}value_set",
            Quoted(""),
            $"{(prefix == "" ? $"{FillIn}: " : "")}your country's, for 3 or 5 levels; `gpucea value-sets` lists them"
        );
        toml.Line(
            $"{prefix}family",
            Quoted("ordinal"),
            "imputes each answer, so that a person who skipped one keeps the others"
        );
    }

    private void Economics(EconomicsSpec economics)
    {
        toml.Section("[economics]");
        if (economics.Effect is not null)
        {
            toml.Line("effect", Quoted(economics.Effect), "the measure that costs are weighed against");
            toml.Line("unit", Quoted(economics.Unit!), "a label");
        }

        if (economics.Effect is not null || economics.AdjustFor.Count > 0)
        {
            toml.Line(
                "adjust_for",
                List(economics.AdjustFor.Select(Quoted)),
                $"{Guess}: the utility and the cost at baseline"
            );
        }

        toml.Line("currency", Quoted(economics.Currency), Guess);
        toml.Line(
            "thresholds",
            List(economics.Thresholds.Select(Number)),
            $"{Guess}: what a QALY is worth to the funder"
        );
        if (economics.DiscountCosts > 0)
        {
            toml.Line(
                "discount_costs",
                Number(economics.DiscountCosts),
                $"{Guess}: the trial runs for over a year, and this is NICE's yearly rate"
            );
        }

        if (economics.DiscountQalys > 0)
        {
            toml.Line("discount_qalys", Number(economics.DiscountQalys), Guess);
        }
    }

    private void Cost(CostSpec cost, Draft draft)
    {
        toml.Section("[[cost]]");
        if (cost.Source.Log is null)
        {
            Source(cost, cost.UnitCost is null ? "money; add a unit_cost if it is an amount of use" : "counts of use");
        }
        else
        {
            toml.Line("name", Quoted(cost.Name), "in the results");
        }

        if (cost.PriceCode is { } code)
        {
            toml.Line("price", Quoted(code), $"{Guess}: its code in the price list");
        }
        else if (cost.UnitCost is 1 && draft.Prices is { Spare: [_, ..] spare })
        {
            toml.Line(
                "unit_cost",
                "1",
                $"{FillIn}: or in its place, price = a code of the list, such as {Spelling.List(spare, most: 5)}"
            );
        }
        else if (cost.UnitCost is { } price)
        {
            toml.Line(
                "unit_cost",
                Number(price),
                price == 1
                    ? $"{FillIn}: the price of one use; delete the line if this is money"
                    : $"{Guess}: the price that the file's own costs use"
            );
        }

        Cleaning(cost);

        if (!cost.Once && cost.Group == cost.Name)
        {
            toml.Line("group", Quoted(cost.Group), $"{Guess}: too many items to predict one another");
        }

        Covariates(cost, draft);
        if (cost.Source.Log is { } log)
        {
            files.Log(log);
        }
    }

    private void Cleaning(CostSpec cost)
    {
        var source = cost.Source;
        var running = cost.Running is Running.WithBaseline ? "true" : Quoted("after-baseline");
        (bool IsGiven, string Key, string Value, string Why)[] keys =
        [
            (
                cost.Running is not Running.No,
                "cumulative",
                running,
                "it never falls, so each value is the total so far"
            ),
            (source.Gate.Count > 0, "gate", OneOrList(source.Gate), "where this is no, a blank is zero"),
            (source.Form.Count > 0, "form", OneOrList(source.Form), "a no or a 0 counts only where this shows a form"),
            (cost.IsPrefilled, "prefilled", "true", "a no or a 0 counts only where something else was answered"),
            (
                source.ZeroIn.Count > 0,
                "zero_in",
                List(source.ZeroIn.Select(Quoted)),
                "it is blank throughout, which is taken as no cost"
            ),
        ];
        foreach (var (_, key, value, why) in keys.Where(key => key.IsGiven))
        {
            toml.Line(key, value, $"{Guess}: {why}");
        }
    }

    private void Source(OutcomeSpec outcome, string holds)
    {
        var columns = outcome.Source.Slots[0];
        if (columns.Count > 1 || columns[0] != outcome.Name)
        {
            toml.Line("name", Quoted(outcome.Name), "in the results");
        }

        toml.Line(columns.Count > 1 ? "columns" : "column", OneOrList(columns), $"{Guess}: {holds}");
        Schedule(outcome.Timing);
    }

    private void Schedule(Timing timing)
    {
        if (timing.Once)
        {
            toml.Line("once", "true", $"{Guess}: one value per person");
        }
        else if (timing.SkipsBaseline)
        {
            toml.Line("baseline", "false", $"{Guess}: it was asked only at follow-up");
        }
        else if (timing.Months.Count > 0)
        {
            toml.Line("months", List(timing.Months.Select(Number)), $"{Guess}: it was asked only then");
        }
    }

    private void Covariates(OutcomeSpec outcome, Draft draft)
    {
        if (outcome.Covariates.Count > 0)
        {
            toml.Line(
                "covariates",
                List(outcome.Covariates.Select(Quoted)),
                "its baseline value informs the missing cells"
            );
        }
        else if (draft.Baseline.Count > 0)
        {
            toml.Line("covariates", "[]", $"{Guess}: none");
        }
    }
}
