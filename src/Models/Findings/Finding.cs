namespace GpuCea;

/// <summary>
/// An error, a doubt or a note. Tell findings apart by their codes: their messages may change between releases.
/// </summary>
public sealed class Finding : IEquatable<Finding>
{
    private bool isAside;

    internal Finding(FindingKind kind, string message)
    {
        isAside = kind.Topic is Topic.Advice;
        Kind = kind;
        Message = message;
        Severity = kind.Severity;
    }

    /// <summary>A doubt that the analysis accepts is a note, and under strict checking any other is an error.</summary>
    public Severity Severity { get; private set; }

    /// <summary>What kind of finding it is, such as <c>unit-cost-1</c>.</summary>
    public string Code => Kind.Code;

    /// <summary>What was found, where, and what to do about it, in words to show.</summary>
    public string Message { get; private set; }

    /// <summary>The analysis's key that it is about, by its dotted path; null where there is no one key.</summary>
    public string? Key { get; private set; }

    /// <summary>The analysis or data file that it is about, if any.</summary>
    public string? File => Place.File;

    /// <summary>The line of the analysis file, from 1.</summary>
    public int? Line => Place.Line;

    /// <summary>The row of the data, as the user's own program numbers it.</summary>
    public int? Row => Place.Row;

    /// <summary>The column of the data, or the outcome, that it is about.</summary>
    public string? Column => Place.Column;

    /// <summary>
    /// Changes to the analysis that would settle it, each as <c>--set</c> takes them. Often there are none.
    /// </summary>
    public IReadOnlyList<string> Remedy { get; private set; } = [];

    /// <summary>Whether it calls for a warning, as a doubt does until it is accepted.</summary>
    public bool IsWarning => Severity is Severity.Doubt;

    /// <summary>
    /// Whether a result lists it among its messages. Errors, accepted doubts and mere advice are not.
    /// </summary>
    public bool IsListed => Severity is not Severity.Error && !IsAccepted && !isAside;

    /// <summary>
    /// What to list under <c>data.accepted</c> to accept it; null if it is not a doubt that can be accepted.
    /// </summary>
    public string? AcceptAs =>
        !Kind.CanBeAccepted ? null
        : Column is null ? Code
        : $"{Code}:{Column}";

    internal FindingKind Kind { get; }

    internal Place Place { get; private set; }

    internal bool IsAccepted => Kind.Severity is Severity.Doubt && Severity is Severity.Note;

    /// <inheritdoc/>
    public bool Equals(Finding? other) =>
        other is not null
        && (Code, Severity, Message, Key, Place) == (other.Code, other.Severity, other.Message, other.Key, other.Place)
        && Remedy.SequenceEqual(other.Remedy);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Finding);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Code, Message);

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    internal Finding About(string? key) => Changed(copy => copy.Key = key);

    internal Finding At(Place place) => Changed(copy => copy.Place = place with { Header = null });

    internal Finding Of(string? column) => At(Place with { Column = column });

    internal Finding SettledBy(params IReadOnlyList<string> changes) => Changed(copy => copy.Remedy = changes);

    /// <summary>The same about a key, with a change to that key as its remedy.</summary>
    /// <param name="key">Its dotted path.</param>
    /// <param name="change">What follows the path, such as <c>=true</c> or <c>+=99</c>.</param>
    internal Finding SettledAt(string key, string change) => About(key).SettledBy(TomlText.KeyPath(key) + change);

    internal Finding As(Severity severity) => Changed(copy => copy.Severity = severity);

    /// <summary>The same where a result says it in its own text, so that it need not be warned of.</summary>
    internal Finding Aside() => Changed(copy => copy.isAside = true);

    internal Finding Reworded(string message) => Changed(copy => copy.Message = message);

    private Finding Changed(Action<Finding> change)
    {
        var copy = (Finding)MemberwiseClone();
        change(copy);
        return copy;
    }
}
