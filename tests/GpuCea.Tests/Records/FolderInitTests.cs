using ClosedXML.Excel;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

public sealed class FolderInitTests : IDisposable
{
    private readonly Scratch export = new();
    private readonly Scratch desk = new();

    public FolderInitTests() => Array.ForEach(Demo.Files, name => Demo.Table(name).Save(export, $"{name}.csv"));

    public void Dispose()
    {
        export.Dispose();
        desk.Dispose();
    }

    [Fact]
    public void A_folder_s_draft_reads_as_the_analysis_that_was_written_by_hand()
    {
        export.Write("adverse_events.csv", "trial_no,onset_date,code\nR1001,01/06/2021,Fall\nR1001,21/06/2021,Fall");
        export.Write("read me.txt", "Data cut of June.");

        var analysis = Drafted(export.Root);

        AssertReadsAsDemo(analysis);
        Assert.Equal(["gp", "nurse", null, null, "session", null, null], analysis.Costs.Select(cost => cost.PriceCode));
        Assert.Contains("# adverse_events.csv: its name", File.ReadAllText(desk.Path("analysis.toml")));
    }

    [Fact]
    public void So_does_a_workbook_s()
    {
        using (var workbook = new XLWorkbook())
        {
            Array.ForEach([.. Demo.Files.Reverse()], name => Demo.Table(name).AddTo(workbook, name));
            workbook.SaveAs(desk.Path("export.xlsx"));
        }

        AssertReadsAsDemo(Drafted(desk.Path("export.xlsx")));
    }

    [Fact]
    public void So_does_that_of_an_export_with_a_file_for_each_visit_and_other_names()
    {
        Array.ForEach(["eq5d.csv", "status.csv"], name => File.Delete(export.Path(name)));
        foreach (var visit in Demo.Table("eq5d").Rows.Skip(1).GroupBy(row => row[1]))
        {
            string[] Row(string[] row) => [row[0], $"form {visit.Key}", .. row[2..]];
            new Sheet([
                ["Participant ID", "form", "mo", "sc", "ua", "pd", "ad"],
                .. visit.Select(Row),
            ]).Save(export, $"qol {visit.Key}.tsv");
        }

        foreach (var kind in Demo.Table("status").Rows.Skip(1).GroupBy(row => row[1]))
        {
            var header = kind.Key == "Death" ? "date" : "last_contact_date";
            new Sheet([
                ["trial_no", header],
                .. kind.Select(row => new[] { row[0], row[2] }),
            ]).Save(export, $"{kind.Key}s.csv");
        }

        AssertReadsAsDemo(Drafted(export.Root));
    }

    [Fact]
    public void Without_a_price_list_it_writes_one_to_fill_in_commonest_first_and_never_over_another()
    {
        File.Delete(export.Path("unit_costs.csv"));
        desk.Write("prices.csv", "mine");
        var used = Demo.Table("hospital")
            .Rows.Skip(1)
            .Select(row => row[3])
            .Concat(Demo.Table("medication").Rows.Skip(1).Select(row => row[1]));

        var analysis = Drafted(export.Root);

        var list = Sheet.Of(File.ReadAllText(desk.Path("prices-2.csv")));
        var commonest = used.CountBy(code => code).OrderByDescending(code => code.Value).Select(code => code.Key);
        Assert.Equal(
            [.. commonest, "gp_visits", "nurse_visits", "outpatient", "informal_care_hours", "sessions"],
            list.Rows.Skip(1).Select(row => row[0])
        );
        Assert.Equal("mine", File.ReadAllText(desk.Path("prices.csv")));
        Reading.Refused(() => TrialReader.Read(analysis), "Fill it in, on row 2 of prices-2.csv");

        var known = Demo.Table("unit_costs").Rows.ToDictionary(row => row[0], row => row[1..3]);
        list.Map(
                (column, cell, row) =>
                    column is "unit_cost" or "year"
                        ? known.GetValueOrDefault(row[0], ["7", "2022/23"])[column is "year" ? 1 : 0]
                        : cell
            )
            .Save(desk, "prices-2.csv");
        AssertReadsAsDemo(Resolved());
    }

