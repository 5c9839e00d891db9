using static GpuCea.Tests.Findings.Remedies;
using static GpuCea.Tests.Findings.TidyTrial;

namespace GpuCea.Tests.Findings;

/// <summary>Each spoils a tidy trial's items in one way, and takes the remedy.</summary>
public sealed class ItemRemedyTests
{
    public static TheoryData<bool> Layouts => [false, true];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void The_tidy_trial_has_no_doubt(bool isWide)
    {
        using var trial = new TidyTrial();

        Assert.Empty(Written(trial, isWide).Troubles());
        trial.IsReadBy(Written(trial, isWide));
    }

    [Theory]
    [InlineData(false, "drug", "unused-cost")]
    [InlineData(true, "drug", "unused-cost")]
    [InlineData(false, "gp", "unused-cost")]
    [InlineData(true, "gp", "unused-cost")]
    [InlineData(false, "kit", "unused-differs")]
    [InlineData(true, "kit", "unused-differs")]
    public void An_item_that_was_left_out_is_added(bool isWide, string item, string code)
    {
        using var trial = new TidyTrial();

        Settles(trial, Written(trial, isWide).With($"cost.{item}="), item is "gp" ? [code, "unit-cost-1"] : [code]);
    }

    [Fact]
    public void An_item_is_known_by_its_values_under_any_name_and_may_be_blank_in_an_arm()
    {
        using var trial = new TidyTrial();
        trial.Columns.Remove("drug");
        trial.Columns["x7b"] = form => form.Drug;
        trial.Columns["kit"] = form => form.IsTreated ? form.Kit : Blank;

        Settles(trial, trial.Long().With("cost.drug=", "cost.kit="), "unused-cost", "unused-differs");
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_cost_that_is_blank_in_an_arm_is_zero_there(bool isWide)
    {
        using var trial = new TidyTrial();
        trial.Columns["kit"] = form => form.IsTreated ? form.Kit : Blank;

        Settles(trial, Written(trial, isWide), "cannot-model");
    }

    [Fact]
    public void Money_to_the_penny_needs_no_long_tail()
    {
        using var trial = new TidyTrial();
        trial.Change(form => form with { Drug = Math.Round(form.Drug + 40, 2) });
        trial.Columns.Remove("drug");
        trial.Columns["x7b"] = form => form.Drug;

        Settles(trial, trial.Long().With("cost.drug="), "unused-cost");
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 1)]
    public void What_is_worked_out_from_other_items_is_not_counted_again(bool isWide, int shareOfDrugs)
    {
        using var trial = new TidyTrial();
        trial.Columns["spend"] = form => GpPrice * form.Gp + shareOfDrugs * form.Drug;
        var columns = isWide
            ? "name = 'spend', columns = ['spend_0', 'spend_3', 'spend_6', 'spend_12']"
            : "column = 'spend'";

        Settles(trial, Written(trial, isWide).With($"cost+={{ {columns} }}"), "counted-twice");
    }

    [Fact]
    public void A_fee_on_every_row_is_counted_once()
    {
        using var trial = new TidyTrial();

        Assert.Contains(trial.Long().With("cost.kit.once=false").Troubles(), finding =>
            finding.Code == "never-changes"
        );
        trial.IsReadBy(trial.Long().With("cost.kit.once=false").Followed(_ => GpPrice, []));
    }

