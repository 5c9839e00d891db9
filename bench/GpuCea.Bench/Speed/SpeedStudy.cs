using System.CommandLine;

namespace GpuCea.Bench.Speed;

/// <summary>The main benchmark: the smallest bulk ESS per second of JAGS, Stan and each back end, all on two cores.</summary>
internal sealed class SpeedStudy : IStudy
{
    private static readonly string[] Engines = [Peer.Jags, Peer.Stan, "simd", "cpu", "opencl", "cuda"];

    private readonly Option<string[]> cases = Case.Option();
    private readonly Option<string[]> more = new("--also") { Description = "Further cases' folders.", AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => [] };
    private readonly Option<string[]> engines = new("--engine") { AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => Engines };
    private readonly Option<int> runs = new("--runs") { Description = "Fits on simd, of which the median counts.", DefaultValueFactory = _ => 3 };
    private readonly Option<double> seconds = new("--max-seconds") { Description = "Where the other back ends' one fit is stopped.", DefaultValueFactory = _ => 12 };

    public SpeedStudy()
    {
        Command = new Command("speed", "Effective draws per second, beside JAGS and Stan.") { cases, more, engines.AcceptOnlyFromAmong(Engines), runs, seconds };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private void Run(ParseResult given)
    {
        Console.WriteLine("GpuCea: the whole process of fit --ess 10000 --no-report --threads 2.");
        Console.WriteLine($"JAGS and Stan: sampling alone, two chains at once, with ESS per iteration from bench/peers.csv. Exports are kept in {Peer.Cache}.");
        var table = new MarkdownTable("Smallest bulk ESS per second", "case", "engine", "ESS per second", "times the faster peer", "seconds", "peak MB", "note");
        foreach (var timed in given.GetRequiredValue(cases).Concat(given.GetRequiredValue(more)).Select(Case.Named))
        {
            var fasterPeer = double.NaN;
            foreach (var engine in Engines.Intersect(given.GetRequiredValue(engines)))
            {
                try
                {
                    if (engine is Peer.Jags or Peer.Stan)
                    {
                        var (essPerSecond, note) = TimePeer(timed, engine);
                        fasterPeer = double.MaxNumber(fasterPeer, essPerSecond);
                        table.Row(timed.Name, engine, essPerSecond, "", "", "", note);
                    }
                    else
                    {
                        string[] options = ["--backend", engine, "--ess", "10000", "--threads", $"{Peer.Chains}"];
                        var fit = engine == "simd" ? TimedFit.Of(timed, given.GetValue(runs), options) : TimedFit.Of(timed, 1, [.. options, "--max-seconds", $"{given.GetValue(seconds)}"]);
                        table.Row(timed.Name, engine, fit.EssPerSecond, fit.EssPerSecond / fasterPeer, fit.Seconds, fit.PeakMegabytes, fit.Note);
                    }
                }
                catch (InputException e)
                {
                    table.Row(timed.Name, engine, "", "", "", "", e.Message.ReplaceLineEndings(" ").Split([", and ", ". "], StringSplitOptions.None)[0]);
                }
            }
        }
    }

    private static (double EssPerSecond, string Note) TimePeer(Case timed, string engine)
    {
        var peer = new Peer(timed, engine);
        var mixing = PeerMixing.Read().Find(row => (row.Case, row.Engine) == (timed.Name, engine))
            ?? throw new InputException("Not in bench/peers.csv: run peer-mixing first");
        var secondsPerIteration = mixing.StepsPerIteration * peer.SecondsPerStep();
        return (mixing.EssPerIteration / secondsPerIteration, $"{MarkdownTable.Figure(1000 * secondsPerIteration)} ms per iteration");
    }
}
