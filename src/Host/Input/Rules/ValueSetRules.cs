using System.Text.RegularExpressions;
using GpuCea.Input.Settings;
using GpuCea.Input.ValueSets;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Rules;

/// <summary>Finds the value set of a utility that comes as answers.</summary>
internal static partial class ValueSetRules
{
    public const string Key = "value_set";

    // How a saved run names a user's file: by its content too, so that two files of one name are never confused.
    [GeneratedRegex("#[0-9a-f]{8}$")]
    private static partial Regex Fingerprinted { get; }

    public static UtilitySpec Resolve(Section section, UtilitySpec utility)
    {
        if (utility.ValueSet?.Trim() is not { Length: > 0 } name)
        {
            const string Missing =
                "is missing. Answers are scored by a country's value set: "
                + "name one from gpucea value-sets, such as \"uk-3l\", or a file of your own.";
            return utility.Dimensions.Count > 0 || utility.IsByAnswer || section.Has(Key)
                ? throw section.Error(Key, Missing)
                : utility;
        }

        if (section.Has("lower"))
        {
            section.Refuse("lower", "cannot stand beside value_set, which gives the floor. Take it out.");
        }

        try
        {
            return Resolve(utility, name, section.Folder);
        }
        catch (InputException refusal)
        {
            throw section.Error(Key, $"cannot be used. {refusal.Message}");
        }
    }

    private static UtilitySpec Resolve(UtilitySpec utility, string name, string folder)
    {
        if (Fingerprinted.IsMatch(name))
        {
            return utility with { ValueSet = name };
        }

        if (!ValueSetSource.IsFile(name))
        {
            return utility with { ValueSet = ValueSetSource.Resolve(name, folder).Name };
        }

        var path = Paths.Resolve(name, folder);
        var digest = Sha256.Hex(Paths.Read(path, Limits.FileBytes));
        return utility with { ValueSet = $"{Path.GetFileName(path)}#{digest[..8]}", ValueSetPath = path };
    }
}
