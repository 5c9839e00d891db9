using System.Text.RegularExpressions;
using GpuCea.Input.Tables;

namespace GpuCea.Input.Records;

/// <summary>What REDCap adds to its exports, raw or labelled.</summary>
internal static partial class Redcap
{
    [GeneratedRegex(@"_arm_(?<arm>[0-9]+)[a-z]?$| ?\(Arm (?<arm>[0-9]+)(: ?(?<name>.+))?\)$", RegexOptions.IgnoreCase)]
    private static partial Regex ArmSuffix { get; }

    public static bool IsEvent(string header) => Spelling.Fold(header) is "redcap_event_name" or "event name";

    public static bool IsInstrument(string header) =>
        Spelling.Fold(header) is "redcap_repeat_instrument" or "repeat instrument";

    public static bool IsInstance(string header) =>
        Spelling.Fold(header) is "redcap_repeat_instance" or "repeat instance";

    /// <summary>A form's status: 0 for incomplete, 1 for unverified and 2 for complete.</summary>
    public static bool IsStatus(string header) =>
        Spelling.Fold(header) is "complete?" || header.EndsWith("_complete", StringComparison.OrdinalIgnoreCase);

    /// <summary>A form's status or time, which is no answer.</summary>
    public static bool IsBookkeeping(string header) =>
        IsInstrument(header)
        || IsInstance(header)
        || IsStatus(header)
        || Spelling.Fold(header) is "survey timestamp" or "survey identifier" or "redcap_survey_identifier"
        || header.EndsWith("_timestamp", StringComparison.OrdinalIgnoreCase);

    /// <summary>The baseline of baseline_arm_2, or of "Baseline (Arm 2: Exercise)".</summary>
    public static string WithoutArm(string name) =>
        name.Contains("arm", StringComparison.OrdinalIgnoreCase) ? ArmSuffix.Replace(name, "") : name;

    /// <summary>Each row's arm, as its event's name gives it.</summary>
    public static Column Arms(Column events, int rows)
    {
        static string ArmOf(Entry entry)
        {
            var parts = ArmSuffix.Match(entry.ToString()).Groups;
            return parts["name"].Success ? parts["name"].Value : parts["arm"].Value;
        }

        List<Entry> ofEntry = [.. events.Entries.Select(entry => new Entry(Spelling.Tidy(ArmOf(entry))))];
        return Column.Of(events.Name, rows, row => ofEntry[events[row]], events.From);
    }
}
