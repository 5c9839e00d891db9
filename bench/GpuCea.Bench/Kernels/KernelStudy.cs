using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace GpuCea.Bench.Kernels;

/// <summary>Runs <see cref="KernelBenchmarks"/> under BenchmarkDotNet.</summary>
internal sealed class KernelStudy : IStudy
{
    public KernelStudy() =>
        Command.SetAction(_ =>
        {
            var job = Job
                .ShortRun.WithIterationTime(TimeInterval.FromMilliseconds(100))
                .WithToolchain(InProcessEmitToolchain.Instance);
            return BenchmarkRunner.Run<KernelBenchmarks>(DefaultConfig.Instance.AddJob(job)).HasCriticalValidationErrors
                ? 1
                : 0;
        });

    public Command Command { get; } = new("kernels", "Nanoseconds per density and per random draw, for each law.");
}
