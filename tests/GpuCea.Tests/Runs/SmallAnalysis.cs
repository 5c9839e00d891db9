using System.Globalization;
using CsvHelper;
using GpuCea.Estimation;
using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

/// <summary>A part of the example trial that fits in a moment, in a folder of its own.</summary>
internal sealed class SmallAnalysis : IDisposable
{
    private const string Text = """
        [data]
        file = "trial.csv"
        id = "id"
        arm = "arm"
        control = "control"
        time = "month"

        [utility]
        column = "utility"

        [[cost]]
        column = "gp"
        unit_cost = 39.0

        [[cost]]
        column = "intervention_cost"
        once = true

        [model]
        variant = "normal"

        """;

    public SmallAnalysis(string more = "")
    {
        File.Copy(Checkout.Path("examples", "trial.csv"), Folder.Path("trial.csv"));
        Toml = Folder.Write("analysis.toml", Text + more);
    }

    public static SamplerSettings Quick { get; } = new() { Ess = 400 };

    /// <summary>Options that keep a fit sampling far longer than any test waits.</summary>
    public static string[] Endless { get; } = ["--warmup", "100000000", "--threads", "1", "--max-seconds", "120"];

    public Scratch Folder { get; } = new();

    public string Toml { get; }

    public string Out => Folder.Path("out");

    public static List<Dictionary<string, string>> Rows(string path)
    {
        using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>()
                .Select(row =>
                    ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value)
                ),
        ];
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Every file under a folder with its content, to show that nothing changed.</summary>
    public static SortedDictionary<string, string> Contents(string folder) =>
        new(
            Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .ToDictionary(file => Path.GetRelativePath(folder, file), file => Sha256.Hex(File.ReadAllBytes(file)))
        );

    public Fit Fit(params string[] overrides) => Fit(new Destination(Out, Report: false), Quick, overrides);

    public Fit Fit(Destination destination, SamplerSettings settings, params string[] overrides) =>
        FitRun
            .Run(
                AnalysisFile.Load(Toml).Resolve(overrides.Select(Override.Parse)),
                settings,
                destination,
                null,
                TestContext.Current.CancellationToken
            )
            .Fit;

    public void Dispose() => Folder.Dispose();
}
