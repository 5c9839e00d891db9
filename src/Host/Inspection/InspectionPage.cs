using GpuCea.Models.Analyses;
using GpuCea.Phrasing;
using GpuCea.Reports.Pages;
using static GpuCea.Inspection.InspectionWording;

namespace GpuCea.Inspection;

/// <summary>An inspection as one HTML page. It shows no person's id.</summary>
internal static class InspectionPage
{
    private const int VisitsPerTable = 4;

    public static string Of(TrialInspection inspection)
    {
        var page = new Page("What is missing", Design(inspection));
        page.Conclusion($"{Summary(inspection)} {(inspection.Refusal is null ? Readiness(inspection) : "")}");
        page.Warnings([
            .. inspection.Refusal is null ? [] : new[] { Readiness(inspection) },
            .. inspection.Findings.Warnings(),
        ]);

        page.Section("By arm and visit");
        page.Add(Visits(inspection));
        page.Add(Cases(inspection));
        page.Figure(
            PatternPlot.Of(inspection),
            "Missing cells. Each column is a person, sorted within their arm from the most complete; a very large trial shows an even sample of them."
        );

        page.Section("Items");
        page.Add(Items(inspection));
        if (inspection.Notes.Count > 0)
        {
            page.List(inspection.Notes);
        }

        if (inspection.Data.Changes.Count > 0)
        {
            page.Section("Cleaning");
            page.Paragraph(
                $"Every figure on this page is after cleaning. {InspectionFiles.CleaningName} lists each cell."
            );
            page.List(Cleaning(inspection));
        }

        if (inspection.Models.Count > 0)
        {
            Predictors(page, inspection);
        }

        return page.ToString();
    }

    private static Table Visits(TrialInspection inspection)
    {
        var table = new Table(
            "Questionnaires by arm and visit.",
            2,
            "Arm",
            "Month",
            "People",
            "Complete",
            "Some items missing",
            "Whole questionnaire missing"
        )
        {
            Note =
                "A questionnaire is every repeated outcome but the routine items, which are there whether a person attends or not. The dead owe none.",
        };
        foreach (var visit in inspection.Visits)
        {
            table.Row(
                visit.Month == inspection.Trial.Months[0] ? visit.Arm : "",
                Month(visit.Month),
                Units.Number(visit.People),
                OutOf(visit.Complete, visit.People),
                OutOf(visit.ItemLevel, visit.People),
                OutOf(visit.WholeQuestionnaire, visit.People)
            );
        }

        return table;
    }

    private static Table Cases(TrialInspection inspection)
    {
        var trial = inspection.Trial;
        var table = new Table(
            "Complete cases: people with every counted value that they could have given.",
            1,
            ["Complete in", .. trial.Arms, "All"]
        );
        foreach (var cases in inspection.CompleteCases)
        {
            table.Row([
                cases.Outcomes,
                .. cases.ByArm.Select((count, arm) => OutOf(count, Completeness.People(trial, arm).Count())),
                OutOf(cases.ByArm.Sum(), trial.Ids.Count),
            ]);
        }

        return table;
    }

    private static Table Items(TrialInspection inspection)
    {
        var months = inspection.Trial.Months;
        var table = new Table(
            "The share of people missing each item, and in small type the share of zeros among those observed.",
            3,
            ["Item", "Holds", "Advice", .. months.Select(month => $"Month {Month(month)}")]
        )
        {
            Note = Criteria + UnpricedCounts(inspection),
        };
        foreach (var item in inspection.Items)
        {
            table.Row([
                item.Outcome.Name + (item.Outcome is CostSpec { Once: true } ? " (one-off)" : ""),
                Holds(item),
                new Entry(item.Advice) { Strong = item.Treatment != Treatment.ModelAlone },
                .. item.Visits.Select(visit => new Entry(
                    Share(visit.Missing),
                    item.Outcome is UtilitySpec ? null : $"({Share(visit.Zeros)} zeros)"
                )
                {
                    Span = months.Count / item.Visits.Count,
                }),
            ]);
        }

        return table;
    }

    private static void Predictors(Page page, TrialInspection inspection)
    {
        page.Section("What predicts missingness");
        page.Subsection("Covariates worth adding");
        page.List(Suggestions(inspection));
        page.Note(
            $"A covariate is listed if its likelihood-ratio test passes at some visit, at {Units.Share(MissingnessModels.Level)} divided by the number of visits tested "
                + $"(and lower still among more than {MissingnessModels.FewSpare} spare columns). "
                + $"Visits with fewer than {MissingnessModels.FewestEvents} missing cells are not tested. Add only what was measured before randomisation."
        );
        page.Subsection("Odds ratios");
        page.Paragraph(
            "Each column is a logistic regression of being missing on the arm and the analysis's covariates together. A spare column of the data file, marked +, is added to those by itself. "
                + "Marked cells have a 95% Wald interval that excludes 1, or separation: the term predicts some people's missingness perfectly, and has no finite odds ratio."
        );
        var crowded =
            inspection.Models[0].Associations.Count(association => !association.Predictor.InAnalysis)
            > MissingnessModels.FewSpare;
        if (crowded)
        {
            page.Note(
                $"Of the spare columns, only those worth adding are shown. {InspectionFiles.OddsRatiosName} has them all."
            );
        }

        foreach (
            var models in inspection
                .Models.GroupBy(model => model.Outcome)
                .SelectMany(outcome => outcome.Chunk(VisitsPerTable))
        )
        {
            var table = new Table(
                $"Odds of missing {models[0].Outcome.Name}.",
                1,
                [
                    "Term",
                    .. models.Select(model =>
                        $"{(model.Month is null ? "One-off" : $"Month {Month(model.Month)}")}: {Units.Number(model.Missing)} missing"
                    ),
                ]
            );
            var suggested = inspection
                .Suggestions.FirstOrDefault(suggestion => suggestion.Outcome == models[0].Outcome)
                ?.Covariates
                ?? [];
            foreach (
                var (p, association) in models[0]
                    .Associations.Index()
                    .Where(each =>
                        !crowded || each.Item.Predictor.InAnalysis || suggested.Contains(each.Item.Predictor.Name)
                    )
            )
            {
                foreach (var (t, term) in association.Ratios.Index())
                {
                    table.Row([
                        (association.Predictor.InAnalysis ? "" : "+ ") + term.Term,
                        .. models
                            .Select(model => model.Associations[p].Ratios[t])
                            .Select(ratio => new Entry(Ratio(ratio), Interval(ratio), StandsOut(ratio))),
                    ]);
                }
            }

            page.Add(table);
        }
    }
}
