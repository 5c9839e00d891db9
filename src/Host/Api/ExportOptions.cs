namespace GpuCea;

/// <summary>How to export a run. The defaults are the command line's.</summary>
public sealed class ExportOptions
{
    /// <summary>Whether to replace files that are already there.</summary>
    public bool Force { get; init; }

    /// <summary>How many completed data sets to write as imputations, or for the R script to make; null for the usual number.</summary>
    public int? Imputations { get; init; }

    /// <summary>For docx, xlsx and html, a sweep whose scenarios join the sensitivity analyses.</summary>
    public SavedSweep? Sweep { get; init; }
}
