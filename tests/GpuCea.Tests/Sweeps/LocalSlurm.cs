using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Sweeps;

/// <summary>
/// A real Slurm of one node, on loopback, with its own key, socket and state. The test is skipped where it cannot be
/// had.
/// </summary>
internal sealed class LocalSlurm : IDisposable
{
    private readonly Scratch folder = new();
    private readonly Stack<Running> daemons = [];

    public void Start()
    {
        var (munged, controller, node, unshare) = (
            Programs.Require("munged"),
            Programs.Require("slurmctld"),
            Programs.Require("slurmd"),
            Programs.Require("unshare")
        );
        Programs.Require("sbatch");
        Assert.SkipUnless(
            Programs.Run(new ProcessStartInfo(unshare, ["--uts", "true"])).ExitCode == 0,
            "Slurm's daemons need root, and a host name of their own."
        );
        File.WriteAllBytes(folder.Path("key"), RandomNumberGenerator.GetBytes(128));
        folder.Write("slurm.conf", Configuration());
        daemons.Push(
            new Running(
                Command(
                    munged,
                    "--foreground",
                    "--force",
                    "--origin=127.0.0.1",
                    $"--socket={folder.Path("munge")}",
                    $"--key-file={folder.Path("key")}",
                    $"--pid-file={folder.Path("munge.pid")}",
                    $"--seed-file={folder.Path("seed")}"
                )
            )
        );
        daemons.Peek().Until(() => Path.Exists(folder.Path("munge")));

        // Each daemon listens on whatever the host's name resolves to, so it is given the name localhost.
        foreach (var daemon in new[] { controller, node })
        {
            daemons.Push(
                new Running(Command(unshare, "--uts", "sh", "-c", "hostname localhost && exec \"$0\" -D", daemon))
            );
        }

        Until(() => Run("sinfo", "--noheader", "--format=%t").Output.Trim() == "idle");
    }

    public Finished Run(string program, params string[] arguments) => Programs.Run(Command(program, arguments));

    public void UntilQueueIsEmpty() => Until(() => Run("squeue", "--noheader") is { ExitCode: 0, Output: "" });

    public void Dispose()
    {
        while (daemons.TryPop(out var daemon))
        {
            daemon.Dispose();
        }

        folder.Dispose();
    }

    private static int[] FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0),
            second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return [((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port];
    }

    private void Until(Func<bool> condition) => daemons.Peek().Until(condition, pollMilliseconds: 300);

    private ProcessStartInfo Command(string program, params string[] arguments) =>
        new(program, arguments)
        {
            WorkingDirectory = folder.Root,
            Environment = { ["SLURM_CONF"] = folder.Path("slurm.conf") },
        };

    private string Configuration()
    {
        var ports = FreePorts();
        return $"""
            ClusterName=test
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={ports[0]}
            SlurmdPort={ports[1]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            AuthInfo=socket={folder.Path("munge")}
            SlurmUser=root
            StateSaveLocation={folder.Path("state")}
            SlurmdSpoolDir={folder.Path("spool")}
            SlurmctldPidFile={folder.Path("slurmctld.pid")}
            SlurmdPidFile={folder.Path("slurmd.pid")}
            ProctrackType=proctrack/linuxproc
            TaskPlugin=task/none
            MpiDefault=none
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            SlurmdParameters=config_overrides
            NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
            PartitionName=other Nodes=localhost Default=YES State=DOWN
            PartitionName=short Nodes=localhost

            """;
    }
}
