using GpuCea.Documents;
using GpuCea.Documents.Html;
using GpuCea.Documents.Text;
using GpuCea.Phrasing;
using GpuCea.Reports;

namespace GpuCea.Inspection;

/// <summary>
/// What inspect.html and an inspection's summary for a terminal each hold. Neither shows a person's id.
/// </summary>
internal static class InspectionReport
{
    private const int MostTermsOnPage = 2000;

    public static string Html(TrialInspection inspection)
    {
        var (tables, odds) = (new CompletenessTables(inspection), new OddsTables(inspection));
        var doubts = Caveats.Doubts(inspection.Findings);
        var canBeFitted = inspection.Refusal is null;
        List<Block> blocks =
        [
            new Warnings(canBeFitted ? doubts : [Readiness(inspection), .. doubts]),
            WhatIsCounted(inspection),
            new Paragraph(
                Wording.Sentences(Summary(inspection), canBeFitted ? Readiness(inspection) : ""),
                Voice.Conclusion
            ),
            new Section("By arm and visit", tables.Visits(), tables.Cases(), PatternPlot.Of(inspection)),
            new Section("Items", tables.ItemsAcross(), Caveats.ModelNotes(inspection.Notes)),
            Cleaning(inspection),
            new Section("What predicts missingness", inspection.Models.Count > 0 ? odds.InFull() : []),
            Caveats.OtherNotes(Caveats.Notes(inspection.Findings.NotOn(Topic.Model))),
            new Section("The model", inspection.Model is { } model ? TermsSection.Of(model, MostTermsOnPage) : []),
        ];
        return HtmlRenderer
            .Render(new("What is counted, and what is missing", blocks) { Subtitle = Design(inspection) })
            .ToString();
    }

    /// <summary>What is counted and what is missing. Findings are left to the caller.</summary>
    public static Glance Glance(TrialInspection inspection)
    {
        var tables = new CompletenessTables(inspection);
        List<Block> blocks =
        [
            WhatIsCounted(inspection),
            new Section(
                "What is missing",
                tables.Visits(),
                tables.Cases(),
                tables.ItemsAcross(),
                PatternPlot.Of(inspection)
            ),
            Cleaning(inspection),
        ];
        return new(Summary(inspection), [], blocks);
    }

    /// <summary>Whole lines, 80 columns wide. Warnings are left to the caller.</summary>
    public static string Text(TrialInspection inspection)
    {
        var tables = new CompletenessTables(inspection);
        List<Block> blocks =
        [
            WhatIsCounted(inspection),
            new Paragraph(Summary(inspection), Voice.Conclusion),
            tables.Visits(),
            tables.Cases(),
            tables.ItemsDown(),
            Cleaning(inspection),
            .. inspection.Models.Count > 0 ? new OddsTables(inspection).Highlights() : [],
            Caveats.ModelNotes(inspection.Notes),
            new Paragraph(Readiness(inspection)),
        ];
        return TextRenderer.Render(new("", blocks) { Subtitle = Design(inspection) });
    }

    /// <summary>Every term of the model, for a terminal; or why there can be no model.</summary>
    public static string ModelText(TrialInspection inspection)
    {
        List<Block> blocks = inspection.Model is { } model
            ? [.. TermsSection.Of(model), Caveats.ModelNotes(inspection.Notes)]
            : [new Paragraph(Readiness(inspection))];
        var subject = $"The {Wording.Model(inspection.Analysis)}; {Wording.Assumption(inspection.Analysis.Mnar)}.";
        return TextRenderer.Render(new("", blocks) { Subtitle = subject });
    }

    private static Section WhatIsCounted(TrialInspection inspection)
    {
        var counted = new Counted(inspection.Trial, inspection.Analysis);
        return new("What will be counted", [new Bullets(counted.Lines()), .. counted.InFull()]);
    }

    private static string Design(TrialInspection inspection)
    {
        var trial = inspection.Trial;
        return $"{trial.Source}: {Units.Count(trial.Ids.Count, "person", "people")} in {trial.Arms.Count} arms, "
            + $"seen at months {Units.List(trial.Months.Select(Units.Plain))}.";
    }

    private static string Summary(TrialInspection inspection)
    {
        var (people, complete) = (inspection.Trial.Ids.Count, inspection.CompleteCases[0].ByArm.Sum());
        if (complete == people && !inspection.Items.Any(item => item.Visits.Any(visit => visit.Missing > 0)))
        {
            return "Nothing is missing: every person is a complete case.";
        }

        var share = Entries.Proportion((double)complete / people).Text;
        var forms = inspection.Visits.Sum(visit => (long)visit.People);
        var some = inspection.Visits.Sum(visit => visit.ItemLevel);
        var whole = inspection.Visits.Sum(visit => visit.WholeQuestionnaire);
        return $"{Units.Number(complete)} of {Units.Number(people)} people ({share}) are complete cases. "
            + $"Of {Units.Count(forms, "questionnaire")}, {Units.Count(some, "lacks", "lack")} some items "
            + $"and {Units.Count(whole, "is", "are")} missing whole.";
    }

    private static string Readiness(TrialInspection inspection) =>
        inspection.Refusal is not null ? $"The analysis cannot be fitted yet. {inspection.Refusal}"
        : inspection.Findings.Count(finding => finding.IsWarning) is > 0 and var doubts
            ? $"The analysis can be fitted, but has {Units.Count(doubts, "doubt")} to look into first."
        : "The analysis can be fitted as it stands.";

    private static Section Cleaning(TrialInspection inspection)
    {
        const string Scope = $"Every figure here is after cleaning. {InspectionFiles.CleaningName} lists each cell.";
        var counts = inspection.Data.Changes.CountBy(cell => cell.Rule);
        List<string> rules = [.. counts.Select(rule => $"{rule.Key}: {Units.Count(rule.Value, "cell")}")];
        return new("Cleaning", rules.Count > 0 ? [new Bullets(rules), new Paragraph(Scope, Voice.Note)] : []);
    }
}
