using static GpuCea.Tests.Findings.TidyTrial;

namespace GpuCea.Tests.Findings;

/// <summary>Each spoils a tidy trial in one way. Its finding must come, go with its remedy, and leave everyone's sums right.</summary>
public sealed class RemedyTests
{
    private const double Blank = double.NaN;

    private static readonly string[] Dated = ["data.died=death_date", "data.start=randomised"];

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
    [InlineData(false, "days", 1)]
    [InlineData(true, "weeks", 7)]
    [InlineData(false, "years", 365.25)]
    [InlineData(true, "months", DaysInAMonth)]
    public void A_time_and_a_status_are_found_by_where_answers_stop(bool isWide, string unit, double daysEach)
    {
        using var trial = new TidyTrial(isMortal: true);
        trial.Columns["v31"] = form => (form.HasDied ? form.Died : 365) / daysEach;
        trial.Columns["v32"] = form => form.HasDied ? 3 : 1;

        Settles(trial, Written(trial, isWide), "unused-deaths");

        Assert.Equal(
            unit is not "months",
            Written(trial, isWide).Troubles()[0].Remedy.Contains($"data.died_in=\"{unit}\"")
        );
    }

    [Theory]
    [InlineData(Blank)]
    [InlineData(365)]
    public void A_time_alone_is_found_too(double ofTheLiving)
    {
        using var trial = new TidyTrial(isMortal: true);
        trial.Columns["tte"] = form => form.HasDied ? form.Died : ofTheLiving;

        Settles(trial, trial.Long(), "unused-deaths");
    }

    [Fact]
    public void A_withdrawal_is_no_death()
    {
        using var trial = new TidyTrial(isMortal: true);
        trial.Columns["withdrew"] = form => form.HasDied ? 1 : 0;
        trial.Columns["status"] = form => form.HasDied ? "Lost to follow-up" : "In trial";

        Assert.Empty(trial.Long().Troubles());
    }

    [Theory]
    [InlineData("v32")]
    [InlineData("eos_reason")]
    public void Codes_for_the_dead_and_for_leavers_are_not_guessed_between(string name)
    {
        using var trial = new TidyTrial(isMortal: true, missing: 0);
        static bool Left(Form form) => !form.HasDied && form.Id % 7 == 0;
        trial.Change(form =>
            Left(form) && form.Visit > 1 ? form with { Utility = Blank, Gp = Blank, Drug = Blank } : form
        );
        trial.Columns[name] = form =>
            form.HasDied ? 3
            : Left(form) ? 2
            : 1;

        var doubt = Assert.Single(trial.Long().Troubles());

        Assert.Equal(("unused-deaths", "data.died_if", 0), (doubt.Code, doubt.Key, doubt.Remedy.Count));
        trial.IsReadBy(trial.Long().With($"data.died_if={name} = 3"), AfterLastAnswers);
    }

    [Fact]
    public void A_utility_of_0_that_nobody_comes_back_from_is_a_death()
    {
        using var trial = new TidyTrial(isMortal: true, missing: 0);
        trial.Columns["u"] = form => form.IsDead ? 0 : form.Utility;

        trial.IsReadBy(Followed(trial.Long(), "dead-code"), AfterLastAnswers);
    }

    [Fact]
    public void A_word_for_missing_that_nobody_comes_back_from_is_a_death()
    {
        using var trial = new TidyTrial(isMortal: true, missing: 0);
        trial.Columns["u"] = form => form.IsDead ? "kuollut" : form.Utility;

        trial.IsReadBy(Followed(trial.Long().With("data.missing=kuollut"), "dead-code"), AfterLastAnswers);
    }

