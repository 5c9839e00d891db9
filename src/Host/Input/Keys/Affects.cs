namespace GpuCea.Input.Keys;

/// <summary>What a key bears on, and so what must be done again when it changes.</summary>
[Flags]
internal enum Affects
{
    /// <summary>Only the report and the findings.</summary>
    Report = 0,

    /// <summary>What is read from the data file.</summary>
    Reading = 1,

    /// <summary>The model, so that it needs a new fit.</summary>
    Model = 2,

    /// <summary>What is done to the completed data after the fit.</summary>
    Assumption = 4,

    /// <summary>The estimands of given completed data.</summary>
    Estimates = 8,

    /// <summary>The decisions that follow from given estimands.</summary>
    Decisions = 16,

    /// <summary>The cells themselves.</summary>
    Cells = Reading | Model,
}
