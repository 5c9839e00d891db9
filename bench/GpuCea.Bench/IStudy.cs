using System.CommandLine;

namespace GpuCea.Bench;

/// <summary>A benchmark or a simulation study. Each class that implements this is a subcommand.</summary>
internal interface IStudy
{
    Command Command { get; }
}
