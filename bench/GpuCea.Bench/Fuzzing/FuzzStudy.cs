using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using GpuCea.Bench.Simulation;

namespace GpuCea.Bench.Fuzzing;

/// <summary>
/// Feeds mutated inputs to each parser, and keeps any that crashes it, hangs it or takes too much memory.
/// </summary>
internal sealed class FuzzStudy : IStudy
{
    private const int Batch = 5000;
    private const int KeptPerBatch = 3;
    private const ulong HeapLimit = 1UL << 30;

    // Inputs are a few kilobytes.
    private const long MostBytes = 128L << 20;
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(5);

    private readonly Option<int> inputs = new("--inputs")
    {
        Description = "Inputs for each parser.",
        DefaultValueFactory = _ => 1_000_000,
    };
    private readonly Option<string[]> only = new("--parser")
    {
        Description = "Only these parsers.",
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly ConcurrentDictionary<int, Attempt> running = [];
    private readonly StudyOptions options;
    private string folder = "";

    public FuzzStudy()
    {
        Command = new Command("fuzz", "Mutated inputs for each parser, under caps on memory and time.")
        {
            inputs,
            only,
        };
        options = new StudyOptions(Command);
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private int Run(ParseResult given)
    {
        AppContext.SetData("GCHeapHardLimit", HeapLimit);
        GC.RefreshMemoryLimit();
        folder = options.Folder(given);
        var (wanted, names) = (given.GetValue(inputs), given.GetValue(only) ?? []);
        var parsers = Parser.All.Where(parser => names.Length == 0 || names.Contains(parser.Name)).ToList();
        var logs = parsers.ToDictionary(
            parser => parser,
            parser => new ReplicateLog(folder, parser.Name, ["inputs", "refused", "faults", "seconds"])
        );

        // A parser that refused its sound inputs would be tried on nothing but its first check.
        parsers.ForEach(parser => Array.ForEach(parser.Sound, parser.Parse));
        using var watchdog = new Timer(_ => StopIfHung(), null, Longest, TimeSpan.FromSeconds(1));
        options.Run(
            given,
            from batch in Enumerable.Range(0, (wanted + Batch - 1) / Batch)
            from parser in parsers
            let count = Math.Min(Batch, wanted - batch * Batch)
            where !(logs[parser].Rows.TryGetValue(batch, out var done) && done[0] >= count)
            select (Action)(() => logs[parser].Add(batch, RunBatch(parser, batch, count)))
        );

        var table = new MarkdownTable(
            "Fuzzing",
            "parser",
            "inputs",
            "refused with a message",
            "crashed or passed a cap",
            "seconds"
        );
        foreach (var (parser, log) in logs)
        {
            double Total(int column) => log.Rows.Values.Sum(row => row[column]);
            table.Row(parser.Name, $"{Total(0):N0}", $"{Total(1):N0}", $"{Total(2):N0}", Total(3));
        }

        return logs.Values.Any(log => log.Rows.Values.Any(row => row[2] > 0)) ? 1 : 0;
    }

    private double[] RunBatch(Parser parser, int batch, int count)
    {
        var (random, clock, refused, faults) = (new Random(batch), Stopwatch.StartNew(), 0, 0);
        for (var number = batch * Batch; number < batch * Batch + count; number++)
        {
            var input = Mutator.Mutate(parser.Sound[random.Next(parser.Sound.Length)], random, parser.IsText);
            var attempt = running[Environment.CurrentManagedThreadId] = new Attempt(
                parser,
                number,
                input,
                Stopwatch.GetTimestamp()
            );
            var (before, fault) = (GC.GetAllocatedBytesForCurrentThread(), (string?)null);
            try
            {
                parser.Parse(input);
            }
            catch (Exception error)
            {
                (refused, fault) = error is InputException ? (refused + 1, null) : (refused, error.ToString());
            }

            fault ??=
                GC.GetAllocatedBytesForCurrentThread() - before > MostBytes
                    ? $"It allocated more than {MostBytes >> 20} MB."
                    : null;
            if (fault is not null && faults++ < KeptPerBatch)
            {
                Keep(attempt, fault);
            }
        }

        running.TryRemove(Environment.CurrentManagedThreadId, out _);
        return [count, refused, faults, clock.Elapsed.TotalSeconds];
    }

    // A thread cannot be stopped, so a hang ends the study. Finished batches are already saved.
    private void StopIfHung()
    {
        if (running.Values.FirstOrDefault(attempt => Stopwatch.GetElapsedTime(attempt.Began) > Longest) is { } hung)
        {
            Keep(hung, $"It ran for more than {Longest.TotalSeconds} seconds.");
            Environment.Exit(1);
        }
    }

    private void Keep(Attempt attempt, string fault)
    {
        var path = Path.Combine(folder, $"{attempt.Parser.Name}-{attempt.Number}");
        File.WriteAllBytes($"{path}.input", attempt.Input);
        File.WriteAllText($"{path}.txt", fault);
        Console.Error.WriteLine($"{path}.input: {fault.Split('\n')[0]}");
    }

    private sealed record Attempt(Parser Parser, int Number, byte[] Input, long Began);
}
