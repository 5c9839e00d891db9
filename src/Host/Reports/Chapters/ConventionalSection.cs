using GpuCea.Documents;
using GpuCea.Economics;
using GpuCea.Estimation;
using GpuCea.Estimation.Conventional;
using GpuCea.Phrasing;
using static GpuCea.Reports.Chapters.Sheets;

namespace GpuCea.Reports.Chapters;

/// <summary>The analyses that analysis plans name, beside the base case.</summary>
internal sealed class ConventionalSection(Evaluation evaluation)
{
    private readonly CrossCheck check = evaluation.CrossCheck;
    private readonly AnalysisResults results = evaluation.Results;

    public Section Build()
    {
        var omissions = Wording.Sentences(
            check.Omissions.Select(omitted => $"{Name(omitted.Key)} gave no result, since {omitted.Value}.")
        );
        return new(
            "Conventional analyses",
            check.Estimates.Count == 0
                ? [new Paragraph(omissions)]
                : [new Paragraph(Wording.Sentences(Comparison(), omissions)), Table()]
        );
    }

    private static string Name(ConventionalMethod method) =>
        method switch
        {
            ConventionalMethod.Sur => "Seemingly unrelated regression",
            ConventionalMethod.GammaGlm => "Gamma regression",
            ConventionalMethod.CompleteBootstrap => "Least squares on the complete cases",
        };

    private string Comparison()
    {
        Interval Own(ConventionalEstimate each) =>
            results.IntervalOf(each.IsCost ? Quantity.IncCost : results.GainName, each.Arm);

        var outside = check
            .Estimates.Where(each => !Own(each).Contains(each.Estimate) && Own(each).Lower < Own(each).Upper)
            .Select(each => Name(each.Method))
            .Distinct()
            .ToList();
        return $"{See(Sheets.CrossCheck)} sets the methods that analysis plans usually name beside the {evaluation.Name}. "
            + (
                outside.Count == 0
                    ? "Each of their estimates lies within our credible interval."
                    : $"Our credible interval leaves out an estimate of {Units.List(outside.Select(name => $"“{name}”"))}."
            );
    }

    private Table Table()
    {
        IEnumerable<Row> Rows(Contrast contrast)
        {
            Entry Of(IEnumerable<ConventionalEstimate> both, bool isCost) =>
                both.FirstOrDefault(each => each.IsCost == isCost) is { } own
                    ? Written(own, (isCost ? contrast.Cost : contrast.Benefit).Number!.Notation)
                    : "–";

            var group = results.Arms.Count > 2 ? contrast.Name : null;
            var methods = check.Estimates.Where(each => each.Arm == contrast.Arm).GroupBy(each => each.Method);
            return
            [
                new(new Entry(evaluation.StandIn ?? "Base case").Strong(), contrast.Cost, contrast.Benefit)
                {
                    Group = group,
                },
                .. methods.Select(both => new Row(Name(both.Key), Of(both, isCost: true), Of(both, isCost: false))
                {
                    Group = group,
                }),
            ];
        }

        var headings = new Headings(evaluation.Units);
        return new(
            $"Conventional analyses: {evaluation.Contrasts}.",
            1,
            ["Method", headings.Cost, headings.Benefit],
            [.. results.Contrasts.SelectMany(Rows)]
        )
        {
            Name = Sheets.CrossCheck,
            Note = Note(),
        };
    }

    private string Note()
    {
        bool Has(ConventionalMethod method) => check.Estimates.Any(each => each.Method == method);

        var isClustered = evaluation.Trial.Clusters is not null;
        var hasRegression = Has(ConventionalMethod.Sur) || Has(ConventionalMethod.GammaGlm);
        var hasBootstrap = Has(ConventionalMethod.CompleteBootstrap);
        return Wording.Sentences(
            $"The {evaluation.Name} has 95% credible intervals, and the others 95% confidence intervals.",
            hasRegression && evaluation.HasGaps
                ? $"Regressions are pooled by Rubin's rules over {Units.Count(check.DataSets, "data set")} that our model completed, "
                    + "so they check the estimation, and not the imputation."
                : "",
            hasRegression && isClustered ? "The regressions' intervals are robust to the clusters." : "",
            Has(ConventionalMethod.GammaGlm)
                ? "The Gamma regression has a log link, and gives the marginal difference in cost."
                : "",
            hasBootstrap
                ? $"The complete cases have a BCa interval from "
                    + $"{Units.Count(check.Resamples, "bootstrap resample")}{(isClustered ? " of clusters" : "")}."
                : "",
            hasBootstrap && evaluation.HasGaps
                ? $"Those in {See(Sensitivity)} are by the Bayesian bootstrap instead, and so differ somewhat."
                : "",
            evaluation.Basis.Note(Subgroup.Headline(evaluation.Question).Estimand)
        );
    }

    // No finer than the base case's, beside which it stands.
    private static Entry Written(ConventionalEstimate own, Notation finest)
    {
        var precision = new Precision(own.Error, (own.Upper - own.Lower) / 10);
        return Entries.Of(new Interval(own.Estimate, own.Estimate, own.Lower, own.Upper), precision.Of(finest));
    }
}
