using System.Diagnostics;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Sweeps;

public sealed class SlurmTests
{
    [Fact]
    public void A_job_array_with_a_lost_shard_names_it_runs_only_it_again_and_equals_an_unbroken_run()
    {
        using var small = new SmallAnalysis(SweepRunTests.Grid);
        using var slurm = new LocalSlurm();
        slurm.Start();
        var folder = small.Folder.Path("Ann's 100% $HOME");
        string[] submit =
        [
            "sweep",
            small.Toml,
            "--out",
            folder,
            "--ess",
            "400",
            "--no-report",
            "--slurm",
            "--partition",
            "short",
            "--time",
            "7",
            "--account",
            "trials",
        ];

        // The partition is shut until one shard has been cancelled.
        slurm.Run("scontrol", "update", "PartitionName=short", "State=DOWN");
        Assert.Contains(
            "Submitted 3 shards as job array 1",
            slurm.Run(Programs.GpuCeaPath, [.. submit, "--shards", "3"]).Output
        );
        Assert.Equal(
            ["short 7:00 trials", "short 7:00 trials"],
            slurm.Run("squeue", "--noheader", "--format=%P %l %a").Output.Trim().Split('\n')
        );
        slurm.Run("scancel", "1_2");
        slurm.Run("scontrol", "update", "PartitionName=short", "State=UP");
        slurm.UntilQueueIsEmpty();

        Assert.Contains(
            "shard 2/3 did not finish",
            File.ReadAllText(Assert.Single(Directory.GetFiles(Path.Combine(folder, "slurm"), "merge-*")))
        );
        Assert.Contains("Submitted shard 2/3 as", slurm.Run(Programs.GpuCeaPath, submit).Output);
        slurm.UntilQueueIsEmpty();

        Assert.Equal(SweepRunTests.Unbroken, File.ReadAllText(Path.Combine(folder, "scenarios.csv")));
        Assert.Equal(3, Directory.GetFiles(Path.Combine(folder, "slurm"), "shard-*").Length);

        var refused = slurm.Run(Programs.GpuCeaPath, [.. submit, "--force", "--gpus", "1"]);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("gres", refused.Error);
    }

    [Fact]
    public void Without_Slurm_the_way_to_use_another_scheduler_is_given_and_no_folder_is_left()
    {
        using var small = new SmallAnalysis(SweepRunTests.Grid);

        var ended = Programs.Run(
            new ProcessStartInfo(Programs.GpuCeaPath, ["sweep", small.Toml, "--out", small.Out, "--slurm"])
            {
                Environment = { ["PATH"] = small.Folder.Root },
            }
        );

        Assert.Equal(2, ended.ExitCode);
        Assert.Contains("use --shard and --merge", ended.Error);
        Assert.False(Directory.Exists(small.Out));
    }
}
