namespace GpuCea;

/// <summary>How much a <see cref="Finding"/> matters.</summary>
public enum Severity
{
    /// <summary>Something that cannot be analysed.</summary>
    Error,

    /// <summary>Something that may be a misreading, and could change the result.</summary>
    Doubt,

    /// <summary>Anything else worth knowing.</summary>
    Note,
}
