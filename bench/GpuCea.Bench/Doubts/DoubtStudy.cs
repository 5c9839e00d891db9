using System.CommandLine;

namespace GpuCea.Bench.Doubts;

/// <summary>How often a sound trial gets a doubt before it is sampled.</summary>
internal sealed class DoubtStudy : IStudy
{
    private readonly Option<int> trials = new("--trials") { DefaultValueFactory = _ => 200 };
    private readonly Option<int> first = new("--first-seed")
    {
        Description = "The rules were tuned on seeds below 10,000.",
        DefaultValueFactory = _ => 10_001,
    };

    public DoubtStudy()
    {
        Command = new Command("doubts", "Count the false doubts on sound simulated trials.") { trials, first };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private static List<Finding> Of(int seed)
    {
        using var folder = new TemporaryFolder();
        return new SoundTrial(seed).Doubts(folder.FullName);
    }

    private void Run(ParseResult given)
    {
        var found = Enumerable
            .Range(given.GetValue(first), given.GetValue(trials))
            .AsParallel()
            .AsOrdered()
            .Select(seed => (Seed: seed, Doubts: Of(seed)))
            .ToList();
        found.ForEach(each =>
            each.Doubts.ForEach(doubt => Console.Error.WriteLine($"seed {each.Seed}, {doubt.Code}: {doubt}"))
        );

        var table = new MarkdownTable($"False doubts on {found.Count} sound trials", "doubt", "trials");
        table.Row("any", found.Count(each => each.Doubts.Count > 0));
        foreach (
            var (code, count) in found
                .SelectMany(each => each.Doubts.Select(doubt => doubt.Code).Distinct())
                .CountBy(code => code)
        )
        {
            table.Row(code, count);
        }
    }
}
