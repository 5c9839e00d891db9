using static GpuCea.Tests.Findings.Remedies;
using static GpuCea.Tests.Findings.TidyTrial;

namespace GpuCea.Tests.Findings;

/// <summary>Each spoils a tidy trial's visits and baselines in one way, and takes the remedy.</summary>
public sealed class VisitRemedyTests
{
    public static TheoryData<bool> Layouts => [false, true];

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
}
