using System.CommandLine;
using GpuCea.Bench.Speed;
using GpuCea.Sampling;

namespace GpuCea.Bench.Peers;

/// <summary>
/// The main benchmark: the smallest bulk ESS per second of GpuCea and of each other sampler, all on two cores.
/// </summary>
internal sealed class SpeedStudy : IStudy
{
    private const int Ess = 10_000;

    private readonly Option<string[]> cases = Case.Option();
    private readonly Option<string[]> peers = new("--peer")
    {
        AllowMultipleArgumentsPerToken = true,
        DefaultValueFactory = _ => [.. Peer.Names],
    };
    private readonly Option<int> runs = new("--runs")
    {
        Description = "Fits by GpuCea, of which the median counts.",
        DefaultValueFactory = _ => 5,
    };
    private readonly Option<int> draws = new("--draws")
    {
        Description = "Kept by each of a peer's chains.",
        DefaultValueFactory = _ => 1000,
    };
    private readonly Option<int> warmup = new("--warmup")
    {
        Description = "A peer's iterations before those.",
        DefaultValueFactory = _ => 200,
    };

    public SpeedStudy()
    {
        Command = new Command(
            "speed",
            "Effective draws per second, beside JAGS, NIMBLE, CmdStan and NumPyro. It needs R with rjags, and micromamba."
        )
        {
            cases,
            peers.AcceptOnlyFromAmong([.. Peer.Names]),
            runs,
            draws,
            warmup,
        };
        Command.SetAction(Run);
    }

    public Command Command { get; }

    private void Run(ParseResult given)
    {
        Console.WriteLine(
            $"GpuCea is charged for the whole process of fit --ess {Ess} --no-report, "
                + $"and a peer for sampling alone. Their results are kept in {Case.Cache}."
        );
        var table = new MarkdownTable(
            "Smallest bulk ESS per second",
            "case",
            "sampler",
            "ESS",
            "seconds",
            "ESS per second",
            "GpuCea's ÷ this",
            "quantiles that disagree",
            "note"
        );
        foreach (var timed in given.GetRequiredValue(cases).Select(Case.Named))
        {
            var ours = TimedFit.Of(
                timed,
                given.GetValue(runs),
                "--backend",
                "simd",
                "--ess",
                $"{Ess}",
                "--threads",
                $"{Peer.Chains}"
            );
            table.Row(
                timed.Name,
                "gpucea",
                ours.Ess,
                ours.Seconds,
                ours.EssPerSecond,
                1.0,
                "",
                $"{ours.PeakMegabytes:F0} MB {ours.Note}"
            );
            var fit = timed
                .Build()
                .Sample(new SamplerSettings { Backend = "simd", Ess = Ess }, null, CancellationToken.None);
            foreach (var name in given.GetRequiredValue(peers))
            {
                try
                {
                    var peer = Peer.Run(
                        name,
                        fit,
                        Path.Combine(Case.Cache, $"{timed.Name}-{name}"),
                        given.GetValue(draws),
                        given.GetValue(warmup)
                    );
                    var speed = peer.Ess / peer.Seconds;
                    table.Row(
                        timed.Name,
                        name,
                        peer.Ess,
                        peer.Seconds,
                        speed,
                        ours.EssPerSecond / speed,
                        $"{peer.Disagreements(fit)} of {3 * peer.Parameters.Count}",
                        ""
                    );
                }
                catch (InputException e)
                {
                    table.Row(timed.Name, name, "", "", "", "", "", e.Message.ReplaceLineEndings(" "));
                }
            }
        }
    }
}
