using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

/// <summary>Four people's files, small enough to work out by hand. A test replaces or adds those that it is about.</summary>
internal sealed class Export : IDisposable
{
    public const string People = """
        id,arm,began,age,site
        P1,usual,2021-01-01,80,North
        P2,usual,2021-01-01,,South
        P3,new,2021-02-01,60,north
        P4,new,2021-02-01,75,
        """;

    public const string Forms = """
        id,month,u,gp
        P1,0,0.5,1
        P1,3,0.6,2
        P1,6,0.7,3
        P2,0,0.4,4
        P3,0,0.8,0
        P3,6,0.9,5
        """;

    private const string Analysis = """
        [data]
        file = "people.csv"
        id = "id"
        arm = "arm"
        control = "usual"
        time = "month"
        [[data.join]]
        file = "forms.csv"
        [utility]
        column = "u"
        [[cost]]
        column = "gp"
        unit_cost = 40

        """;

    public Export() => With("people.csv", People).With("forms.csv", Forms);

    public Scratch Folder { get; } = new();

    public Export With(string file, string text)
    {
        Folder.Write(file, text);
        return this;
    }

    /// <param name="more">What follows the usual analysis file.</param>
    /// <param name="overrides">As --set takes them.</param>
    public Analysis Resolve(string more = "", params string[] overrides)
    {
        var hasDates = more.Contains("log.csv") || overrides.Any(change => change.Contains("died"));
        return Folder.Resolve(
            Analysis + more,
            [.. hasDates ? ["data.start=began"] : Array.Empty<string>(), .. overrides]
        );
    }

    public TrialData Read(string more = "", params string[] overrides) => TrialReader.Read(Resolve(more, overrides));

    public void Refuses(string more, params string[] words) => Reading.Refused(() => Read(more), words);

    public void Dispose() => Folder.Dispose();
}

internal static class Told
{
    /// <summary>The one finding of this code is as severe as is said, and has each of the words.</summary>
    public static void Once(this TrialData data, string code, Severity severity, params string[] words)
    {
        var finding = Assert.Single(data.Findings, finding => finding.Code == code);
        Assert.Equal(severity, finding.Severity);
        Assert.All(words, word => Assert.Contains(word, finding.Message, StringComparison.Ordinal));
    }

    /// <summary>One person's values of an outcome, by visit.</summary>
    public static double[] Of(this TrialData data, string outcome, string id) =>
        [.. data.Trial.Outcomes[outcome].Select(visit => visit[data.Trial.Ids.ToList().IndexOf(id)])];
}
