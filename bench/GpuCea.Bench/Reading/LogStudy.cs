using System.CommandLine;
using GpuCea.Input;
using GpuCea.Input.Tables;
using static System.FormattableString;

namespace GpuCea.Bench.Reading;

/// <summary>
/// Reading a whole trial with a large log, beside reading that log's cells as one table and doing nothing with them.
/// </summary>
internal sealed class LogStudy : IStudy
{
    private const int RowsEach = 50;
    private const int Codes = 500;
    private const int WarmUpPeople = 200;

    private readonly Option<int> people = new("--people")
    {
        Description = $"In the larger trial, at {RowsEach} rows each.",
        DefaultValueFactory = _ => 20_000,
    };
    private readonly Option<int> repeats = new("--repeats") { DefaultValueFactory = _ => 5 };
    private readonly Option<string[]> measure = new("--measure")
    {
        Hidden = true,
        AllowMultipleArgumentsPerToken = true,
    };

    public LogStudy()
    {
        Command = new Command("logs", "Time and memory to read a trial with a large log, beside the log as one table.")
        {
            people,
            repeats,
            measure,
        };
        Command.SetAction(given =>
        {
            if (given.GetValue(measure) is [var what, var warmUp, var folder])
            {
                ChildUsage.Report(own => Read(what, own), warmUp, folder);
            }
            else
            {
                Compare(given.GetValue(people), given.GetValue(repeats));
            }
        });
    }

    public Command Command { get; }

    private static void Read(string what, string folder) =>
        _ = what is "table"
            ? DataFile.Read(new TableRequest(Path.Combine(folder, "log.csv"), []))
            : (object)TrialReader.Read(AnalysisFile.Load(Path.Combine(folder, $"{what}.toml")).Resolve());

    private static void Compare(int most, int repeats)
    {
        var table = new MarkdownTable(
            $"A trial with a log, beside the log as one table (best of {repeats})",
            "rows",
            "read as",
            "CPU seconds",
            "ratio",
            "added MB",
            "ratio"
        );
        using var folder = new TemporaryFolder();
        var warmUp = Write(folder.FullName, WarmUpPeople);
        string[] ways = ["table", "dates", "spells"];
        foreach (var size in (int[])[most / 10, most])
        {
            var own = Write(folder.FullName, size);
            var runs = Enumerable
                .Range(0, repeats)
                .SelectMany(_ => ways)
                .ToLookup(way => way, way => ChildUsage.Of("logs", "--measure", way, warmUp, own));
            var alone = ChildUsage.Best(runs[ways[0]]);
            foreach (var way in ways)
            {
                var (seconds, megabytes) = ChildUsage.Best(runs[way]);
                table.Row(
                    $"{RowsEach * size:N0}",
                    way,
                    seconds,
                    seconds / alone.CpuSeconds,
                    megabytes,
                    megabytes / alone.AddedMegabytes
                );
            }
        }
    }

    // The rows are in no order, and a tenth of the spells are open.
    private static string Write(string root, int people)
    {
        var (folder, random) = (Directory.CreateDirectory(Path.Combine(root, $"{people}")).FullName, new Random(1));
        void Lines(string file, string header, int count, Func<int, FormattableString> line) =>
            File.WriteAllLines(
                Path.Combine(folder, file),
                Enumerable.Range(0, count).Select(row => Invariant(line(row))).Prepend(header)
            );
        static string Date(int person, int day) =>
            Invariant($"{new DateOnly(2020, 1, 1).AddDays(person % 700 + day):dd/MM/yyyy}");
        string Last(int person, int first) => random.Next(10) == 0 ? "" : Date(person, first + random.Next(60));
        FormattableString Row(int person, int day) =>
            $"P{person},{Date(person, day)},{Last(person, day)},Drug {random.Next(Codes)},{random.Next(1, 4)}";

        Lines("people.csv", "id,arm,began,u0,u12,u24", people, person =>
            $"P{person},{person % 2},{Date(person, 0)},{random.NextDouble():0.000},{random.NextDouble():0.000},{random.NextDouble():0.000}"
        );
        Lines("log.csv", "id,first,last,code,doses", RowsEach * people, _ =>
            Row(random.Next(people), random.Next(-30, 760))
        );
        Lines("prices.csv", "code,unit_cost", Codes, code => $"Drug {code},{0.05 + random.NextDouble():0.00}");
        foreach (
            var (name, days) in ((string, string)[])
                [("dates", "date = 'first'"), ("spells", "from = 'first', to = 'last'")]
        )
        {
            var analysis = $$"""
                data = { file = "people.csv", id = "id", arm = "arm", control = "0", months = [0, 12, 24], start = "began" }
                prices.file = "prices.csv"
                utility = { name = "u", columns = ["u0", "u12", "u24"] }
                cost = [{ name = "drugs", log = { file = "log.csv", {{days}}, code = "code", quantity = "doses" } }]
                """;
            File.WriteAllText(Path.Combine(folder, $"{name}.toml"), analysis);
        }

        return folder;
    }
}
