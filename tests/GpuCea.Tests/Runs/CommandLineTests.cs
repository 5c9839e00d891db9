using System.Diagnostics;
using System.Text.RegularExpressions;
using GpuCea.Storage;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Runs;

public sealed class CommandLineTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    public void Dispose() => small.Dispose();

    [Fact]
    public void Every_command_has_help_with_an_example_within_80_columns()
    {
        var help = Programs.GpuCea("--help").Output.ReplaceLineEndings("\n");
        var commands = help.Split("Commands:\n")[1]
            .Split("\n\n")[0]
            .Split('\n')
            .Where(line => line[2] != ' ')
            .Select(line => line.Trim().Split(' ')[0])
            .ToList();

        Assert.Contains("sweep", commands);
        Assert.All(commands, command =>
        {
            var own = Programs.GpuCea(command, "--help");
            Assert.Equal(0, own.ExitCode);
            Assert.Contains($"\n  gpucea {command}", own.Output.Split("\nExample")[1]);
            Assert.All((help + own.Output.ReplaceLineEndings("\n")).Split('\n'), line =>
                Assert.InRange(line.Length, 0, 80)
            );
        });
    }

    // Slim containers lack it, and the runtime ends a process that asks for it there.
    [Fact]
    public void A_fit_with_its_report_loads_no_OpenSSL()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux's loader lists what it loads.");
        using var folder = new Scratch();
        string[] arguments =
        [
            "fit",
            Checkout.Path("examples", "analysis.toml"),
            "--set",
            "mnar.kind=reference",
            "--set",
            "mnar.method=jump",
            "--out",
            Path.Combine(folder.Root, "run"),
        ];

        var fit = Programs.Run(new(Programs.GpuCeaPath, arguments) { Environment = { ["LD_DEBUG"] = "files" } });

        Assert.Equal(0, fit.ExitCode);
        Assert.Contains("libcoreclr", fit.Error);
        Assert.DoesNotContain("libssl", fit.Error);
    }

    [Fact]
    public void The_version_is_the_one_that_the_build_declares() =>
        Assert.Contains(
            $"<Version>{Programs.GpuCea("--version").Output.Trim()}</Version>",
            File.ReadAllText(Checkout.Path("Directory.Build.props"))
        );

    [Theory]
    [InlineData("fit --ess 0", "--ess must be a whole number from 1")]
    [InlineData("fit --chains 1,000", "--chains must be a whole number")]
    [InlineData("fit --max-seconds NaN", "--max-seconds must be a positive number")]
    [InlineData("fit --seed x", "--seed must be a whole number")]
    [InlineData("fit --backend gpu", "one of auto, simd, cpu, opencl, cuda")]
    [InlineData("fit --ess 500 --draws 10", "Give one of them")]
    [InlineData("fit --chain 4", "'--chain'")]
    [InlineData("sweep --shard 3/2", "--shard must be i/n")]
    [InlineData("sweep --merge --slurm", "only one of")]
    [InlineData("sweep --partition short", "needs --slurm")]
    public void Bad_usage_exits_2_with_one_line_and_no_folder(string line, string message)
    {
        var words = line.Split(' ');

        var ended = Programs.GpuCea([words[0], small.Toml, "--out", small.Out, .. words[1..]]);

        Assert.Equal((2, ""), (ended.ExitCode, ended.Output));
        Assert.Contains(message, Assert.Single(ended.Error.Trim().Split('\n')));
        Assert.False(Directory.Exists(small.Out));
    }

    [Fact]
    public void A_run_that_has_not_converged_is_saved_names_parameters_and_exits_3()
    {
        var ended = Programs.GpuCea(
            "fit",
            small.Toml,
            "--out",
            small.Out,
            "--chains",
            "4",
            "--draws",
            "20",
            "--quiet",
            "--no-report"
        );

        Assert.Equal((3, ""), (ended.ExitCode, ended.Output));
        Assert.Matches(@"Not converged.*par\[\w+,\w+,\d*,[\w.]+\] \(R-hat", ended.Error);
        Assert.False(RunFolder.Open(small.Out).Posterior.Sampling.Converged);
    }

    [Fact]
    public void The_demo_writes_its_inputs_fits_them_and_never_replaces_an_edited_one()
    {
        var ended = Programs.Run(
            new ProcessStartInfo(Programs.GpuCeaPath, ["demo"]) { WorkingDirectory = small.Folder.Root }
        );

        Assert.Equal(0, ended.ExitCode);
        Assert.Contains("ICER", ended.Output);
        Assert.DoesNotContain('\r', ended.Error.Replace("\r\n", ""));
        Assert.Equal(224, RunFolder.Open(small.Folder.Path("gpucea-demo", "run")).Trial.Ids.Count);

        File.AppendAllText(small.Folder.Path("gpucea-demo", "analysis.toml"), "# mine");
        Assert.Equal(2, Programs.GpuCea("demo", "--out", small.Folder.Path("gpucea-demo"), "--force").ExitCode);
        Assert.EndsWith("# mine", File.ReadAllText(small.Folder.Path("gpucea-demo", "analysis.toml")));
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData("1", false)]
    public void A_terminal_gets_a_bar_wrapped_lines_and_colour_unless_NO_COLOR_is_set(string? noColour, bool coloured)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The terminal is made by util-linux's script.");
        var command =
            "stty cols 80 rows 24; \"$GPUCEA\" fit analysis.toml --no-report --threads 1 --draws 20 --chains 4 "
            + "--warmup 100000000 --max-seconds 0.5";
        var start = new ProcessStartInfo(Programs.Require("script"), ["--quiet", "--command", command, "/dev/null"])
        {
            WorkingDirectory = small.Folder.Root,
            RedirectStandardInput = true,
            Environment =
            {
                ["GPUCEA"] = Programs.GpuCeaPath,
                ["TERM"] = "xterm",
                ["NO_COLOR"] = noColour,
                ["SHELL"] = "/bin/sh",
            },
        };

        var screen = Programs.Run(start).Output;

        Assert.Matches(@"\r\[[# ]+\] +\d+%", screen);
        Assert.Contains("Not converged", screen);
        Assert.Equal(coloured, Regex.IsMatch(screen, @"\e\[[\d;]+m"));
        Assert.All(Regex.Replace(screen, @"\e(\[[\d;?]*\w|[=>])", "").Split('\r', '\n'), line =>
            Assert.InRange(line.Length, 0, 80)
        );
    }
}
