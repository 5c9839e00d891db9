using System.CommandLine;
using GpuCea.Input;
using GpuCea.Input.Settings;

namespace GpuCea.Bench.Reading;

/// <summary>
/// How reading a data file grows with its rows, in each format. Each reading has a process of its own.
/// </summary>
internal sealed class ReadingStudy : IStudy
{
    private const int WarmUpPeople = 500;

    private readonly Option<int> people = new("--people")
    {
        Description = "In the smaller file, at three rows each.",
        DefaultValueFactory = _ => 10_000,
    };
    private readonly Option<int> repeats = new("--repeats") { DefaultValueFactory = _ => 3 };
    private readonly Option<string[]> formats = new("--formats")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => ["csv", "xlsx", "parquet", "dta"],
    };
    private readonly Option<string[]> measure = new("--measure")
    {
        Hidden = true,
        AllowMultipleArgumentsPerToken = true,
    };

    public ReadingStudy()
    {
        Command = new Command("reading", "Time and memory to read a data file, and one with ten times the rows.")
        {
            people,
            repeats,
            formats,
            measure,
        };
        Command.SetAction(given =>
        {
            if (given.GetValue(measure) is [var analysis, var warmUp, var data])
            {
                var file = AnalysisFile.Load(analysis);
                ChildUsage.Report(path => TrialReader.Read(file.Resolve([Override.DataFile(path)])), warmUp, data);
            }
            else
            {
                Compare(given.GetValue(people), given.GetValue(repeats), given.GetRequiredValue(formats));
            }
        });
    }

    public Command Command { get; }

    private static void Compare(int people, int repeats, string[] formats)
    {
        var table = new MarkdownTable(
            $"Reading {3 * people:N0} rows, and ten times as many (best of {repeats})",
            "format",
            "CPU seconds",
            "ten times",
            "ratio",
            "added MB",
            "ten times",
            "ratio"
        );
        using var folder = new TemporaryFolder();
        var analysis = Path.Combine(folder.FullName, "analysis.toml");
        File.WriteAllText(analysis, LargeFiles.Analysis);
        foreach (var format in formats)
        {
            var files = Array.ConvertAll([WarmUpPeople, people, 10 * people], size =>
                LargeFiles.Write(folder.FullName, format, size)
            );
            if (files.Contains(null))
            {
                table.Row(format, "needs R's haven to write the files");
                continue;
            }

            ChildUsage Reading(int size) => ChildUsage.Of("reading", "--measure", analysis, files[0]!, files[size]!);
            var runs = Enumerable.Range(0, repeats).Select(_ => (Small: Reading(1), Large: Reading(2))).ToList();
            var (smallTime, smallMemory) = ChildUsage.Best(runs.Select(run => run.Small));
            var (largeTime, largeMemory) = ChildUsage.Best(runs.Select(run => run.Large));
            table.Row(
                format,
                smallTime,
                largeTime,
                largeTime / smallTime,
                smallMemory,
                largeMemory,
                largeMemory / smallMemory
            );
        }
    }
}
