using GpuCea.Input.Settings;

namespace GpuCea.Input.Keys;

/// <summary>One key of the analysis file, as the schema and the manual describe it.</summary>
/// <param name="Name">Its name within its section.</param>
/// <param name="Shape">Its type and bounds.</param>
/// <param name="Affects">What it bears on.</param>
/// <param name="Help">What it means, in a sentence or two.</param>
internal sealed record Key(string Name, Shape Shape, Affects Affects, string Help)
{
    /// <summary>Its value where it is left out; null for none.</summary>
    public Setting? Default { get; init; }

    /// <summary>What happens where it is left out, if no value says that.</summary>
    public string? Usual { get; init; }

    /// <summary>What to add where it is missing; null for a key that may be left out.</summary>
    public string? Required { get; init; }

    /// <summary>It affects some models, and a saved run of any other answers it.</summary>
    public bool IsSometimesFree { get; init; }
}
