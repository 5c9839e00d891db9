using System.CommandLine;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli;

/// <summary>A command whose help ends with examples.</summary>
internal abstract class Subcommand : Command
{
    protected Subcommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(arguments => Run(arguments, Invocation.Output, Interrupt.Token));
    }

    public IReadOnlyList<string> Examples { get; }

    /// <summary>
    /// Returns an <see cref="ExitCode"/>. Exceptions become messages and exit codes in <see cref="Invocation"/>.
    /// </summary>
    protected abstract int Run(ParseResult arguments, Output output, CancellationToken cancellation);

    protected void Add(params Option[] options) => Array.ForEach(options, Options.Add);
}