    [Theory]
    [InlineData("bad-column", "data.died=years")]
    [InlineData("late-deaths", "data.died=gone")]
    [InlineData("everyone-dies", "data.died=followed", "data.died_in=days")]
    [InlineData("unused-deaths", "data.died=died")]
    [InlineData("bad-cell", "data.died=death_date")]
    public void Deaths_that_are_declared_wrongly_are_put_right(string code, params string[] keys)
    {
        using var trial = new TidyTrial(isMortal: true);
        AddDates(trial, form => DateOf(form, form.Died));
        trial.Columns["gone"] = form => form.Died;
        trial.Columns["years"] = form => form.Died / 365.25;
        trial.Columns["followed"] = form => form.HasDied ? form.Died : 400;
        trial.Columns["died"] = form => form.HasDied ? 1 : 0;

        Settles(trial, trial.Long().With(keys), code);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("2999-01-01", true)]
    [InlineData("1900-01-01", false)]
    public void A_death_with_no_usable_date_is_placed_after_the_last_answers(string standIn, bool hasFlag)
    {
        using var trial = new TidyTrial(isMortal: true);
        AddDates(trial, form => form.Id % 3 == 0 ? standIn : DateOf(form, form.Died));
        if (hasFlag)
        {
            trial.Columns["died"] = form => form.HasDied ? "Yes" : "No";
        }

        var mended = Followed(trial.Long().With(Dated), "undated-deaths");

        Assert.Equal(["placed-deaths"], mended.Troubles().Select(finding => finding.Code));
        trial.IsReadBy(mended, forms => forms[0].Id % 3 == 0 ? AfterLastAnswers(forms) : forms[0].Died / DaysInAMonth);
    }

    [Fact]
    public void A_date_that_stands_for_alive_is_read_as_none()
    {
        using var trial = new TidyTrial(isMortal: true);
        AddDates(trial, form => DateOf(form, form.Died));
        trial.Columns["death_date"] = form => form.HasDied ? DateOf(form, form.Died) : "9999-12-31";

        Settles(trial, trial.Long().With(Dated), "undated-deaths");
    }

    [Fact]
    public void A_status_of_1_and_2_is_no_month_of_death()
    {
        using var trial = new TidyTrial(isMortal: true);
        trial.Columns["status"] = form => form.HasDied ? 1 : 2;

        trial.IsReadBy(Followed(trial.Wide().With("data.died=status"), "bad-column"), AfterLastAnswers);
    }

