using GpuCea.Reports;
using GpuCea.Tests.Documents;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Reports;

public sealed class CaveatsTests
{
    [Fact]
    public void Doubts_lead_the_report_and_notes_follow_the_methods_whatever_they_say()
    {
        using var scratch = new Scratch();
        Finding[] findings =
        [
            Codes.MissingCovariate.Says("a note"),
            Codes.ReducedNode.Says("on the model"),
            Codes.Refund.Says("a doubt"),
            Codes.Refund.Says("accepted").As(Severity.Note),
            Codes.VariantAssumed.Says("advice"),
            Codes.IdleKey.Says("on a key"),
        ];

        FitReport.Write(DemoFits.With("") with { Findings = findings }, scratch.Root);

        var body = ReadBack.Body(File.ReadAllText(scratch.Path("report.html")));
        IEnumerable<string> Under(string heading) =>
            body.Descendants()
                .Where(each => each.Name == "h2" || each.Name == "h3")
                .Single(each => each.Value == heading)
                .ElementsAfterSelf()
                .First()
                .Elements()
                .Select(item => item.Value);

        Assert.Equal("a doubt", body.Descendants("aside").Single().Descendants("li").Single().Value);
        Assert.Equal(["on the model"], Under("Notes on the model"));
        Assert.Equal(["a note", "accepted"], Under("Other notes"));
        Assert.Equal(["on a key"], Under("Notes for the analyst"));
    }
}
