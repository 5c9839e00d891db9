using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input;

/// <summary>The labels that a Stata, SPSS or SAS file has for the arms, visits, outcomes and columns.</summary>
internal sealed class FileLabels(Values values, Roster roster, Analysis analysis, Trial trial)
{
    private static readonly char[] Marks = [' ', ',', ':', ';', '-', '–', '(', ')', '[', ']'];
    private static readonly string[] Joints = ["at", "in", "to", "of", "month", "months", "week", "weeks", "visit"];

    private readonly Table table = values.Table;

    public Labelling Read() =>
        new()
        {
            Arms = Distinct(Arms().Select(arm => (arm.Name, ValueLabel(arm.Cell)))),
            ArmsByCode = Distinct(Codes()),
            Visits = Distinct(Visits()),
            Columns = Distinct(Outcomes().Concat(Others())),
        };

    /// <summary>
    /// What the labels of one question's visits share, such as "GP visits" of "GP visits at 3 months"; null if nothing.
    /// </summary>
    public static string? Shared(IReadOnlyList<string?> labels)
    {
        if (labels.Count == 0 || labels.Contains(null) || labels.Distinct().Count() == 1)
        {
            return labels.Contains(null) || labels.Count == 0 ? null : labels[0];
        }

        List<string[]> words = [.. labels.Select(label => label!.Split(' '))];
        bool IsJoint(string word) => Joints.Contains(word.Trim(Marks).ToLowerInvariant()) || word.Trim(Marks) == "";
        var opening = words[0].TakeWhile((word, place) => words.All(own => own.ElementAtOrDefault(place) == word));
        var closing = Enumerable
            .Reverse(words[0])
            .TakeWhile((word, place) => words.All(own => own.ElementAtOrDefault(^(place + 1)) == word));
        string[] candidates =
        [
            string.Join(' ', opening.Reverse().SkipWhile(IsJoint).Reverse()).TrimEnd(',', ':', ';'),
            string.Join(' ', closing.Reverse().SkipWhile(IsJoint)),
        ];
        return candidates
            .Where(shared => shared != "" && shared.Count('(') == shared.Count(')'))
            .MaxBy(shared => shared.Length);
    }

    // Two things under one label could not be told apart, so neither has it.
    private static Dictionary<string, string> Distinct(IEnumerable<(string Name, string? Label)> labels) =>
        labels
            .Where(each => !string.IsNullOrEmpty(each.Label))
            .DistinctBy(each => Spelling.Fold(each.Name))
            .GroupBy(each => Spelling.Fold(each.Label!))
            .Where(same => same.Count() == 1)
            .Select(same => same.First())
            .Where(each => each.Label != each.Name)
            .ToDictionary(each => each.Name, each => each.Label!);

    private static string? ValueLabel(Entry entry) => entry.IsLabelled ? entry.Text : entry.TextLabel;

    private Column? Called(string? name) => name is null ? null : table.Called(name).FirstOrDefault();

    // A cell of each arm. REDCap's arms are part of its events' names, and have none.
    private IEnumerable<(string Name, Entry Cell)> Arms() =>
        Called(analysis.Data.Arm) is not { } column || column == Called(analysis.Data.Time)
            ? []
            : trial.Arms.Select(
                (arm, index) => (arm, column.At(roster.RowOf(Array.IndexOf(trial.ArmOf, index), column)))
            );

    private IEnumerable<(string, string?)> Codes() =>
        from arm in Arms()
        where ValueLabel(arm.Cell) is not null
        let code = arm.Cell.IsLabelled ? FormattableString.Invariant($"{arm.Cell.Number}") : arm.Cell.Text!
        where !trial.Arms.Contains(code, ArmName.Comparer)
        select (code, (string?)arm.Name);

    private IEnumerable<(string, string?)> Visits()
    {
        if (Called(analysis.Data.Time) is not { } column || column.Entries.All(entry => ValueLabel(entry) is null))
        {
            return [];
        }

        string? LabelAt(int visit) =>
            trial.Ids.Select((_, person) => roster.Row(visit, person, column)).FirstOrDefault(row => row is not null)
                is { } row
                ? ValueLabel(column.At(row))
                : null;
        return trial.Months.Select((month, visit) => (Labelling.KeyOf(month), LabelAt(visit)));
    }

    // An outcome that is made of several questions has no one label.
    private IEnumerable<(string, string?)> Outcomes()
    {
        string? Of(IReadOnlyList<string> question) => Shared([.. question.Select(name => Called(name)?.Caption)]);
        string? OfOnly(Source source) => source is { Slots: [var question], Parts: [] } ? Of(question) : null;

        var parts = analysis.Costs.SelectMany(cost => cost.Source.Parts);
        return
        [
            .. analysis.Outcomes.Select(outcome => (outcome.Name, OfOnly(outcome.Source))),
            .. parts.Select(part => (part.Name, OfOnly(part.Source))),
            .. trial.Dimensions.Zip(analysis.Utility?.Dimensions ?? [], (own, question) => (own.Name, Of(question))),
        ];
    }

    private IEnumerable<(string, string?)> Others() =>
        trial
            .Traits.Select(trait => trait.Name)
            .Concat([analysis.Data.Arm, analysis.Data.Cluster])
            .OfType<string>()
            .Select(name => (name, Called(name)?.Caption));
}
