using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Input;

/// <summary>Reads analyses and data that a test has as text.</summary>
internal static class Reading
{
    public const string SmallAnalysis = """
        [data]
        file = "small.csv"
        id = "id"
        arm = "arm"
        control = "usual"
        time = "month"

        [utility]
        column = "u"
        covariates = ["age"]

        [[cost]]
        column = "gp"
        unit_cost = 39

        [[cost]]
        column = "kit"
        once = true

        """;

    public const string SmallData = """
        id,arm,month,age,u,gp,kit
        1,usual,0,30,0.5,1,10
        1,usual,6,30,0.6,2,10
        2,new,0,40,0.7,3,20
        2,new,6,40,0.8,4,20

        """;

    public static Trial ExampleTrial { get; } =
        TrialReader.Read(AnalysisFile.Load(Checkout.Path("examples", "analysis.toml")).Resolve()).Trial;

    public static Analysis Resolve(this Scratch folder, string analysis, params string[] overrides) =>
        AnalysisFile.Load(folder.Write("analysis.toml", analysis)).Resolve(overrides.Select(Override.Parse));

    public static TrialData Read(this Scratch folder, string analysis, string dataFile, params string[] overrides) =>
        TrialReader.Read(folder.Resolve(analysis, [$"data.file={dataFile}", .. overrides]));

    public static TrialData Small(this Scratch folder, string data, params string[] overrides) =>
        folder.Read(SmallAnalysis, folder.Write("small.csv", data), overrides);

    public static string Fixture(string name) => Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "readers", name);

    public static List<string> Cells(Table table, string name) =>
        table.Find(name, "the test") is var column
            ? [.. Enumerable.Range(0, table.RowCount).Select(row => column.Entries[column[row]].ToString())]
            : [];

    public static void Refused(Action read, params string[] words)
    {
        var message = Assert.Throws<InputException>(read).Message;
        Assert.All(words, word =>
            Assert.True(message.Contains(word, StringComparison.Ordinal), $"\"{word}\" is not in: {message}")
        );
    }

    public static void Same(Trial expected, Trial actual)
    {
        static IEnumerable<(string, double)> Cells(Trial trial) =>
            trial
                .Outcomes.OrderBy(o => o.Key, StringComparer.Ordinal)
                .SelectMany(o => o.Value.SelectMany(visit => visit).Select(value => (o.Key, value)))
                .Concat(
                    trial
                        .Covariates.Values.SelectMany(terms => terms)
                        .SelectMany(term => term.Values.Select(value => (term.Term, value)))
                );
        Assert.Equal(expected.Arms, actual.Arms);
        Assert.Equal(expected.Months, actual.Months);
        Assert.Equal(expected.Ids, actual.Ids);
        Assert.Equal(expected.ArmOf, actual.ArmOf);
        Assert.Equal(Cells(expected), Cells(actual), EqualityComparer<(string, double)>.Default);
    }
}
