using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

public sealed class JoinTests : IDisposable
{
    private const double Blank = double.NaN;
    private const string Extra = "[[data.join]]\nfile = 'extra.csv'\n";

    private readonly Export export = new();

    public void Dispose() => export.Dispose();

    [Fact]
    public void A_person_or_a_visit_that_a_file_lacks_is_missing()
    {
        var data = export.Read();

        Assert.Equal(["P1", "P2", "P3", "P4"], data.Trial.Ids);
        Assert.Equal([0.8, Blank, 0.9], data.Of("u", "P3"));
        Assert.Equal([Blank, Blank, Blank], data.Of("gp", "P4"));
    }

    [Fact]
    public void A_file_may_have_its_own_names_for_the_id_and_the_visit()
    {
        export.With("extra.csv", "Subject;When;drugs\nP3;6,0;12,5\nP1;0;3\nP1;3;4");

        var data = export.Read(Extra + "id = 'subject'\ntime = 'when'\n[[cost]]\ncolumn = 'drugs'");

        Assert.Equal([Blank, Blank, 12.5], data.Of("drugs", "P3"));
    }

    [Fact]
    public void Each_visit_may_have_a_file_of_its_own_and_the_first_file_be_one()
    {
        export
            .With("people.csv", "id,arm,began,u,gp\nP1,usual,2021-01-01,0.5,1\nP2,new,2021-01-01,0.4,4")
            .With("forms.csv", "id,u,gp\nP2,0.3,7")
            .With("extra.csv", "id,gp,u\nP1,3,0.7\nP2,8,0.2");

        var data = export.Read(Extra + "visit = 6", "data.visit=0", "data.join.forms.visit=3");

        Assert.Equal([0.5, Blank, 0.7], data.Of("u", "P1"));
        Assert.Equal([4, 7, 8], data.Of("gp", "P2"));
    }

    [Fact]
    public void A_wide_trial_takes_each_file_s_columns()
    {
        export
            .With("forms.csv", "id,u0,u6\nP1,0.5,0.6\nP2,0.1,0.2\nP3,0.3,0.4\nP4,0.7,")
            .With("extra.csv", "id,when,gp\nP4,a,1\nP4,b,2\nP1,b,3");

        var data = export.Read(
            Extra + "names_from = 'when'\nvalues_from = 'gp'",
            "data.time=",
            "data.months=[0, 6]",
            "utility={ name = 'u', columns = ['u0', 'u6'] }",
            "cost=[{ name = 'gp', columns = ['a', 'b'] }]"
        );

        Assert.Equal([0.7, Blank], data.Of("u", "P4"));
        Assert.Equal([Blank, 3], data.Of("gp", "P1"));
    }

    [Fact]
    public void An_id_that_the_first_file_lacks_is_a_doubt_with_its_rows()
    {
        var data = export.With("forms.csv", Export.Forms + "\nP9,0,0.1,1\nP9,3,0.1,1").Read();

        data.Once("unmatched-id", Severity.Doubt, "forms.csv", "2 rows (8, 9)");
        Assert.Equal([(8, "P9"), (9, "P9")], data.Changes.Select(cell => (cell.Place.Row, cell.Id)));
    }

    [Fact]
    public void An_id_in_another_letter_case_is_matched_with_a_note()
    {
        var data = export.With("forms.csv", Export.Forms + "\np4,3,0.1,1").Read();

        Assert.Equal([Blank, 0.1, Blank], data.Of("u", "P4"));
        data.Once("respelt-ids", Severity.Note, "1 row (8)");
    }

    [Theory]
    [InlineData("id,month,x\nP1,3,1\nP1,3.0,2", "extra.csv, row 3", "also on row 2")]
    [InlineData("id,x\nP1,1\nP1,2", "extra.csv, row 3", "make it a cost's log")]
    [InlineData("id,age\nP3,60.0\nP1,81", "extra.csv, row 3, column age", "80 on row 2 of people.csv")]
    [InlineData("id,month,gp\nP1,3,9", "extra.csv, row 2, column gp", "2 on row 3 of forms.csv")]
    [InlineData("id,x\n1,1\n2,1", "extra.csv", "none of its ids is in people.csv")]
    [InlineData("who,x\nP1,1", "extra.csv", "add id = ")]
    [InlineData("id,month,gp\nP4,3,many", "extra.csv, row 2, column gp", "many")]
    public void What_cannot_be_joined_is_refused_at_its_own_file_and_row(string text, string place, string words) =>
        export.With("extra.csv", text).Refuses(Extra, place, words);

