namespace GpuCea;

/// <summary>What is no longer as it was when a run was made.</summary>
[Flags]
public enum RunChanges
{
    /// <summary>The run is of this analysis and these data.</summary>
    None = 0,

    /// <summary>A key has another value, or the analysis has an error. Comments and [sweep] do not count.</summary>
    Analysis = 1,

    /// <summary>A file that both name holds something else, or is gone.</summary>
    Data = 2,
}
