using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;

namespace GpuCea.Bench.Simulation;

/// <summary>The options of a simulation study, and the loop that works through its replicates.</summary>
internal sealed class StudyOptions
{
    private readonly Option<string> folder;
    private readonly Option<int> threads = new("--threads")
    {
        Description = "Replicates run at once.",
        DefaultValueFactory = _ => Environment.ProcessorCount,
    };
    private readonly Option<double?> minutes = new("--minutes")
    {
        Description = "Start no replicate after this long. 0 only prints the results so far.",
    };

    public StudyOptions(Command command)
    {
        folder = new("--out")
        {
            Description = "Where replicates are kept. Those already there are not run again.",
            DefaultValueFactory = _ => Path.Combine("artifacts", command.Name),
        };
        command.Add(folder);
        command.Add(threads);
        command.Add(minutes);
    }

    public string Folder(ParseResult given) => given.GetRequiredValue(folder);

    /// <summary>Runs the work in its order, so that a study stopped early has advanced evenly.</summary>
    public void Run(ParseResult given, IEnumerable<Action> work)
    {
        var clock = Stopwatch.StartNew();
        var limit = given.GetValue(minutes) ?? double.PositiveInfinity;
        var inTime = work.ToList().TakeWhile(_ => clock.Elapsed.TotalMinutes < limit);
        var options = new ParallelOptions { MaxDegreeOfParallelism = given.GetValue(threads) };
        Parallel.ForEach(Partitioner.Create(inTime, EnumerablePartitionerOptions.NoBuffering), options, replicate =>
            replicate()
        );
    }
}
