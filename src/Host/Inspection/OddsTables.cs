using GpuCea.Documents;
using GpuCea.Phrasing;

namespace GpuCea.Inspection;

/// <summary>What predicts being missing: every odds ratio, or only those that stand out.</summary>
internal sealed class OddsTables(TrialInspection inspection)
{
    private const int VisitsPerTable = 4;
    private const int MostHighlights = 30;

    private const string HowToRead =
        "Each column is a logistic regression of being missing on the arm and the analysis's covariates together. "
        + "A spare column of the data file, marked +, is added to those by itself. "
        + "Marked cells have a 95% Wald interval that excludes 1, or separation: "
        + "the term predicts some people's missingness perfectly, and has no finite odds ratio.";

    private bool IsCrowded =>
        inspection.Models[0].Associations.Count(each => !each.Predictor.InAnalysis) > MissingnessModels.FewSpare;

    public IReadOnlyList<Block> InFull()
    {
        var rule =
            "A covariate is listed if its likelihood-ratio test passes at some visit, "
            + $"at {Units.Share(MissingnessModels.Level)} divided by the number of visits tested "
            + $"(and lower still among more than {MissingnessModels.FewSpare} spare columns). "
            + $"Visits with fewer than {MissingnessModels.FewestEvents} missing cells are not tested. "
            + "Its name, or its use elsewhere in the analysis, must show that it was settled before randomisation.";
        var choice =
            $"Of the spare columns, only those worth adding are shown. {InspectionFiles.OddsRatiosName} has them all.";
        var tables = inspection
            .Models.GroupBy(model => model.Outcome)
            .SelectMany(outcome => outcome.Chunk(VisitsPerTable))
            .Select(ByVisit);
        return
        [
            Suggestions(new Paragraph(rule, Voice.Note)),
            new Section(
                "Odds ratios",
                [new Paragraph(HowToRead), new Paragraph(IsCrowded ? choice : "", Voice.Note), .. tables]
            ),
        ];
    }

    public IReadOnlyList<Block> Highlights() => [StandingOut(), Separations(), Suggestions()];

    private static bool StandsOut(OddsRatio ratio) => ratio.Slope.Separated || ratio.Lower > 1 || ratio.Upper < 1;

    private static string Odds(double odds) =>
        odds switch
        {
            >= 1000 => ">1000",
            < 0.005 => "<0.01",
            _ => Units.Number(odds, odds < 10 ? 2 : 1),
        };

    private static string Range(OddsRatio ratio) => $"{Odds(ratio.Lower)} to {Odds(ratio.Upper)}";

    private static Entry Entry(OddsRatio ratio)
    {
        var entry = ratio.IsEstimated
            ? new Entry(Odds(ratio.Ratio), $"({Range(ratio)})")
            : new Entry(ratio.Slope.Separated ? "separation" : "collinear");
        return entry with { IsFlagged = StandsOut(ratio) };
    }

    private Section Suggestions(params IReadOnlyList<Block> notes)
    {
        var lines = inspection
            .Suggestions.Select(each => $"{each.Outcome.Name}: add {Units.List(each.Covariates)}, as {each.Line}")
            .DefaultIfEmpty(
                "None: no column that is plainly from before randomisation predicts missingness without being in the model."
            );
        return new("Covariates worth adding", [new Bullets([.. lines]), .. notes]);
    }

    private Table ByVisit(MissingnessModel[] visits)
    {
        static string Heading(MissingnessModel visit) =>
            $"{Headings.Visit(visit.Month)}: {Units.Number(visit.Missing)} missing";

        var outcome = visits[0].Outcome;
        var suggested = inspection.Suggestions.FirstOrDefault(each => each.Outcome == outcome)?.Covariates ?? [];
        var isCrowded = IsCrowded;
        var rows = new List<Row>();
        foreach (var (p, association) in visits[0].Associations.Index())
        {
            var predictor = association.Predictor;
            if (isCrowded && !predictor.InAnalysis && !suggested.Contains(predictor.Name))
            {
                continue;
            }

            foreach (var (t, ratio) in association.Ratios.Index())
            {
                var term = (predictor.InAnalysis ? "" : "+ ") + ratio.Term;
                rows.Add(new([term, .. visits.Select(visit => Entry(visit.Associations[p].Ratios[t]))]));
            }
        }

        return new($"Odds of missing {outcome.Name}.", 1, ["Term", .. visits.Select(Heading)], rows);
    }

    private Block StandingOut()
    {
        var marked =
            from model in inspection.Models
            from ratio in model.Associations.SelectMany(association => association.Ratios)
            where ratio.IsEstimated && StandsOut(ratio)
            select new Row(model.Outcome.Name, ratio.Term, Entries.Month(model.Month), Odds(ratio.Ratio), Range(ratio));
        List<Row> rows = [.. marked];
        if (rows.Count == 0)
        {
            return new Section("Odds of being missing", new Paragraph("No 95% interval excludes 1."));
        }

        var choice = rows.Count > MostHighlights ? $" (first {MostHighlights} of {rows.Count})" : "";
        return new Table(
            $"Odds of being missing, where the 95% interval excludes 1{choice}.",
            2,
            ["Item", "Term", "Month", "Odds ratio", "95% interval"],
            [.. rows.Take(MostHighlights)]
        );
    }

    private Section Separations()
    {
        var lines = new List<string>();
        foreach (var model in inspection.Models)
        {
            var separating = model.Associations.Where(each => each.Ratios.Any(ratio => ratio.Slope.Separated));
            if (string.Join(", ", separating.Select(each => each.Predictor.Name)) is not "" and var names)
            {
                var node = Wording.Name(model.Outcome.Name, model.Month);
                lines.Add($"{node} ({Units.Number(model.Missing)} missing): {names}");
            }
        }

        return new("Separation: no finite odds ratio, as happens when few are missing", new Bullets(lines));
    }
}
