using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Reports.Fits;

/// <summary>An analysis as a table's row names it. It has no results if it failed.</summary>
internal sealed record NamedAnalysis(Entry Label, AnalysisResults? Results);

/// <summary>What a fit gives beside its headline: the other estimands, and the complete cases.</summary>
internal sealed class Alternatives(Fit fit, CompleteCases complete)
{
    private readonly EconomicsSpec question = fit.Analysis.Economics;

    /// <summary>Who the complete cases are, for under a table.</summary>
    public string Note =>
        Wording.Sentences(
            ResultWording.Of(complete, fit),
            complete.Estimates is null
                ? $"With fewer than {CompleteCases.FewestPeople} in an arm, they give no result."
                : "Their intervals are from the Bayesian bootstrap."
        );

    public NamedAnalysis Everyone(Estimand estimand) =>
        new(
            new Entry(
                $"{(question.Only is null ? "Everyone" : "With imputation")}, {ResultWording.Meaning(fit, estimand)}"
            ).Strong(estimand == question.Estimand),
            AnalysisResults.Of(fit.Estimates, question with { Estimand = estimand })
        );

    /// <summary>None where they are too few.</summary>
    public IReadOnlyList<NamedAnalysis> OfCompleteCases()
    {
        var meaning = ResultWording.Meaning(fit, Subgroup.Headline(question).Estimand);
        var label = new Entry($"Complete cases, {meaning}", $"({Units.Number(complete.People.Sum())} people)");
        return complete.Estimates is { } estimates ? [new(label, AnalysisResults.Of(estimates, question))] : [];
    }

    public Table Table()
    {
        List<NamedAnalysis> all = [.. question.Estimands.Select(Everyone), .. OfCompleteCases()];
        var rows = new List<Row>();
        for (var arm = 1; arm < fit.Trial.Arms.Count; arm++)
        {
            foreach (var (label, results) in all)
            {
                var contrast = new Contrast(results!, arm);
                rows.Add(new(label, contrast.Cost, contrast.Benefit, contrast.Icer) { Group = contrast.Name });
            }
        }

        var headings = new Headings(new Units(question));
        return new(
            "The headline result, in bold, beside the other estimands and the complete cases.",
            1,
            ["", headings.Cost, headings.Benefit, headings.Icer],
            rows
        )
        {
            Note = Note,
        };
    }
}
