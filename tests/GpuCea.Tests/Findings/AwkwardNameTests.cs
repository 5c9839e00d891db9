using System.Text.RegularExpressions;
using GpuCea.Input;
using GpuCea.Input.Settings;
using static GpuCea.Tests.Findings.Remedies;
using static GpuCea.Tests.Findings.TidyTrial;

namespace GpuCea.Tests.Findings;

/// <summary>A spreadsheet's headers hold marks that mean something in a key's path or in TOML. Remedies must bear them.</summary>
public sealed partial class AwkwardNameTests
{
    public static TheoryData<string> Marks =>
        ["carer's", "No. of", "nhs.uk", "\"other\"", "5\" wide", @"own\new", "x=y", "'own'", "own, [all]", "# own +"];

    [GeneratedRegex(@"add (.+?) under \[data\]")]
    private static partial Regex Advised { get; }

    [Theory]
    [MemberData(nameof(Marks))]
    public void A_code_for_missing_is_declared_by_its_remedy_or_as_its_message_says(string marks)
    {
        using var trial = Named(marks);
        trial.Columns["gp"] = form => form.IsFilled ? form.Gp : -99;

        Settles(trial, trial.Long(), "bad-cell");
        IsSettledByMessage(trial);
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void A_second_code_joins_one_that_the_file_declares(string marks)
    {
        using var trial = Named(marks);
        trial.Columns["gp"] = form => form.IsFilled ? form.Gp : -98 - form.Id % 2;
        trial.DataKeys = $"missing_in.{Quoted(trial.Header("gp"))} = [-98]";

        Settles(trial, trial.Long(), "bad-cell");
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void An_item_is_given_a_key(string marks)
    {
        using var trial = Named(marks, missing: 0);
        trial.Columns["drug"] = form =>
            form.Visit == 0 ? form.Drug : Math.Round(trial.Until(form).Skip(1).Sum(own => own.Drug), 2);

        Settles(trial, trial.Long(), "never-falls");
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void An_item_is_given_a_key_by_an_error(string marks)
    {
        using var trial = Named(marks);
        trial.Columns["kit"] = form => form.IsTreated ? form.Kit : Blank;

        Settles(trial, trial.Long(), "cannot-model");
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void An_item_is_taken_out(string marks)
    {
        using var trial = Named(marks);
        trial.Columns["spend"] = form => GpPrice * form.Gp + form.Drug;

        Settles(trial, trial.Long().With($"cost+={{ column = '''{trial.Header("spend")}''' }}"), "counted-twice");
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void An_item_is_added(string marks)
    {
        using var trial = Named(marks);

        Settles(trial, trial.Long().With($"cost.{Quoted(trial.Header("drug"))}="), "unused-cost");
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void A_gate_is_named(string marks)
    {
        using var trial = Named(marks);
        trial.Columns["gp"] = form => form.Gp > 0 ? form.Gp : Blank;
        trial.Columns["qa"] = form => form.IsFilled ? Math.Sign(form.Gp) : Blank;

        Settles(trial, trial.Long(), "never-zero");
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void A_time_of_death_and_its_status_are_named(string marks)
    {
        using var trial = new TidyTrial(isMortal: true) { Header = name => $"{marks} {name}" };
        trial.Columns["tte"] = form => form.HasDied ? form.Died : 365;
        trial.Columns["event"] = form => form.HasDied ? 3 : 1;

        Settles(trial, trial.Long(), "unused-deaths");
    }

    [Theory]
    [MemberData(nameof(Marks))]
    public void An_item_is_shifted_by_its_name(string marks)
    {
        using var trial = Named(marks);
        var shift = $"mnar.add.{Quoted(trial.Header("gp"))}.all";

        Assert.Empty(trial.Long().With("mnar.kind=shift", $"{shift}=1").Troubles());
    }

    [Theory]
    [InlineData("mnar.add.cost.gp.all=")]
    [InlineData("mnar.add.\"Cost.GP\".all=")]
    public void A_shift_is_taken_away_from_an_item_with_a_dot_in_its_name(string change)
    {
        const string Toml = """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0", time = "month" }
            utility = { column = "u" }
            cost = [{ column = "cost.gp" }]
            mnar = { kind = "shift", add."cost.gp".all = 5, add.u.all = -0.1 }
            """;

        var analysis = AnalysisFile.Parse(Toml, "a.toml", Path.GetTempPath()).Resolve([Override.Parse(change)]);

        Assert.Equal(["u"], analysis.Shift!.Add.Entries.Select(entry => entry.Outcome));
    }

    [Theory]
    [InlineData("data.missing_in.carer's gp+=-99")]
    [InlineData("data . missing_in . \"Carer's GP\" += -99")]
    [InlineData("\"data.missing_in.carer's gp\"+=-99")]
    [InlineData("'data'.'missing_in'.carer's gp+=-99")]
    public void A_path_may_be_quoted_in_whole_in_part_or_not_at_all(string change)
    {
        using var trial = Named("carer's");
        trial.Columns["gp"] = form => form.IsFilled ? form.Gp : -98 - form.Id % 2;
        trial.DataKeys = "missing_in.\"carer's gp\" = [-98]";

        trial.IsReadBy(trial.Long().With(change));
    }

    [Fact]
    public void A_word_for_missing_is_advised_as_TOML_must_write_it()
    {
        using var trial = new TidyTrial();
        trial.Columns["drug"] = form => form.IsFilled ? form.Drug : @"n\k";

        var word = Regex.Match(trial.Long().Troubles()[0].Message, "add (.+) to the list missing").Groups[1].Value;
        trial.DataKeys = $"missing = [{word}]";

        Assert.Empty(trial.Long().Troubles());
        trial.IsReadBy(trial.Long());
    }

    private static TidyTrial Named(string marks, double missing = 0.2) =>
        new(missing: missing) { Header = name => $"{marks} {name}" };

    private static string Quoted(string name) => $"\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"";

    private static void IsSettledByMessage(TidyTrial trial)
    {
        trial.DataKeys = Advised.Match(trial.Long().Troubles()[0].Message).Groups[1].Value;

        Assert.Empty(trial.Long().Troubles());
        trial.IsReadBy(trial.Long());
    }
}
