using GpuCea.Documents;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Inspection;

/// <summary>Who answered what: by visit, by person and by item.</summary>
internal sealed class CompletenessTables(TrialInspection inspection)
{
    private const string Unpriced = "counts?";

    public Table Visits()
    {
        Row Row(VisitCompleteness visit) =>
            new(
                visit.Arm,
                Entries.Month(visit.Month),
                Entries.Count(visit.People),
                Entries.OutOf(visit.Complete, visit.People),
                Entries.OutOf(visit.ItemLevel, visit.People),
                Entries.OutOf(visit.WholeQuestionnaire, visit.People)
            );

        return new(
            "Questionnaires by arm and visit.",
            2,
            ["Arm", "Month", "People", "Complete", "Some missing", "All missing"],
            [.. inspection.Visits.Select(Row)]
        )
        {
            Note =
                "A questionnaire is every repeated outcome but the routine items, "
                + "which are there whether a person attends or not. The dead owe none.",
        };
    }

    public Table Cases()
    {
        var trial = inspection.Trial;
        Row Row(CompleteCases cases) =>
            new([
                cases.Outcomes,
                .. cases.ByArm.Select((count, arm) => Entries.OutOf(count, Completeness.People(trial, arm).Count())),
                Entries.OutOf(cases.ByArm.Sum(), trial.Ids.Count),
            ]);

        return new(
            "Complete cases: people with every counted value that they could have given.",
            1,
            ["Complete in", .. trial.Arms, "All"],
            [.. inspection.CompleteCases.Select(Row)]
        );
    }

    /// <summary>A row for each item, with its visits across the page.</summary>
    public Table ItemsAcross()
    {
        var months = inspection.Trial.Months;
        Entry At(ItemProfile item, VisitProfile visit) =>
            Entries.Proportion(visit.Missing) with
            {
                Aside = Zeros(item, visit) is { } zeros ? $"({zeros.Text} zeros)" : null,
                Span = months.Count / item.Visits.Count,
            };

        Row Row(ItemProfile item)
        {
            var name = new Entry(item.Outcome.Name, item.Outcome is CostSpec { Once: true } ? "(once)" : null);
            return new([name, Holds(item), Advice(item), .. item.Visits.Select(visit => At(item, visit))]);
        }

        return Items(
            "The share of people missing each item, and in small type the share of zeros among those observed.",
            [.. months.Select(month => Headings.Visit(month))],
            inspection.Items.Select(Row)
        );
    }

    /// <summary>A row for each item and visit, which keeps to a terminal's width.</summary>
    public Table ItemsDown()
    {
        static Row Row(ItemProfile item, VisitProfile visit, bool isFirst)
        {
            Entry[] labels = isFirst ? [item.Outcome.Name, Holds(item), Advice(item)] : ["", "", ""];
            return new([
                .. labels,
                Entries.Month(visit.Month),
                Entries.Proportion(visit.Missing),
                Zeros(item, visit) ?? "",
            ]);
        }

        return Items(
            "Items: the share of people missing each, and of zeros among those observed.",
            ["Month", "Missing", "Zeros"],
            inspection.Items.SelectMany(item => item.Visits.Select((visit, index) => Row(item, visit, index == 0)))
        );
    }

    private static Entry? Zeros(ItemProfile item, VisitProfile visit) =>
        item.Outcome is UtilitySpec ? null : Entries.Proportion(visit.Zeros);

    private static Entry Advice(ItemProfile item) =>
        new Entry(item.Advice).Strong(item.Treatment != Treatment.ModelAlone);

    private static string Holds(ItemProfile item) =>
        item.Outcome switch
        {
            UtilitySpec => "utilities",
            MeasureSpec => "values",
            CostSpec { UnitCost: not null } => item.HoldsCounts ? "counts" : "amounts",
            _ => item.HoldsCounts ? Unpriced : "money",
        };

    private Table Items(string caption, string[] headings, IEnumerable<Row> rows)
    {
        var criteria =
            $"An item with over {Units.Share(ItemProfile.MostlyZeros)} zeros can be filled with zeros "
            + $"(fill_zeros = true); one missing for under {Units.Share(ItemProfile.NegligibleMissing)} "
            + "at every visit can be pooled with others ([[cost.part]]); the rest are worth modelling alone. "
            + "These are rules of thumb: a rare but dear item may deserve a model.";
        var unpriced = inspection.Items.Any(item => Holds(item) == Unpriced)
            ? $"\"{Unpriced}\" marks whole numbers with no unit_cost, which are taken as money."
            : "";
        return new(caption, 3, ["Item", "Holds", "Advice", .. headings], [.. rows])
        {
            Note = Wording.Sentences(criteria, unpriced),
        };
    }
}
