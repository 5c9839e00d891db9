using GpuCea.Bench.Simulation;
using GpuCea.Tests.Runs;
using MathNet.Numerics.Random;

namespace GpuCea.Tests.Harness;

/// <summary>A folder with trial.csv and analysis.toml, worked on through the command line as a user would.</summary>
internal sealed class Workspace : IDisposable
{
    public Scratch Folder { get; } = new();

    public string Toml => Folder.Path("analysis.toml");

    public static Workspace With(string data, string analysis)
    {
        var workspace = new Workspace();
        workspace.Folder.Write("trial.csv", data);
        workspace.Folder.Write("analysis.toml", analysis);
        return workspace;
    }

    public static Workspace CopyOf(params string[] parts)
    {
        var workspace = new Workspace();
        Array.ForEach(Directory.GetFiles(Checkout.Path(parts)), file =>
            File.Copy(file, workspace.Folder.Path(Path.GetFileName(file)))
        );
        return workspace;
    }

    /// <summary>A simulated trial under the pooled variant, with about this share of its cells missing.</summary>
    public static Workspace Simulated(Simulator design, double missing, bool byAnswer = false)
    {
        var (workspace, random) = (new Workspace(), new Xoshiro256StarStar(1));
        var trial = design.Draw(random);
        design.Write(
            missing > 0 ? Nonresponse.Leaving(missing, design).Apply(trial, random) : trial,
            workspace.Folder.Root,
            byAnswer
        );
        workspace.Append("[model]\nvariant = \"pooled\"");
        return workspace;
    }

    /// <summary>Sixty people with a row each, in arms 0 and 1. Any gaps are in both outcomes.</summary>
    public static Workspace OfTotals(bool hasGaps)
    {
        var random = new Random(1);
        string Cell(double value, bool isGap) => hasGaps && isGap ? "" : FormattableString.Invariant($"{value:0.###}");
        string Row(int person) =>
            $"{person},{person % 2},{Cell(random.NextDouble(), person % 11 == 5)},{Cell(random.Next(1, 900), person % 7 == 0)}";

        return With(
            string.Join('\n', Enumerable.Range(0, 60).Select(Row).Prepend("id,arm,qaly,total")),
            """
            data = { file = "trial.csv", id = "id", arm = "arm", control = "0" }
            measure = [{ column = "qaly", once = true }]
            cost = [{ column = "total", once = true }]
            economics = { effect = "qaly" }
            model = { variant = "pooled" }
            """
        );
    }

    public static string[] Sets(params IEnumerable<string> settings) =>
        [.. settings.SelectMany(setting => new[] { "--set", setting })];

    public void Append(string text) => File.AppendAllText(Toml, $"\n{text}\n");

    public Finished Try(params string[] arguments) =>
        Programs.Run(new(Programs.GpuCeaPath, arguments) { WorkingDirectory = Folder.Root });

    /// <summary>Returns all that a command said, once it has succeeded.</summary>
    public string Run(params string[] arguments)
    {
        var ended = Try(arguments);
        Assert.True(ended.ExitCode == 0, ended.Error);
        return ended.Output + ended.Error;
    }

    public string Fit(string into, params string[] settings) =>
        Run(["fit", "analysis.toml", "--out", into, "--no-report", "--ess", "1000", .. Sets(settings)]);

    public string Ask(string run, string into, params string[] settings) =>
        Run(["report", run, "--out", into, "--no-report", .. Sets(settings)]);

    /// <summary>The command is refused as bad input, with each of the words in its message.</summary>
    public void Refuses(string[] arguments, params string[] words)
    {
        var ended = Try(arguments);
        Assert.True(ended.ExitCode == 2, $"Exit code {ended.ExitCode}: {ended.Error}");
        Assert.All(words, word =>
            Assert.True(ended.Error.Contains(word, StringComparison.Ordinal), $"\"{word}\" is not in: {ended.Error}")
        );
    }

    public List<Dictionary<string, string>> Rows(string run, string file) => SmallAnalysis.Rows(Folder.Path(run, file));

    /// <summary>A statistic in summary.csv, by default of the last arm.</summary>
    public double Summary(
        string run,
        string quantity,
        string statistic = "mean",
        string estimand = "adjusted",
        string? arm = null
    ) =>
        SmallAnalysis.Number(
            Rows(run, "summary.csv")
                .Last(row =>
                    row["estimand"] == estimand && row["quantity"] == quantity && (arm is null || row["arm"] == arm)
                )[statistic]
        );

    public void Dispose() => Folder.Dispose();
}
