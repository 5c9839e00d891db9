using System.Globalization;
using GpuCea.Input;
using GpuCea.Models.Trials;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Input;

namespace GpuCea.Tests.Records;

/// <summary>The export of the records demo.</summary>
internal static class Demo
{
    public static readonly string[] Files =
    [
        "randomisation",
        "eq5d",
        "resource_use",
        "therapy",
        "status",
        "hospital",
        "medication",
        "unit_costs",
        "index",
    ];

    public static string Analysis => File.ReadAllText(Path("analysis.toml"));

    public static TrialData Read { get; } = TrialReader.Read(AnalysisFile.Load(Path("analysis.toml")).Resolve());

    /// <summary>
    /// Each log's cost by person and month, as it was worked out a day at a time when the trial was simulated. The
    /// periods after a death have none.
    /// </summary>
    public static Dictionary<(string Id, string Item, double Month), string> LogCosts { get; } =
        Sheet
            .Of(
                File.ReadAllText(
                        Checkout.Path("tests", "GpuCea.Tests", "Fixtures", "records", "expected-log-costs.csv")
                    )
                    .ReplaceLineEndings("\n")
            )
            .Rows.Skip(1)
            .ToDictionary(row => (row[0], row[1], Sheet.Number(row[2])!.Value), row => row[3]);

    public static string Path(string name) => Checkout.Path("examples", "records", name);

    public static Sheet Table(string name) => Sheet.Of(File.ReadAllText(Path($"{name}.csv")));

    public static DateOnly? Date(string cell) =>
        DateOnly.TryParseExact(cell, "dd/MM/yyyy", CultureInfo.InvariantCulture, default, out var date) ? date : null;

    public static void AssertSame(Trial actual)
    {
        Reading.Same(Read.Trial, actual);
        Assert.Equal(Read.Trial.Died, actual.Died);
    }
}
