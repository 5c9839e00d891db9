using System.CommandLine;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli;

/// <summary>A command whose help ends with examples, and which can answer in JSON.</summary>
internal abstract class Subcommand : Command
{
    public const string JsonOption = "--json";

    protected Subcommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(arguments => Run(arguments, Invocation.Output, Interrupt.Token));
    }

    public IReadOnlyList<string> Examples { get; }

    /// <summary>Adds the option that every command has, after its own.</summary>
    public Subcommand WithJson()
    {
        Add(new Option<bool>(JsonOption) { Description = "Answer with one JSON object, for another program to read." });
        return this;
    }

    /// <summary>
    /// Returns an <see cref="ExitCode"/>. Exceptions become messages and exit codes in <see cref="Invocation"/>.
    /// </summary>
    protected abstract int Run(ParseResult arguments, Output output, CancellationToken cancellation);

    protected void Add(params Option[] options) => Array.ForEach(options, Options.Add);
}
