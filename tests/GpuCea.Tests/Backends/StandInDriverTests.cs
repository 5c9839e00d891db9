using System.Diagnostics;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Backends;

/// <summary>
/// The command line, through ILGPU's CUDA runtime, on a driver that runs the PTX on the CPU and fails when told to.
/// </summary>
public sealed class StandInDriverTests(StandInDriverTests.Driver driver)
    : IClassFixture<StandInDriverTests.Driver>,
        IDisposable
{
    // Seventy fits are more than one batch.
    private const string Sweep = "\n[sweep]\n\"priors.coefficient_sd\" = { from = 31, to = 100, steps = 70 }";

    private static readonly string[] Brief = ["--chains", "2", "--draws", "4", "--warmup", "2"];

    private readonly SmallAnalysis small = new(Sweep);

    private List<string[]> Log => [.. File.ReadLines(small.Folder.Path("log")).Select(line => line.Split(' '))];

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_fit_fills_two_cards_and_agrees_with_the_CPU()
    {
        var ended = Run("fit", ["--ess", "400"], "CARDS=2");

        Assert.True(ended.ExitCode == 0, ended.Error);
        Assert.Matches("Stand-in 0 .* Stand-in 1", File.ReadAllText(Path.Combine(small.Out, "run.json")));
        Assert.Equal(
            [("0", "768"), ("1", "768")],
            Log.TakeLast(20).Select(launch => (launch[1], launch[2])).Distinct().Order()
        );
        var onCards = SmallAnalysis.Rows(Path.Combine(small.Out, "summary.csv"));
        var onCpu = small
            .Fit(
                new GpuCea.Execution.Destination(small.Folder.Path("cpu"), Report: false),
                new GpuCea.Sampling.SamplerSettings { Ess = 4000 }
            )
            .Estimates.Estimands;
        Assert.All(onCards.Zip(onCpu), pair =>
            Assert.Equal(
                pair.Second.Summary.Mean,
                SmallAnalysis.Number(pair.First["mean"]),
                0.15 * pair.Second.Summary.Sd
            )
        );
    }

    [Fact]
    public void The_draws_do_not_depend_on_the_number_of_cards()
    {
        string Summary(int cards)
        {
            Run("fit", ["--chains", "70", "--draws", "4", "--force"], $"CARDS={cards}");
            Assert.Equal(cards, Log.Select(entry => entry[1]).Distinct().Count());
            return File.ReadAllText(Path.Combine(small.Out, "summary.csv"));
        }

        Assert.Equal(Summary(1), Summary(3));
    }

    [Fact]
    public void A_sweep_under_WSL_opens_its_device_once_and_keeps_its_finished_fits_when_it_fails()
    {
        var whole = Run("sweep", Brief);
        Assert.True(whole.ExitCode == 3, whole.Error);
        Assert.Single(Log, line => line[0] == "module");
        var (results, launches) = (File.ReadAllText(Path.Combine(small.Out, "scenarios.csv")), Log.Count - 1);
        Directory.Delete(small.Out, recursive: true);

        AssertExplained(Run("sweep", Brief, $"FAIL_LAUNCH={launches}"), 1, "illegal memory access");
        Run("sweep", Brief);

        Assert.Equal(results, File.ReadAllText(Path.Combine(small.Out, "scenarios.csv")));
        Assert.InRange(Log.Where(line => line[0] == "launch").Max(line => int.Parse(line[2], null)), 1, 1000);
    }

    [Fact]
    public void A_sweep_is_warmed_up_on_the_card_and_agrees_with_the_CPU()
    {
        File.WriteAllText(small.Toml, File.ReadAllText(small.Toml).Replace(Sweep, DeviceSweep.Keys));

        var ended = Run("sweep", DeviceSweep.Options);

        // Each of the 32 arms has a warp for its pilot, and then two for its kept chains, in blocks of 384 threads.
        Assert.True(ended.ExitCode == 0, ended.Error);
        Assert.Equal(
            ["1152", "2304"],
            Log.Where(line => line[0] == "launch").Select(line => line[2]).Distinct().TakeLast(2)
        );
        DeviceSweep.AssertAgreesWithTheCpu(small);
    }

    [Fact]
    public void An_error_during_the_check_is_explained() =>
        AssertExplained(Run("fit", Brief, "FAIL_LAUNCH=3"), 2, "illegal memory access");

    [Fact]
    public void A_card_with_less_room_than_it_reports_gets_fewer_chains_or_a_message()
    {
        var ended = Run("fit", ["--draws", "4"], "CARDS=2", "ROOM=12000000");

        Assert.True(ended.ExitCode is 0 or 3, ended.Error);
        Assert.Matches("\"chains\": (256|384)", File.ReadAllText(Path.Combine(small.Out, "run.json")));
        AssertExplained(
            Run("fit", ["--chains", "4096", "--draws", "4", "--force"], "ROOM=12000000"),
            1,
            "out of memory (CUDA_ERROR_OUT_OF_MEMORY)"
        );
    }

    private static void AssertExplained(Finished ended, int exitCode, string words)
    {
        Assert.True(ended.ExitCode == exitCode, ended.Error);
        Assert.Contains(words, ended.Error);
        Assert.DoesNotContain("   at ", ended.Error);
    }

    private Finished Run(string command, string[] options, params string[] settings)
    {
        File.Delete(small.Folder.Path("log"));
        var start = new ProcessStartInfo(
            Programs.GpuCeaPath,
            [command, small.Toml, "--backend", "cuda", "--out", small.Out, "--no-report", .. options]
        )
        {
            Environment =
            {
                ["LD_LIBRARY_PATH"] = driver.Folder,
                ["STAND_IN_FOLDER"] = driver.Folder,
                ["STAND_IN_LOG"] = small.Folder.Path("log"),
                ["WSL_DISTRO_NAME"] = "Debian",
            },
        };
        Array.ForEach(settings, setting =>
            start.Environment["STAND_IN_" + setting.Split('=')[0]] = setting.Split('=')[1]
        );
        return Programs.Run(start);
    }

    public sealed class Driver : IDisposable
    {
        private readonly Scratch scratch = new();

        internal string Folder => field ??= Build();

        public void Dispose() => scratch.Dispose();

        private string Build()
        {
            Assert.SkipUnless(OperatingSystem.IsLinux(), "The stand-in driver is for Linux.");
            Programs.Require("cc");
            var built = Programs.Run(
                new ProcessStartInfo("sh", [Checkout.Path("tests", "StandInDriver", "build.sh"), scratch.Root])
            );
            Assert.True(built.ExitCode == 0, built.Error);
            return scratch.Root;
        }
    }
}