    [Theory]
    [InlineData(false, "bad-cell")]
    [InlineData(true, "dead-code", "data.missing=Deceased")]
    public void A_word_for_dead_places_the_death_before_its_first_visit(bool isWide, string code, params string[] keys)
    {
        using var trial = new TidyTrial(isMortal: true);
        trial.Columns["u"] = form => form.IsDead ? "Deceased" : form.Utility;

        trial.IsReadBy(Followed(Written(trial, isWide).With(keys), code), forms =>
            forms.First(form => form.IsDead) is var first ? (Months[first.Visit - 1] + first.Month) / 2 : Blank
        );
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
    [MemberData(nameof(Layouts))]
    public void A_treatments_cost_on_the_baseline_row_is_counted(bool isWide)
    {
        using var trial = new TidyTrial();
        trial.Columns["drug"] = form => form.Visit == 0 ? form.Kit : form.Drug;
        trial.Columns.Remove("kit");

        Settles(trial, Written(trial, isWide).With("cost.kit="), "baseline-differs");
    }

    [Theory]
    [InlineData("utility.covariates=dose", "baseline-differs")]
    [InlineData("economics.adjust_for=dose", "adjustment-differs")]
    public void What_the_treatment_changed_is_not_adjusted_for(string key, string code)
    {
        using var trial = new TidyTrial();
        trial.Columns["dose"] = form => form.Id % 7 + (form.IsTreated ? 5 : 0);

        var mended = Followed(trial.Long().With(key, "data.accepted=unused-differs:dose"), code);

        var terms = mended.Inspect(cancellation: TestContext.Current.CancellationToken).Terms;
        Assert.DoesNotContain(terms, term => term.Term.Contains("dose", StringComparison.Ordinal));
        trial.IsReadBy(mended);
    }

    [Theory]
    [InlineData("cost_bl")]
    [InlineData("cost_prev_12m")]
    [InlineData("earlier")]
    public void A_baseline_is_no_cost_of_the_trial(string name)
    {
        using var trial = new TidyTrial();
        trial.Columns[name] = form => name is "earlier" ? trial.Until(form).First().Drug : 100.5 + form.Id * 37 % 101;

        Settles(trial, trial.Long().With($"cost+={{ column = '{name}', once = true }}"), "baseline-counted");
    }

    [Fact]
    public void A_baseline_utility_that_was_left_out_becomes_the_first_visit()
    {
        using var trial = new TidyTrial();
        string[] items = ["gp", "drug"];
        var late = trial
            .Wide()
            .With("data.months=[3, 6, 12]", "utility.columns=[u_3, u_6, u_12]")
            .With(items.Select(item => $"cost.{item}.columns=[{item}_3, {item}_6, {item}_12]"));

        Settles(trial, late, "unused-baseline");
    }

    [Theory]
    [InlineData("[0, 91.3125, 182.625, 365.25]")]
    [InlineData("[0, 0.25, 0.5, 1]")]
    public void Months_in_another_unit_are_converted(string months)
    {
        using var trial = new TidyTrial();

        Settles(trial, trial.Wide().With($"data.months={months}"), "odd-length");
    }

    [Fact]
    public void Weeks_are_converted_too()
    {
        using var trial = new TidyTrial();

        var doubt = Assert.Single(trial.Long().With("data.months=[0, 13, 26, 52]").Troubles());

        Assert.Equal(["data.months=[0, 2.9897, 5.9795, 11.9589]"], doubt.Remedy);
    }

    [Fact]
    public void A_short_trials_weeks_are_known_by_its_visits_names()
    {
        using var trial = new TidyTrial();
        trial.Columns["month"] = form => $"Week {form.Month}";

        var doubt = Assert.Single(
            trial
                .Long()
                .With("data.visits=['Week 0', 'Week 3', 'Week 6', 'Week 12']", "data.months=[0, 3, 6, 12]")
                .Troubles()
        );

        Assert.Equal(["data.months=[0, 0.6899, 1.3799, 2.7598]"], doubt.Remedy);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_thin_visit_is_not_left_out_where_the_next_would_stand_for_its_period(bool isWide)
    {
        using var trial = new TidyTrial();
        trial.Change(form =>
            form is { Id: > 14, Visit: 2 } ? form with { Utility = Blank, Gp = Blank, Drug = Blank } : form
        );

        var doubt = Assert.Single(Written(trial, isWide).Troubles());

        Assert.Equal(("thin-visit", 0), (doubt.Code, doubt.Remedy.Count));
    }

    [Fact]
    public void A_mistyped_month_joins_its_visit()
    {
        using var trial = new TidyTrial();
        trial.Columns["month"] = form => form is { Id: < 4, Visit: 2 } ? 7 : form.Month;

        Settles(trial, trial.Long(), "thin-visit");
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_visit_that_few_have_reached_is_left_out(bool isWide)
    {
        using var trial = new TidyTrial();
        trial.Change(form =>
            form is { Id: > 9, Visit: 3 } ? form with { Utility = Blank, Gp = Blank, Drug = Blank } : form
        );

        var mended = Followed(Written(trial, isWide), "thin-visit")
            .Inspect(cancellation: TestContext.Current.CancellationToken);

        Assert.Equal([0, 3, 6], mended.Visits.Select(visit => visit.Month).Distinct());
        Assert.Equal(
            trial
                .Forms.Where(form => form is { Id: 2, Visit: 1 or 2, IsFilled: true })
                .Sum(form => GpPrice * form.Gp + form.Drug) + trial.Forms[4].Kit,
            mended.Person("2").Cost,
            1e-6
        );
    }

    [Fact]
    public void Each_years_qalys_in_a_long_file_are_summed_from_the_first()
    {
        using var trial = new TidyTrial(missing: 0);
        trial.Columns["year"] = form => form.Visit + 1;
        trial.Columns["qaly"] = form => form.Utility;
        trial.Columns.Remove("month");
        trial.Columns.Remove("u");

        var mended = Followed(
            trial.Long().With("data.time=year", "data.months=[12, 24, 36, 48]", "utility.column=qaly"),
            "qalys-as-utilities"
        );

        var (sums, forms) = (
            mended.Inspect(cancellation: TestContext.Current.CancellationToken).Person("2"),
            trial.Forms[4..8]
        );
        Assert.Equal(forms.Sum(form => form.Utility), sums.Benefit, 1e-9);
        Assert.Equal(forms.Sum(form => GpPrice * form.Gp + form.Drug) + forms[0].Kit, sums.Cost, 1e-6);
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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Repeats_of_an_event_or_of_an_instrument_are_visits(bool hasEvents)
    {
        using var trial = new TidyTrial();
        trial.Columns.Remove("month");
        trial.Columns["redcap_repeat_instrument"] = form => form.Visit == 0 || hasEvents ? "" : "follow_up";
        trial.Columns["redcap_repeat_instance"] = form => form.Visit == 0 ? Blank : form.Visit;
        if (hasEvents)
        {
            trial.Columns["redcap_event_name"] = form => form.Visit == 0 ? "baseline_arm_1" : "review_arm_1";
        }

        var byHand = trial
            .Long()
            .With("data.time=redcap_event_name", "data.visits=[baseline, review]", "data.months=[0, 3]");
        var toml = AnalysisDraft.OfFile(trial.File).ToToml(Path.GetDirectoryName(trial.File));
        var analysis = hasEvents
            ? Followed(byHand, "bad-column")
            : TrialAnalysis.Parse(toml, Path.GetDirectoryName(trial.File));

        trial.IsReadBy(analysis.With("data.months=[0, 3, 6, 12]").Followed(_ => GpPrice, []));
    }

    [Fact]
    public void An_item_that_stops_early_sets_the_horizon()
    {
        using var trial = new TidyTrial(missing: 0);
        var early = trial
            .Wide()
            .With(
                "cost.drug.columns=[drug_0, drug_3, drug_6]",
                "cost.drug.months=[0, 3, 6]",
                "data.accepted=unused-cost:drug_12"
            );

        var sums = Followed(early, "uneven-follow-up")
            .Inspect(cancellation: TestContext.Current.CancellationToken)
            .Person("2");

        Assert.Equal(
            trial.Forms[5..7].Sum(form => GpPrice * form.Gp + form.Drug) + trial.Forms[4].Kit,
            sums.Cost,
            1e-6
        );
    }

    private static TrialAnalysis Written(TidyTrial trial, bool isWide) => isWide ? trial.Wide() : trial.Long();

    private static string DateOf(Form form, double day) =>
        $"{new DateOnly(2022, 1, 1).AddDays(3 * form.Id + (int)day):yyyy-MM-dd}";

    private static void AddDates(TidyTrial trial, Func<Form, string> ofDeath)
    {
        trial.Columns["randomised"] = form => DateOf(form, 0);
        trial.Columns["death_date"] = form => form.HasDied ? ofDeath(form) : "";
    }

    private static double AfterLastAnswers(Form[] forms)
    {
        var last = forms.Last(form => form.IsFilled);
        return (last.Month + Months[last.Visit + 1]) / 2;
    }

    private static TrialAnalysis Followed(TrialAnalysis spoilt, params string[] codes)
    {
        List<string> taken = [];
        var mended = spoilt.Followed(_ => GpPrice, taken);
        Assert.Equal(codes.Order(), taken.Distinct().Order());
        Assert.DoesNotContain(mended.Troubles(), finding => codes.Contains(finding.Code));
        return mended;
    }

    private static void Settles(TidyTrial trial, TrialAnalysis spoilt, params string[] codes)
    {
        var mended = Followed(spoilt, codes);
        Assert.Empty(mended.Troubles());
        trial.IsReadBy(mended);
    }
}
