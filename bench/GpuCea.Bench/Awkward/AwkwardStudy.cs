using System.CommandLine;
using System.Diagnostics;
using GpuCea.Bench.Simulation;
using GpuCea.Sampling;

namespace GpuCea.Bench.Awkward;

/// <summary>How generated awkward trials end, each with the default settings on one thread.</summary>
internal sealed class AwkwardStudy : IStudy
{
    private readonly Option<int> trials = new("--trials") { DefaultValueFactory = _ => 500 };
    private readonly Option<double> seconds = new("--max-seconds") { DefaultValueFactory = _ => 20 };
    private readonly Option<string?> variant = new("--variant")
    {
        Description = "One variant for every trial [default: each in turn].",
    };
    private readonly StudyOptions options;

    public AwkwardStudy()
    {
        Command = new Command("awkward", "Fit generated awkward trials, and count how they end.")
        {
            trials,
            seconds,
            variant,
        };
        options = new StudyOptions(Command);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private void Run(ParseResult given)
    {
        var log = new ReplicateLog(options.Folder(given), given.GetValue(variant) ?? "endings", ["ending", "seconds"]);
        var settings = new SamplerSettings { MaxSeconds = given.GetValue(seconds), Threads = 1 };
        options.Run(
            given,
            Enumerable
                .Range(0, given.GetValue(trials))
                .Where(seed => !log.Rows.ContainsKey(seed))
                .Select(seed =>
                    (Action)(
                        () =>
                        {
                            // A trial that did not end well stays, to be looked into.
                            var (trial, folder, clock) = (
                                new AwkwardTrial(seed, given.GetValue(variant)),
                                Path.Combine(options.Folder(given), $"{seed}"),
                                Stopwatch.StartNew()
                            );
                            var (ending, detail) = trial.Fit(folder, settings, report: false);
                            log.Add(seed, [(int)ending, clock.Elapsed.TotalSeconds]);
                            if (ending is Ending.Converged or Ending.Refused)
                            {
                                Directory.Delete(folder, recursive: true);
                            }
                            else
                            {
                                Console.Error.WriteLine(
                                    $"{folder} ({trial.Variant}; {string.Join(", ", trial.Quirks)}): {detail}"
                                );
                            }
                        }
                    )
                )
        );

        var rows = log
            .Rows.Select(row =>
                (Trial: new AwkwardTrial(row.Key, given.GetValue(variant)), Ending: (Ending)row.Value[0])
            )
            .ToList();
        var table = new MarkdownTable(
            "Awkward trials",
            "trials",
            "converged",
            "not converged",
            "refused by name",
            "faulty"
        );
        foreach (
            var group in rows.GroupBy(_ => "all")
                .Concat(rows.GroupBy(row => row.Trial.Variant))
                .Concat(
                    rows.SelectMany(row => row.Trial.Quirks, (row, quirk) => (row, quirk))
                        .GroupBy(pair => $"{pair.quirk}", pair => pair.row)
                )
        )
        {
            table.Row([
                group.Key,
                .. Enum.GetValues<Ending>().Select(ending => (object)group.Count(row => row.Ending == ending)),
            ]);
        }
    }
}
