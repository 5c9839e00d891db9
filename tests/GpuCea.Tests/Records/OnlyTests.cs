using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

public sealed class OnlyTests : IDisposable
{
    private const string Only = "economics.only=per_protocol";

    private readonly Workspace work = Workspace.CopyOf("examples", "records");

    public void Dispose() => work.Dispose();

    [Fact]
    public void Every_count_and_table_of_a_report_is_of_the_people_who_are_picked()
    {
        HashSet<string> adherent =
        [
            .. Demo.Table("therapy").Rows.Where(row => Sheet.Number(row[1]) >= 5).Select(row => row[0]),
        ];
        work.Fit("run");

        var said = work.Run("report", "run", "--out", "part", "--set", Only);

        var page = File.ReadAllText(work.Folder.Path("part", "report.html"));
        Assert.All([said, page], text =>
            Assert.Contains($"{adherent.Count} of 210 in Rehab. The comparison is no longer randomised", text)
        );
        var stays = work.Rows("part", "item_costs.csv")
            .Single(row => (row["arm"], row["item"], row["month"]) is ("Rehab", "admissions", "24"));
        Assert.Equal($"{adherent.Count}", stays["people"]);
        Assert.Equal(
            adherent.Average(id => Sheet.Number(Demo.LogCosts.GetValueOrDefault((id, "admissions", 24), "0"))!.Value),
            Sheet.Number(stays["cost"])!.Value,
            0.01
        );
        Assert.DoesNotContain(work.Rows("part", "summary.csv"), row => row["estimand"] == "model");

        work.Run("export", "run", "--as", "imputations", "--imputations", "1", "--out", "stacked.csv", "--set", Only);
        var rows = work.Rows("", "stacked.csv").Where(row => row["arm"] == "Rehab" && row["per_protocol"] == "1");
        Assert.Equal(adherent, rows.Select(row => row["person"]).ToHashSet());
    }

    [Fact]
    public void What_a_saved_run_cannot_answer_is_refused_by_name()
    {
        work.Fit("run", "economics.adjust_for=over_75");
        void Refuses(string words, params string[] settings) =>
            work.Refuses(["report", "run", "--out", "other", .. Workspace.Sets(settings)], words);

        Refuses("holds more than yes and no", "economics.only=site");
        Refuses("which is an outcome", "economics.only=sessions");
        Refuses("cannot stand beside estimand", Only, "economics.estimand=model");
        Refuses("leaves nobody in arm Usual care", Only, "data.derive.per_protocol=sessions >= 5");
        Refuses("uses Withdrawal, which this run did not keep", "data.derive.stayed=missing(Withdrawal)");
        Refuses("the model was fitted with this column", "data.derive.over_75=age > 70");
        Refuses("is not known before randomisation", "economics.subgroups=per_protocol");
        work.Refuses(
            ["export", "run", "--as", "jags", "--out", "jags", "--set", Only],
            "economics.only cannot be exported"
        );
    }
}
