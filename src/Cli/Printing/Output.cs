using System.Text.Json;

namespace GpuCea.Cli.Printing;

/// <summary>Where a command says what it has to say: to a person, or to a program.</summary>
internal abstract class Output
{
    /// <summary>Only warnings and errors are wanted.</summary>
    public bool IsQuiet { get; set; }

    /// <summary>A sentence of the results.</summary>
    public abstract void Say(string sentence);

    /// <summary>Whole lines, which are laid out already.</summary>
    public abstract void Show(string lines);

    /// <summary>The results as values: some members of a JSON object.</summary>
    public abstract void Give(Action<Utf8JsonWriter> members);

    /// <summary>The doubts among some findings, before the results that they are about. <see cref="Tell"/> follows those.</summary>
    public virtual void Lead(IEnumerable<Finding> findings, int most = int.MaxValue) { }

    /// <summary>The findings of a command that goes on.</summary>
    /// <param name="findings">The findings.</param>
    /// <param name="most">How many of a severity a person has room for; the others are in the run's run.json.</param>
    public abstract void Tell(IEnumerable<Finding> findings, int most = int.MaxValue);

    /// <summary>The errors at which a command stops.</summary>
    public abstract void Fail(IReadOnlyList<Finding> errors, string after = "");

    public abstract ProgressBar Progress();

    /// <summary>Returns the exit code.</summary>
    public virtual int End(int code) => code;
}
