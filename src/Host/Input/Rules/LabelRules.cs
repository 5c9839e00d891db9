using System.Globalization;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Rules;

/// <summary>Reads [labels], and holds it to the trial. A label on the wrong arm would turn a conclusion round.</summary>
internal static class LabelRules
{
    private const string Name = "labels";

    public static Labelling Read(Section file, DataSpec data, Errors errors)
    {
        if (file[Name] is not TableSetting table)
        {
            return LabelKeys.All.Read(file.Table(Name));
        }

        var labels = LabelKeys.All.Read(new Section(LabelKeys.Gathered(table), $"{Name}.", errors, file.Folder));
        var visits = labels.Visits.Select(visit => KeyValuePair.Create(MonthOf(visit.Key, data), visit.Value));
        return labels with { Visits = visits.DistinctBy(visit => visit.Key).ToDictionary() };
    }

    /// <summary>Refuses labels that seem to be numbered otherwise than the data, or that make two arms look alike.</summary>
    public static void Check(Trial trial, Analysis analysis)
    {
        // Reading stopped at other errors, before the file's own codes were known.
        if (trial.Outcomes.Count == 0)
        {
            return;
        }

        var (given, shown) = (analysis.Labels.WithArmsOf(trial.Origins?.Labels), trial.LabelsUnder(analysis));
        InputException Error(string key, string message) =>
            new(Codes.BadKey.At(new(trial.Source), message).About($"{Name}.{key}"));

        if (StrayArms(trial, given) is [var arm, ..] && trial.Arms.Any(own => given.OfArm(own) is null))
        {
            throw Error(
                "arms",
                $"nobody is in the arm \"{arm}\", which labels.arms names. The arms are: {Spelling.List(trial.Arms)}."
            );
        }

        if (StrayVisits(trial, given) is [var visit, ..] && trial.Months.Any(own => given.OfVisit(own) is null))
        {
            var months = Spelling.List([.. trial.Months.Select(Labelling.KeyOf)]);
            throw Error(
                "visits",
                $"no visit is at month {visit}, which labels.visits names. The months are: {months}."
            );
        }

        var alike = trial.Arms.GroupBy(own => Spelling.Fold(shown.Arm(own))).FirstOrDefault(same => same.Count() > 1);
        if (alike is not null && given.Arms.Count > 0)
        {
            throw Error(
                "arms",
                $"labels.arms calls both {alike.First()} and {alike.Last()} \"{shown.Arm(alike.First())}\". "
                    + "Give each arm a label of its own."
            );
        }

        // arms = { control = "treatment", treatment = "control" } is more likely a slip than a wish.
        bool IsAnothers(string own) =>
            given.OfArm(own) is { } label && trial.Arms.Any(other => other != own && Spelling.Same(other, label));
        if (trial.Arms.FirstOrDefault(IsAnothers) is { } swapped)
        {
            throw Error(
                "arms",
                $"labels.arms calls {swapped} \"{given.OfArm(swapped)}\", which is another arm's name in the data. "
                    + "Correct the label, or the data."
            );
        }
    }

    /// <summary>A note for each label of something that the trial lacks.</summary>
    public static IEnumerable<Finding> Findings(Trial trial, Analysis analysis)
    {
        var given = analysis.Labels.WithArmsOf(trial.Origins?.Labels);
        List<string> columns = given.Columns.Count == 0 ? [] : Columns(trial, analysis);
        List<string> levels =
        [
            .. from trait in given.Levels.Count == 0 ? [] : trial.Traits
            from level in trait.Categories?.Levels ?? []
            select $"{trait.Name}.{level}",
        ];
        IEnumerable<Finding> Unused(string prefix, IEnumerable<string> names, IReadOnlyCollection<string> known) =>
            from name in names
            where !known.Any(own => Spelling.Same(own, name))
            let key = $"{Name}.{prefix}{name}"
            let advice = known.Count == 0 ? "Take it out." : Spelling.Suggest(name, known)
            select Codes.UnusedLabel.Says($"{key} labels nothing in this analysis. {advice}").About(key);

        return
        [
            .. Unused("arms.", StrayArms(trial, given), trial.Arms),
            .. Unused("visits.", StrayVisits(trial, given), [.. trial.Months.Select(Labelling.KeyOf)]),
            .. Unused("", given.Columns.Keys, columns),
            .. Unused("levels.", given.Levels.Keys, levels),
            .. analysis
                .Economics.Describe.Where(name => trial.Trait(name) is null)
                .Select(name => Undescribed(name, trial)),
        ];
    }

    private static Finding Undescribed(string name, Trial trial)
    {
        List<string> traits = [.. trial.Traits.Select(trait => trait.Name)];
        var message =
            $"economics.describe lists {name}, which is not a column with one value a person, so the table leaves it out. "
            + (traits.Count == 0 ? "Take it out." : Spelling.Suggest(name, traits));
        return Codes.UnusedLabel.Says(message).About("economics.describe").Of(name);
    }

    private static List<string> StrayArms(Trial trial, Labelling labels) =>
        [.. labels.Arms.Keys.Except(trial.Arms, ArmName.Comparer)];

    private static List<string> StrayVisits(Trial trial, Labelling labels) =>
        [.. labels.Visits.Keys.Except(trial.Months.Select(Labelling.KeyOf))];

    private static List<string> Columns(Trial trial, Analysis analysis) =>
        [
            .. analysis
                .Outcomes.Select(outcome => outcome.Name)
                .Concat(analysis.Costs.SelectMany(cost => cost.Source.Parts).Select(part => part.Name))
                .Concat(NamedColumns.Of(analysis))
                .Concat(trial.Traits.Select(trait => trait.Name))
                .Concat(trial.Dimensions.Select(dimension => dimension.Name))
                .Concat(trial.Origins?.Unused ?? [])
                .Distinct(),
        ];

    // A number is always a month, since a stored analysis has its visits so.
    private static string MonthOf(string visit, DataSpec data)
    {
        if (double.TryParse(visit, NumberStyles.Float, CultureInfo.InvariantCulture, out var month))
        {
            return Labelling.KeyOf(month);
        }

        var place = data.Visits.ToList().FindIndex(name => Spelling.Same(name, visit));
        return place >= 0 && place < data.Months.Count ? Labelling.KeyOf(data.Months[place]) : visit;
    }
}