    [Fact]
    public void An_item_named_for_pence_is_turned_to_pounds()
    {
        using var trial = new TidyTrial();
        trial.Columns.Remove("drug");
        trial.Columns["drug_pence"] = form => Math.Round(100 * form.Drug);

        Settles(trial, trial.Long().With("cost.drug=", "cost+={ column = 'drug_pence' }"), "whole-money");
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Totals_and_parts_of_what_is_counted_and_scores_are_no_doubt(bool isWide)
    {
        using var trial = new TidyTrial();
        trial.Columns["gp_cost"] = form => GpPrice * form.Gp;
        trial.Columns["visit_cost"] = form => GpPrice * form.Gp + form.Drug;
        trial.Columns["total_cost"] = form =>
            form.Kit + trial.Until(form with { Visit = 3 }).Skip(1).Sum(own => GpPrice * own.Gp + own.Drug);
        trial.Columns["vas"] = form => Math.Round(80 * form.Utility + (form.IsTreated ? 8 : 0));
        trial.Columns["group_number"] = form => form.IsTreated ? 2 : 1;
        trial.Columns["practice"] = form => form.Id % 20 + (form.IsTreated ? 100 : 0);

        Assert.Empty(Written(trial, isWide).Troubles());
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Blanks_for_none_become_zeros_on_answered_forms_alone(bool isWide)
    {
        using var trial = new TidyTrial();
        trial.Columns["gp"] = form => form.Gp > 0 ? form.Gp : Blank;

        Settles(trial, Written(trial, isWide), "never-zero");
        Settles(trial, Written(trial, isWide).With("cost.gp.fill_zeros=true"), "zeros-for-absent");
    }

    [Theory]
    [InlineData(false, "1", "2", "")]
    [InlineData(true, "Yes", "No", "")]
    [InlineData(false, "Checked", "Unchecked", "Unchecked")]
    [InlineData(true, "1", "0", "0")]
    public void A_gate_is_found_by_its_answers(bool isWide, string yes, string no, string unanswered)
    {
        using var trial = new TidyTrial();
        trial.Columns["gp"] = form => form.Gp > 0 ? form.Gp : Blank;
        trial.Columns["qa"] = form =>
            !form.IsFilled ? unanswered
            : form.Gp > 0 ? yes
            : no;

        Assert.Contains(Written(trial, isWide).Troubles()[0].Remedy, change =>
            change.StartsWith("cost.gp.gate=", StringComparison.Ordinal)
        );
        Settles(trial, Written(trial, isWide), "never-zero");
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Calculated_zeros_on_forms_never_filled_in_are_missing(bool isWide, bool hasFlag)
    {
        using var trial = new TidyTrial();
        trial.Columns["gp"] = form => form.IsFilled ? form.Gp : 0;
        trial.Columns["drug"] = form => form.IsFilled ? form.Drug : 0;
        if (hasFlag)
        {
            trial.Columns["returned"] = form => form.IsFilled ? "yes" : "no";
        }

        Assert.Equal(
            hasFlag,
            Written(trial, isWide).Troubles()[0].Remedy[0].Contains(".form=", StringComparison.Ordinal)
        );
        Settles(trial, Written(trial, isWide), "empty-forms");
    }

    [Theory]
    [InlineData(false, 0, "never-falls")]
    [InlineData(true, 1, "never-falls")]
    [InlineData(false, 1, "bad-cell", "cost.drug.cumulative=true")]
    public void A_running_total_is_counted_once(bool isWide, int firstVisit, string code, params string[] keys)
    {
        using var trial = new TidyTrial(missing: 0);
        trial.Columns["drug"] = form =>
            form.Visit == 0 ? form.Drug : Math.Round(trial.Until(form).Skip(firstVisit).Sum(own => own.Drug), 2);

        Settles(trial, Written(trial, isWide).With(keys), code);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_calculated_total_that_stands_still_on_missed_forms_leaves_them_missing(bool isWide)
    {
        using var trial = new TidyTrial();
        trial.Columns["drug"] = form =>
            Math.Round(trial.Until(form).Where(own => own.IsFilled).Sum(own => own.Drug), 2);

        var mended = Followed(Written(trial, isWide), "never-falls", "empty-forms");

        var inspection = mended.Inspect(cancellation: TestContext.Current.CancellationToken);
        var rows = Enumerable.Range(1, People).SelectMany(id => inspection.Person($"{id}").Rows);
        Assert.Equal(
            trial.Forms.Count(form => !form.IsFilled),
            rows.Count(row => row is { Outcome: "drug", Amount: null })
        );
        trial.IsReadBy(mended);
    }

    [Fact]
    public void The_running_total_of_something_rare_is_known_by_standing_still()
    {
        using var trial = new TidyTrial(missing: 0);
        trial.Change(form =>
            form with
            {
                Gp = (form.Visit, form.Id % 23) is (1, 0 or 1) or (2, 2) ? 1 + form.Id % 4 : 0,
            }
        );
        trial.Columns["gp"] = form => trial.Until(form).Sum(own => own.Gp);

        Settles(trial, trial.Long(), "never-falls");
    }

    [Fact]
    public void A_steady_charge_is_no_running_total()
    {
        using var trial = new TidyTrial(missing: 0);
        trial.Change(form => form with { Drug = (form.Id + 20.01) * (form.Visit == 3 ? 6 : 3) });

        Assert.Empty(trial.Long().Troubles());
    }

    [Fact]
    public void A_clock_is_no_cost()
    {
        using var trial = new TidyTrial();
        trial.Columns["elapsed"] = form =>
            form.IsFilled ? Math.Round(form.Month * DaysInAMonth + form.Visit * (form.Id % 5 - 2)) : Blank;

        Settles(trial, trial.Long().With("cost+={ column = 'elapsed' }"), "follows-time");
    }

    [Fact]
    public void A_count_with_no_price_asks_for_one()
    {
        using var trial = new TidyTrial();

        Settles(trial, trial.Long().With("cost.gp.unit_cost="), "whole-money", "unit-cost-1");
    }

    [Fact]
    public void Pence_taken_for_pounds_are_named_by_their_rows_and_imputed()
    {
        using var trial = new TidyTrial(missing: 0);
        static bool IsSlip(Form form) => form is { Id: 3 or 9, Visit: 2 };
        trial.Change(form => IsSlip(form) ? form with { Drug = Blank } : form);
        trial.Columns["drug"] = form => IsSlip(form) ? 21_050 + form.Id : form.Drug;

        Assert.Contains(
            "drug of 21,059 (trial.csv, row 36); drug of 21,053 (trial.csv, row 12)",
            trial.Long().Troubles()[0].Message
        );
        Settles(trial, trial.Long(), "few-values");
    }

    [Theory]
    [InlineData("empirical")]
    [InlineData("pooled")]
    public void A_range_counts_as_its_middle(string variant)
    {
        using var trial = new TidyTrial();
        trial.Change(form => form is { Id: < 30, Gp: 2 } ? form with { Gp = 2.5 } : form);
        trial.Columns["gp"] = form =>
            form.Gp switch
            {
                2.5 => "2-3",
                >= 7 => $"{form.Gp}+",
                _ => form.Gp,
            };

        Settles(trial, trial.Long().With($"model.variant={variant}"), "bad-cell");
    }

    [Theory]
    [InlineData("u", -98)]
    [InlineData("gp", -99)]
    [InlineData("gp", 999)]
    [InlineData("drug", "Refused")]
    public void A_code_for_missing_is_declared(string column, object code)
    {
        using var trial = new TidyTrial();
        var tidy = trial.Columns[column];
        trial.Columns[column] = form => form.IsFilled ? tidy(form) : code;

        trial.IsReadBy(trial.Long().Followed(_ => GpPrice, []));
    }
}
