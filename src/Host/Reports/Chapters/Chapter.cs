using GpuCea.Documents;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Chapters;

/// <summary>The economic chapter of a funder's report. Word, Excel and HTML all show this one document.</summary>
internal static class Chapter
{
    public const string Title = "Economic evaluation";

    /// <summary>With its doubts first.</summary>
    public static Document Of(Evaluation evaluation, SensitivityAnalyses analyses, IReadOnlyList<string> doubts) =>
        new(Title, [new Warnings(doubts), .. Sections(evaluation, analyses)]) { Subtitle = Subject(evaluation) };

    public static List<Section> Sections(Evaluation evaluation, SensitivityAnalyses analyses)
    {
        var followUp = new CompletenessTables(evaluation);
        var results = new Section(
            "Results",
            new ParticipantsSection(evaluation).Build(),
            followUp.Section(),
            new CostsSection(evaluation).Build(),
            new OutcomesSection(evaluation).Build(),
            new DecisionSection(evaluation).Build(),
            new SubgroupsSection(evaluation).Build(),
            new SensitivitySection(evaluation, analyses).Build(),
            new ConventionalSection(evaluation).Build()
        );
        List<Section> sections =
        [
            new Summary(evaluation, analyses).Build(),
            new Methods(evaluation, analyses).Build(),
            results,
            Appendix(TechnicalAppendix.Heading, TechnicalAppendix.Of(evaluation)),
            new("Appendix B. Further tables", [followUp.ByOutcome(), .. new UseTables(evaluation).Imputed()]),
        ];
        return [.. sections, Appendix("Appendix C. CHEERS 2022 checklist", new Cheers(evaluation, sections).Blocks())];
    }

    public static string Subject(Evaluation evaluation)
    {
        var kind = evaluation.Units.AreQalys ? "cost-utility" : "cost-effectiveness";
        return $"{Units.List(evaluation.Arms.Skip(1))} compared with {evaluation.Arms[0]}: a within-trial {kind} analysis";
    }

    private static Section Appendix(string heading, IReadOnlyList<Block> blocks) =>
        new(heading, blocks) { StartsPage = true };
}
