using System.Diagnostics;
using GpuCea.Execution;
using GpuCea.Storage;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Runs.SmallAnalysis;

namespace GpuCea.Tests.Runs;

public sealed class FaultTests : IDisposable
{
    private readonly SmallAnalysis small = new();

    private Destination Forced => new(small.Out, Force: true, Report: false);

    public void Dispose() => small.Dispose();

    [Fact]
    public void A_finished_run_is_replaced_only_with_force_which_spares_the_users_files()
    {
        small.Fit();
        RunFolder.Amend(small.Out, folder => Write(folder, "figures/plane.svg"));
        Write(small.Out, "notes.txt");
        Write(small.Out, "figures/mine.svg");

        Assert.Contains("Add --force", Assert.Throws<InputException>(() => small.Fit()).Message);
        small.Fit(Forced, Quick with { Seed = 2 });

        Assert.Equal(2, RunFolder.Open(small.Out).Posterior.Sampling.Seed);
        Assert.Equal(
            RunFolder
                .FileNames.Concat(["run.json", "notes.txt", Path.Combine("figures", "mine.svg")])
                .Order(StringComparer.Ordinal),
            Contents(small.Out).Keys.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Force_never_replaces_a_users_file_that_has_a_results_name()
    {
        Write(small.Out, "summary.csv");

        Assert.Contains(
            "summary.csv is in the way",
            Assert.Throws<InputException>(() => small.Fit(Forced, Quick)).Message
        );
        Assert.Equal(["summary.csv"], Contents(small.Out).Keys);
    }

    [Fact]
    public void Force_replaces_a_run_whose_record_is_damaged_and_follows_no_name_out_of_the_folder()
    {
        small.Fit();
        var record = Path.Combine(small.Out, "run.json");
        File.WriteAllText(record, File.ReadAllText(record).Replace("\"summary.csv\"", "\"../trial.csv\""));

        small.Fit(Forced, Quick with { Seed = 2 });

        Assert.Equal(2, RunFolder.Open(small.Out).Posterior.Sampling.Seed);
        Assert.True(File.Exists(small.Folder.Path("trial.csv")));
    }

    [Fact]
    public void Bad_input_leaves_no_folder_even_when_only_the_sampler_finds_it()
    {
        var destination = new Destination(small.Folder.Path("a", "b"));

        Assert.Throws<InputException>(() => small.Fit(destination, Quick, "data.control=nobody"));
        Assert.Throws<InputException>(() => small.Fit(destination, new() { Chains = 1_000_000, Draws = 100_000_000 }));
        Assert.False(Directory.Exists(small.Folder.Path("a")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_result_held_open_is_named_and_the_earlier_run_is_unchanged(bool openedWhileSampling)
    {
        var fit = small.Fit();
        var before = Contents(small.Out);
        var excel = new Lazy<FileStream>(() =>
            File.Open(Path.Combine(small.Out, "summary.csv"), FileMode.Open, FileAccess.ReadWrite, FileShare.Read)
        );
        _ = openedWhileSampling ? null : excel.Value;

        var refusal = Assert.Throws<InputException>(() =>
            FitRun.Run(
                fit.Analysis,
                Quick with
                {
                    Seed = 2,
                },
                Forced,
                progress => _ = excel.Value,
                TestContext.Current.CancellationToken
            )
        );

        excel.Value.Dispose();
        Assert.Contains("summary.csv is open in another program", refusal.Message);
        Assert.Equal(
            before,
            Contents(small.Out).Where(file => !file.Key.StartsWith("gpucea-new-fit", StringComparison.Ordinal))
        );
        var kept = Path.Combine(small.Out, "gpucea-new-fit");
        Assert.Equal(
            (openedWhileSampling, openedWhileSampling),
            (refusal.Message.Contains(kept), RunRecord.IsIn(kept))
        );
    }

    [Fact]
    public void A_swap_that_fails_half_way_puts_the_earlier_files_back()
    {
        small.Fit();
        var before = Contents(small.Out);
        var workspace = small.Folder.Path("workspace");
        Array.ForEach(["run.json", "summary.csv", "blocked"], name => Write(Path.Combine(workspace, "new"), name));
        Directory.CreateDirectory(Path.Combine(small.Out, "blocked"));

        Assert.ThrowsAny<IOException>(() =>
            new FolderSwap(small.Out, workspace).Run(Path.Combine(workspace, "new"), [.. before.Keys])
        );

        Assert.Equal(before, Contents(small.Out));
    }

    [Fact]
    public void A_kill_while_the_earlier_run_is_being_moved_out_loses_nothing()
    {
        small.Fit();
        RunFolder.Amend(small.Out, folder => Write(folder, "figures/plane.svg"));
        var before = Contents(small.Out);
        string[] arguments =
        [
            "fit",
            small.Toml,
            "--out",
            small.Out,
            "--force",
            "--no-report",
            "--ess",
            "400",
            "--seed",
            "2",
        ];

        Programs.Run(FaultyDisk.OnMove(small.Folder, "/earlier/summary.csv", FaultyDisk.Kill, arguments));

        Assert.False(RunRecord.IsIn(small.Out));
        Assert.Equal(1, RunFolder.Open(small.Out).Posterior.Sampling.Seed);
        Assert.Equal(before, Contents(small.Out));
    }

    [Fact]
    public void A_second_run_at_one_folder_is_refused_and_a_killed_one_leaves_it_partial_and_free()
    {
        using var first = Running.GpuCea(["fit", small.Toml, "--out", small.Out, .. Endless]);
        first.Until(() => Directory.Exists(Path.Combine(small.Out, OutputFolder.WorkspaceName)));

        Assert.Contains(
            "Another gpucea is writing",
            Assert.Throws<InputException>(() => small.Fit(Forced, Quick)).Message
        );
        first.Kill();

        Assert.Contains("is a partial run", Assert.Throws<InputException>(() => RunFolder.Open(small.Out)).Message);
        small.Fit();
        Assert.Equal(RunFolder.FileNames.Count + 1, Directory.GetFileSystemEntries(small.Out).Length);
    }

    [Fact]
    public void Ctrl_C_ends_a_forced_fit_and_leaves_the_earlier_run()
    {
        small.Fit();
        var before = Contents(small.Out);
        using var run = Running.GpuCea(["fit", small.Toml, "--out", small.Out, "--force", .. Endless]);
        run.Until(() => Directory.Exists(Path.Combine(small.Out, OutputFolder.WorkspaceName)));

        var ended = run.Interrupt();

        Assert.Equal((1, "error: Interrupted."), (ended.ExitCode, ended.Error.Trim()));
        Assert.Equal(before, Contents(small.Out).Where(file => file.Key != ".gpucea-lock"));
    }

    [Fact]
    public void An_interruption_after_sampling_keeps_the_fit_without_its_report()
    {
        var analysis = small.Fit().Analysis;
        using var interrupt = new CancellationTokenSource();

        FitRun.Run(
            analysis,
            Quick with
            {
                Seed = 2,
            },
            new Destination(small.Out, Force: true),
            now =>
            {
                if (now.Stage == "writing")
                {
                    interrupt.Cancel();
                }
            },
            interrupt.Token
        );

        Assert.Equal(2, RunFolder.Open(small.Out).Posterior.Sampling.Seed);
        Assert.False(File.Exists(Path.Combine(small.Out, "report.html")));
    }

    [Fact]
    public void A_full_disk_is_reported_and_the_earlier_run_is_unchanged()
    {
        small.Fit();
        var size = Directory.GetFiles(small.Out).Sum(file => new FileInfo(file).Length) + 200_000;

        var ended = WithOwnMounts(
            $"""
            mkdir disk && mount -t tmpfs -o size={size} tmpfs disk && cp -r out disk/out || exit 77
            "$0" fit analysis.toml --out disk/out --force --ess 400 --seed 2; code=$?
            cp -r disk/out after; exit $code
            """
        );

        Assert.Equal(1, ended.ExitCode);
        Assert.StartsWith("error: The disk is full.", ended.Error);
        Assert.Equal(Contents(small.Out), Contents(small.Folder.Path("after")));
    }

    [Fact]
    public void A_disk_with_room_for_the_fit_but_not_its_report_keeps_the_fit()
    {
        small.Fit();
        var size = Directory.GetFiles(small.Out).Sum(file => new FileInfo(file).Length) + 100_000;

        var ended = WithOwnMounts(
            $"""
            mkdir disk && mount -t tmpfs -o size={size} tmpfs disk || exit 77
            "$0" fit analysis.toml --out disk/out --ess 400; code=$?
            cp -r disk/out after; exit $code
            """
        );

        Assert.Equal(1, ended.ExitCode);
        Assert.Contains("The disk is full. The fit is saved in disk/out without its report.", ended.Error);
        Assert.Equal(Contents(small.Out)["draws.parquet"], Contents(small.Folder.Path("after"))["draws.parquet"]);
        Assert.Equal(1, RunFolder.Open(small.Folder.Path("after")).Posterior.Sampling.Seed);
    }

    [Fact]
    public void A_read_only_run_is_refused_as_a_destination_and_can_still_be_exported()
    {
        small.Fit(Forced, new() { Chains = 2, Draws = 5 });

        var ended = WithOwnMounts(
            """
            mount --bind out out && mount -o remount,bind,ro out || exit 77
            "$0" export out --as draws --out draws.csv 2> /dev/null
            "$0" fit analysis.toml --out out --force
            """
        );

        Assert.Equal(2, ended.ExitCode);
        Assert.StartsWith("error: Cannot write to out: it is read-only", ended.Error);
        Assert.Equal(10, Rows(small.Folder.Path("draws.csv")).Count);
    }

    [Fact]
    public void Results_do_not_depend_on_the_locale_or_on_spaces_and_accents_in_paths()
    {
        small.Fit("utility.lower=-0.5");
        var folder = Directory.CreateDirectory(small.Folder.Path("Étude économique 試験")).FullName;
        File.Copy(small.Toml, Path.Combine(folder, "mon analyse.toml"));
        File.Copy(small.Folder.Path("trial.csv"), Path.Combine(folder, "trial.csv"));
        var start = new ProcessStartInfo(
            Programs.GpuCeaPath,
            [
                "fit",
                "mon analyse.toml",
                "--out",
                "résultats 1",
                "--ess",
                "400",
                "--no-report",
                "--set",
                "utility.lower=-0.5",
            ]
        )
        {
            WorkingDirectory = folder,
            Environment = { ["LC_ALL"] = "de_DE.UTF-8", ["LANG"] = "de_DE.UTF-8" },
        };

        Assert.Equal(0, Programs.Run(start).ExitCode);
        Assert.Equal(
            File.ReadAllText(Path.Combine(small.Out, "summary.csv")),
            File.ReadAllText(Path.Combine(folder, "résultats 1", "summary.csv"))
        );
    }

    private static void Write(string folder, string name, string text = "mine")
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(folder, name))!);
        File.WriteAllText(Path.Combine(folder, name), text);
    }

    // In a mount namespace that ends with the script, where $0 is gpucea. Permissions alone would not stop root.
    private Finished WithOwnMounts(string script)
    {
        var ended = Programs.Run(
            new ProcessStartInfo(
                Programs.Require("unshare"),
                ["--map-root-user", "--mount", "sh", "-c", script, Programs.GpuCeaPath]
            )
            {
                WorkingDirectory = small.Folder.Root,
            }
        );
        Assert.SkipWhen(
            ended.ExitCode == 77 || ended.Error.StartsWith("unshare:", StringComparison.Ordinal),
            "This machine does not let a test mount a file system."
        );
        return ended;
    }
}
