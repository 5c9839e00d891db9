using System.Text.RegularExpressions;
using GpuCea.Input.ValueSets;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Settings;

/// <summary>Reads the value set of a utility that comes as answers.</summary>
internal static partial class AnswerKeys
{
    private const string Key = "value_set";

    // How a saved run names a user's file: by its content too, so that two files of one name are never confused.
    [GeneratedRegex("#[0-9a-f]{8}$")]
    private static partial Regex Fingerprinted { get; }

    public static UtilitySpec Read(Section section, UtilitySpec utility, string folder)
    {
        if (section[Key] is null or TextSetting { Value: "" })
        {
            return utility.Dimensions.Count > 0 || utility.IsByAnswer || section[Key] is not null
                ? throw section.Error(
                    Key,
                    "is missing. Answers are scored by a country's value set: name one from gpucea value-sets, such as \"uk-3l\", or a file of your own."
                )
                : utility;
        }

        if (section["lower"] is not null)
        {
            throw section.Error("lower", "cannot stand beside value_set, which gives the floor. Take it out.");
        }

        var name = section[Key]!.ToString().Trim();
        try
        {
            return Fingerprinted.IsMatch(name) ? utility with { ValueSet = name }
                : ValueSetSource.IsFile(name) && Paths.Resolve(name, folder) is var path
                    ? utility with
                    {
                        ValueSet = $"{Path.GetFileName(path)}#{Sha256.Hex(Paths.Read(path, Limits.FileBytes))[..8]}",
                        ValueSetPath = path,
                    }
                : utility with { ValueSet = ValueSetSource.Resolve(name, folder).Name };
        }
        catch (InputException refusal)
        {
            throw section.Error(Key, $"cannot be used. {refusal.Message}");
        }
    }
}
