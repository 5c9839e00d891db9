using GpuCea.Models.ValueSets;

namespace GpuCea.Input.ValueSets;

/// <summary>Finds the value set that a user names: one that is built in, or a file of their own.</summary>
internal static class ValueSetSource
{
    /// <summary>
    /// Built-in names have no dot and no folder, so a misspelt one is never taken for a missing file.
    /// </summary>
    public static bool IsFile(string nameOrPath) => nameOrPath.AsSpan().ContainsAny('.', '/', '\\');

    /// <summary>A relative path starts from <paramref name="folder"/>.</summary>
    /// <exception cref="InputException">There is no such set, or its file cannot be used.</exception>
    public static ValueSet Resolve(string nameOrPath, string folder) =>
        IsFile(nameOrPath)
            ? ValueSetFile.Read(Paths.Resolve(nameOrPath, Path.GetFullPath(folder)))
            : BuiltInValueSets.Named(nameOrPath)
                ?? throw Codes.BadValueSet.Error(
                    $"There is no built-in value set \"{Spelling.Shorten(nameOrPath)}\". {Advice(nameOrPath)}"
                        + "gpucea value-sets lists them; for another, name a file of your own, such as values.csv."
                );

    // Never the nearest spelling, which is as a rule another country's set.
    private static string Advice(string name)
    {
        var country = Spelling.Fold(name).Split('-', '_', ' ')[0];
        List<string> sets =
        [
            .. BuiltInValueSets.Names.Where(known => known.StartsWith(country + '-', StringComparison.Ordinal)),
        ];
        return sets.Count == 0 ? "" : $"For {country} there {(sets.Count == 1 ? "is" : "are")} {Spelling.List(sets)}. ";
    }
}
