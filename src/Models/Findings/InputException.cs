namespace GpuCea;

/// <summary>
/// Something the user gave cannot be used. The message names the file, the place and the remedy of each error.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>One error.</summary>
    /// <param name="message">What to tell the user.</param>
    public InputException(string message)
        : this(Codes.BadInput.Says(message)) { }

    internal InputException(params IReadOnlyList<Finding> errors)
        : base(string.Join('\n', errors)) => Findings = errors;

    /// <summary>Each error that was found. There is at least one.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The same errors in other words, such as with the scenario in which they were found.</summary>
    internal InputException Reworded(Func<string, string> reword) =>
        new([.. Findings.Select(error => error.Reworded(reword(error.Message)))]);
}