    [Fact]
    public void A_copy_of_a_log_is_left_out_and_prices_that_disagree_are_left_blank()
    {
        File.Copy(export.Path("hospital.csv"), export.Path("hospital_old.csv"));
        export.Write("day cases.csv", "code,unit_cost\nH01,700\nH02,2480");

        var analysis = Drafted(export.Root);

        Assert.Equal(
            ["hospital", "medication"],
            analysis.Costs.Where(cost => cost.Source.Log is not null).Select(cost => cost.Name)
        );
        var prices = Sheet
            .Of(File.ReadAllText(desk.Path("prices.csv")))
            .Rows.ToDictionary(row => row[0], row => row[1]);
        Assert.Equal(("", "2480"), (prices["H01"], prices["H02"]));
        Assert.Equal(desk.Path("prices.csv"), analysis.Prices!.File);
    }

    [Fact]
    public void A_repeating_instrument_is_a_log_and_a_price_by_the_night_is_charged_by_the_night()
    {
        var stays = Demo.Table("hospital");
        string[] redcap = ["redcap_event_name", "redcap_repeat_instrument", "redcap_repeat_instance"];
        new Sheet([
            [.. stays.Header, .. redcap],
            .. stays.Rows.Skip(1).Select((row, place) => (string[])[.. row, "logs_arm_1", "stays", $"{place + 1}"]),
        ]).Save(export, "hospital.csv");
        Demo.Table("unit_costs").Map((_, cell, _) => cell == "stay" ? "night" : cell).Save(export, "unit_costs.csv");

        var log = Drafted(export.Root).Costs.Single(cost => cost.Name == "hospital").Source.Log!;

        Assert.Equal(("admit_date", "hrg", "[discharge_date] - [admit_date]"), (log.Date, log.Code, log.Quantity));
    }

    [Fact]
    public void A_trial_of_totals_has_no_periods_for_a_log()
    {
        Array.ForEach(["eq5d.csv", "resource_use.csv"], name => File.Delete(export.Path(name)));
        var people = Demo.Table("randomisation").Rows.Skip(1);
        export.Write(
            "totals.csv",
            "trial_no,qalys,cost\n"
                + string.Concat(people.Select((row, place) => $"{row[0]},0.{place % 89 + 10},{place % 7}00\n"))
        );

        var draft = AnalysisDraft.OfFile(export.Root).ToToml(desk.Root);

        Assert.Contains("hospital.csv: it seems to be a log", draft);
        Reading.Refused(
            () => desk.Resolve(draft + "[[cost]]\nname = 'stays'\nlog = { file = 'a.csv', date = 'b', amount = 'c' }"),
            "data.months is missing"
        );
    }

    [Fact]
    public void A_draft_is_never_saved_over_any_file_of_the_export() =>
        Assert.All(["hospital.csv", "unit_costs.csv", "index.csv"], name =>
            Reading.Refused(() => AnalysisDraft.OfFile(export.Root).Save(export.Path(name), force: true), name)
        );

    [Fact]
    public void A_folder_that_does_not_say_who_is_in_which_arm_is_refused()
    {
        Reading.Refused(() => AnalysisDraft.OfFile(desk.Root), "has no data file");
        Reading.Refused(() => AnalysisDraft.OfFile(export.Root, arm: "group"), "Check --arm");
    }

    private static void AssertReadsAsDemo(Analysis analysis)
    {
        var (expected, actual) = (Demo.Read.Trial, TrialReader.Read(analysis).Trial);

        Assert.Equal(expected.Arms, actual.Arms);
        Assert.Equal(expected.Months, actual.Months);
        Assert.Equal(expected.Died, actual.Died);
        Assert.Equal(expected.Outcomes.Count, actual.Outcomes.Count);
        Assert.All(expected.Outcomes, outcome =>
        {
            // A draft does not guess how far back a log goes.
            var (name, visits) =
                outcome.Key == "admissions" ? ("hospital", outcome.Value[1..]) : (outcome.Key, outcome.Value);
            Assert.Equal(visits, actual.Outcomes[name]);
        });
    }

    private Analysis Drafted(string path)
    {
        AnalysisDraft.OfFile(path).Save(desk.Path("analysis.toml"));
        return Resolved();
    }

    private Analysis Resolved() =>
        AnalysisFile.Load(desk.Path("analysis.toml")).Resolve([Override.Parse("utility.value_set=uk-3l")]);
}
