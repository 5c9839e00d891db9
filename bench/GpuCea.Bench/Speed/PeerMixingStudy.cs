using System.CommandLine;

namespace GpuCea.Bench.Speed;

/// <summary>Measures a peer's ESS per iteration again, on GpuCea's export, and puts it on file.</summary>
internal sealed class PeerMixingStudy : IStudy
{
    private readonly Option<string[]> cases = Case.Option();
    private readonly Option<string> engine = new("--engine") { Required = true };
    private readonly Option<int> draws = new("--draws") { Description = "Per chain.", DefaultValueFactory = _ => 5000 };
    private readonly Option<int> warmup = new("--warmup") { DefaultValueFactory = _ => 1000 };

    public PeerMixingStudy()
    {
        Command = new Command("peer-mixing", "Run JAGS or Stan at length, and update bench/peers.csv. Takes up to an hour a case.")
        {
            cases, engine.AcceptOnlyFromAmong(Peer.Jags, Peer.Stan), draws, warmup,
        };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private void Run(ParseResult given)
    {
        var name = given.GetRequiredValue(engine);
        var table = new MarkdownTable(name, "case", "ESS per iteration", "steps per iteration", "results, or why there are none");
        foreach (var timed in given.GetRequiredValue(cases).Select(Case.Named))
        {
            try
            {
                var peer = new Peer(timed, name);
                var (ess, steps) = peer.LongRun(given.GetValue(draws), given.GetValue(warmup));
                new PeerMixing(timed.Name, name, Math.Round(ess, 4), Math.Round(steps), $"the export: {given.GetValue(draws)} draws a chain after {given.GetValue(warmup)}").Save();
                table.Row(timed.Name, ess, steps, peer.Folder);
            }
            catch (InputException e)
            {
                table.Row(timed.Name, "", "", e.Message.ReplaceLineEndings(" "));
            }
        }
    }
}
