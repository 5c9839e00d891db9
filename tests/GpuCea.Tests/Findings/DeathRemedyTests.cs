using static GpuCea.Tests.Findings.Remedies;
using static GpuCea.Tests.Findings.TidyTrial;

namespace GpuCea.Tests.Findings;

/// <summary>Each spoils a tidy trial's deaths in one way, and takes the remedy.</summary>
public sealed class DeathRemedyTests
{
    private static readonly string[] Dated = ["data.died=death_date", "data.start=randomised"];

    public static TheoryData<bool> Layouts => [false, true];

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
}
