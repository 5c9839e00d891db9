using GpuCea.Documents;
using GpuCea.Phrasing;
using GpuCea.Reports.Sweeps;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>Where a chapter reports each item of CHEERS 2022, under short names of our own, and what it leaves undone.</summary>
internal sealed class Cheers(Evaluation evaluation, IReadOnlyList<Section> sections)
{
    private const string All = "All of it";

    private readonly CrossReferences references = new(new Document("", sections));

    public List<Block> Blocks()
    {
        var items = Items();
        var text =
            "CHEERS 2022 (Husereau and others, Value in Health 2022;25:3–9) lists what an economic evaluation should report. "
            + $"{See(Sheets.Cheers)} says where each of its {items.Count} items is, under a short name; "
            + "the statement itself has their full wording. "
            + $"The authors have something to add to {items.Count(item => item.Left != "")} of them.";
        var rows = items.Select(
            (item, index) =>
                new Row(
                    Entries.Count(index + 1),
                    item.Topic,
                    item.Place == "" ? "–" : item.Place,
                    item.Left == "" ? "–" : item.Left
                )
        );
        return
        [
            new Paragraph(text),
            new Table(
                "Where each item of CHEERS 2022 is reported.",
                4,
                ["Item", "Topic", "Reported in", "Left for the authors"],
                [.. rows]
            )
            {
                Name = Sheets.Cheers,
            },
        ];
    }

    // Only the tables and figures that this chapter has.
    private string Shown(params string[] names) => string.Join(", ", names.Where(references.Has).Select(See));

    private string In(string heading, params string[] names) =>
        string.Join("; ", new[] { heading, Shown(names) }.Where(part => part != ""));

    private List<Item> Items()
    {
        var (question, costs) = (evaluation.Question, new CostMethods(evaluation));
        var isScored = evaluation.Trial.ValueSetOf(evaluation.Analysis.Utility) is not null;
        var hasSubgroups = evaluation.Subgroups.Count > 0;
        var hasTornado = references.Has(Tornado.Name);
        return
        [
            new("Title", "Title", "Name the treatments and the condition"),
            new("Summary", "Summary", "Add the context"),
            new("Background and question", "", All),
            new("Analysis plan", "", "Say whether there was one, and where it is"),
            new("Who took part", In(Methods.Design, Baseline), "Eligibility"),
            new("Setting", "", All),
            new("What was compared", Methods.Design, "Describe each arm, and why it was chosen"),
            new(
                "Whose costs",
                Methods.Scope,
                question.Perspective is null ? "Name the perspective, and say why" : "Say why"
            ),
            new(
                "Horizon",
                Methods.Scope,
                evaluation.Months > 0 ? "Say why it is long enough" : "State it, and say why it is long enough"
            ),
            new(
                "Discounting",
                Methods.Scope,
                evaluation.Months is > 0 and <= 12 ? "" : "Give the reason for the rates"
            ),
            new("Choice of outcome", Methods.Outcomes),
            new(
                "Measuring the outcome",
                In(Methods.Outcomes, Utilities, Levels),
                isScored ? "" : "Name the instrument"
            ),
            new(
                "Valuing the outcome",
                Methods.Outcomes,
                isScored ? ""
                    : evaluation.Units.AreQalys ? "Name the value set"
                    : "Say how the threshold was chosen"
            ),
            new(
                "Measuring and pricing resources",
                In(CostMethods.Heading, UnitCosts, ObservedUse),
                costs.IsSourced ? "" : "Give the prices' sources"
            ),
            new("Currency and price year", CostMethods.Heading, costs.Year is null ? "State the price year" : ""),
            new("Decision model", "None: the analysis is within the trial"),
            new("Statistical methods", $"{Methods.MissingData}; {Methods.Analysis}; Appendix A"),
            new(
                "Differences between people",
                hasSubgroups ? In(Methods.Analysis, Subgroups) : "",
                hasSubgroups
                    ? "Say whether the subgroups were planned"
                    : "Say that no subgroups were analysed, or add them"
            ),
            new("Who gains and who loses", "", All),
            new("Methods for uncertainty", $"{Methods.Analysis}; {Methods.Checking}; Appendix A"),
            new("How patients were involved", "", All),
            new("Inputs", Shown(UnitCosts, FollowUp, ObservedUse, Utilities)),
            new("Main results", In(DecisionSection.Heading, Costs, Headline(evaluation))),
            new(
                "What uncertainty does to them",
                In(SensitivitySection.Heading, Sensitivity, "plane", "ceac", Tornado.Name, "heat-map", "tipping"),
                hasTornado ? "" : "Vary the prices, discount rates and missing-data assumption"
            ),
            new("What involvement changed", "", All),
            new("Discussion and limits", "", All),
            new("Funding", "", All),
            new("Competing interests", "", All),
        ];
    }

    private sealed record Item(string Topic, string Place, string Left = "");
}
