using GpuCea.Economics;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Storage;

namespace GpuCea.Phrasing;

/// <summary>The names of things, shared by the terminal, the pages and the figures.</summary>
internal static class Wording
{
    public const string MeanAndInterval = "posterior mean (95% credible interval)";

    /// <summary>Those that are not empty, as one paragraph.</summary>
    public static string Sentences(params IEnumerable<string> sentences) =>
        string.Join(' ', sentences.Where(sentence => sentence != ""));

    /// <summary>For words of our own that open a sentence or a row.</summary>
    public static string Capitalised(string words) =>
        words is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";

    public static string Minus(string arm, string comparator) => $"{arm} minus {comparator}";

    /// <summary>As the CSV files have it.</summary>
    public static string Name(Verdict verdict, EconomicsSpec question) =>
        verdict switch
        {
            Verdict.CostPerQalyGained => $"cost per {(question.Effect is null ? "QALY" : "unit")} gained",
            Verdict.SavingPerQalyLost => $"saving per {(question.Effect is null ? "QALY" : "unit")} lost",
            Verdict.Dominant => "dominant",
            Verdict.Dominated => "dominated",
            _ => "equivalent",
        };

    public static string Model(Analysis analysis)
    {
        var isChanged = analysis.Outcomes.Any(outcome => outcome.Family is not null);
        return $"{analysis.Model.Variant} model{(isChanged ? " with some families changed" : "")}";
    }

    public static string Assumption(Mnar? mnar) =>
        mnar switch
        {
            PatternMixture => "missing not at random (pattern mixture)",
            Shift => "missing not at random (imputed values shifted)",
            ReferenceBased { Then: null } based => $"missing not at random ({Name(based.Method)})",
            ReferenceBased based => $"missing not at random ({Name(based.Method)}, then shifted)",
            Selection => "missing not at random (selection model)",
            _ => "missing at random",
        };

    public static string Name(ReferenceMethod method) =>
        method switch
        {
            ReferenceMethod.Jump => "jump to reference",
            ReferenceMethod.Increments => "copy increments in reference",
            ReferenceMethod.Copy => "copy reference",
        };

    public static string Name(ParameterName name) => $"{name.Term}: {Name(name.Outcome, name.Month)}, {name.Arm}";

    public static string Name(EstimandName name) =>
        StoredNames.Of(name.Estimand)
        + name.Quantity switch
        {
            Quantity.Cost => " cost, ",
            Quantity.Qaly => " QALYs, ",
            Quantity.IncCost => " incremental cost, ",
            Quantity.IncQaly => " incremental QALYs, ",
            Quantity.Effect => " effect, ",
            Quantity.IncEffect => " incremental effect, ",
            Quantity.LifeYears => " life-years, ",
            Quantity.IncLifeYears => " incremental life-years, ",
        }
        + name.Arm;

    public static string Name(string outcome, double? month) =>
        month is { } at ? $"{outcome} at month {Units.Plain(at)}" : outcome;

    public static double MissingShare(ModelGraph model)
    {
        var (missing, cells) = Gaps(model);
        return (double)missing / cells;
    }

    public static string Missing(ModelGraph model)
    {
        var (missing, cells) = Gaps(model);
        var kinds = model.Outcomes.Any(outcome => outcome.IsMeasure) ? "outcome" : "utility and cost";
        return $"{Units.Number(missing)} of the {Units.Number(cells)} {kinds} values "
            + $"({Entries.Proportion((double)missing / cells).Text}) {(missing == 1 ? "was" : "were")} missing";
    }

    public static string Standing(FrontierPlace place, Units units) =>
        place.Standing switch
        {
            Economics.Standing.Dominated => $"dominated by {units.Name(place.Against[0])}",
            Economics.Standing.ExtendedlyDominated =>
                $"extendedly dominated by a mix of {units.Name(place.Against[0])} and {units.Name(place.Against[1])}",
            Economics.Standing.Tied => $"the same cost and {units.Benefits} as {units.Name(place.Against[0])}",
            _ when place.Against is [var cheaper] =>
                $"{units.Icer(new Increment(place.Arm, cheaper))} against {units.Name(cheaper)}",
            _ => "the cheapest arm on the frontier",
        };

    private static (int Missing, int Cells) Gaps(ModelGraph model)
    {
        var nodes = model.Arms.SelectMany(arm => arm.Nodes).Where(node => !node.Outcome.IsAnswer).ToList();
        var missing = nodes.Sum(node => node.Missing.Length);
        return (missing, missing + nodes.Sum(node => node.Observed.Count()));
    }
}