    [Fact]
    public void Columns_of_one_name_fill_each_other_s_blanks_and_one_may_be_skipped()
    {
        export.With("extra.csv", "id,age,site\nP2,70,elsewhere\nP1,80,");

        var trial = export.Read(Extra + "skip = 'site'", "utility.covariates=age").Trial;

        Assert.Equal([80, 70, 60, 75], trial.TermsOf("age")[0].Values);
    }

    [Fact]
    public void Rows_become_columns_and_a_name_twice_is_refused()
    {
        const string Pivot = Extra + "names_from = 'event'\nvalues_from = 'date'";
        export.With("extra.csv", "id,event,date\nP2,Withdrawal,2021-01-20\nP2,DEATH,2021-03-03\nP4,death,2021-02-02");

        var trial = export.Read(Pivot, "data.died=Death").Trial;

        Assert.Equal([Blank, 61 / 30.4375, Blank, 1 / 30.4375], trial.Died!);
        export.With("extra.csv", "id,event,date\nP2,Death,2021-01-20\nP2,Death,2021-03-03");
        Reading.Refused(() => export.Read(Pivot, "data.died=Death"), "extra.csv, row 3", "twice");
    }

    [Fact]
    public void Where_picks_a_file_s_rows_and_lists_the_rest()
    {
        export.With(
            "forms.csv",
            "id,month,u,gp,dtype\nP1,0,0.5,1,\nP1,3,0.5,1,LOCF\nP1,0,0.9,9,AVERAGE\nP1,6,0.7,3,\nP2,3,0.1,0,"
        );

        var data = export.Read("", "data.join.forms.where=missing(dtype)");

        Assert.Equal([0.5, Blank, 0.7], data.Of("u", "P1"));
        data.Once("picked-rows", Severity.Note, "forms.csv", "2 rows (3, 4)");
    }

    [Theory]
    [InlineData("id,death,cause\nP2,2021-03-03,I50\nP4,,I21", "undated-event", "extra.csv, row 3")]
    [InlineData("id,DTHFL,death\nP1,N,\nP2,Y,2021-03-03\nP3,,\nP4,Y,", "undated-deaths", "extra.csv, row 5")]
    [InlineData("id,status,death\nP1,Died,\nP2,Died,2021-03-03\nP3,Withdrew,", "undated-deaths", "extra.csv, row 2")]
    public void A_death_that_a_file_shows_and_that_is_not_counted_is_a_doubt(string text, string code, string place) =>
        export.With("extra.csv", text).Read(Extra, "data.died=death").Once(code, Severity.Doubt, place);

    [Fact]
    public void A_death_after_the_last_visit_is_a_note() =>
        export
            .With("extra.csv", "id,death\nP2,2023-03-03")
            .Read(Extra, "data.died=death")
            .Once("later-deaths", Severity.Note, "column death");

    [Theory]
    [InlineData("Death,", "undated-event")]
    [InlineData("Died,2021-03-04", "alike-events")]
    [InlineData("Deaht,2021-03-04", "alike-events")]
    [InlineData("Cardiac death,2021-03-04", "alike-events")]
    public void A_death_without_its_date_or_under_another_name_is_a_doubt(string cells, string code)
    {
        export.With("extra.csv", $"id,event,date\nP2,Death,2021-03-03\nP4,{cells}\nP1,Moved,2021-03-03");

        var data = export.Read(Extra + "names_from = 'event'\nvalues_from = 'date'", "data.died=Death");

        data.Once(code, Severity.Doubt, "extra.csv", "1 row (3)");
    }
}
