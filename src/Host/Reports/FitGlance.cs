using GpuCea.Documents;
using GpuCea.Estimation;
using GpuCea.Input;
using GpuCea.Phrasing;
using GpuCea.Reports.Chapters;
using GpuCea.Reports.Fits;

namespace GpuCea.Reports;

/// <summary>A fit's conclusion, plane, curves and chief tables, as its chapter has them, and quickly.</summary>
internal static class FitGlance
{
    public static Glance Of(Fit fit)
    {
        var whole = new Evaluation(fit, isBrief: true);
        return Of(whole, "", whole);
    }

    public static Glance OfSubgroup(Fit fit, string column, string level)
    {
        var whole = new Evaluation(fit, isBrief: true);
        var own = whole.Subgroups.FirstOrDefault(each => Spelling.Same(each.Factor, column) && each.Level == level)
            ?? throw Codes.CannotAnswer.Error(
                $"These results have no subgroup {column} = {level}. "
                    + $"Ask for economics.subgroups={column}, and name one of its levels."
            );
        var question = Subgroup.Headline(fit.Analysis.Economics) with { Subgroups = [] };
        var alone = fit with
        {
            Analysis = fit.Analysis with { Economics = question },
            Estimates = new(own.Estimands, [], own.Layout),
        };
        var who = $"{whole.Labels.Of(own.Factor)}: {whole.Level(own.Factor, own.Level)}";
        return Of(
            new Evaluation(alone, isBrief: true),
            $"{who} ({Units.Count(own.People, "person", "people")}).",
            whole
        );
    }

    private static Glance Of(Evaluation shown, string who, Evaluation whole)
    {
        var decision = new DecisionSection(shown);
        var caption = Wording.Sentences(who, $"Cost and {shown.Units.Benefits} per person{shown.Span}.");
        var tables = new ResultTables(shown.Fit);
        return new(
            Wording.Sentences(who, tables.Conclusion().Text),
            [.. decision.Figures().Select(figure => figure with { Note = "" })],
            [decision.ByArm() with { Caption = caption }, .. tables.Frontier(), .. new SubgroupsSection(whole).Tables()]
        );
    }
}
