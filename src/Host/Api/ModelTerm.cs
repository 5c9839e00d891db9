using GpuCea.Models.Graph;

namespace GpuCea;

/// <summary>One parameter of a model, in words that may change between releases, but for its names.</summary>
public sealed class ModelTerm
{
    private readonly TermRow row;

    internal ModelTerm(TermRow row) => this.row = row;

    /// <summary>The arm's name.</summary>
    public string Arm => row.Arm;

    /// <summary>What is modelled.</summary>
    public string Outcome => row.Outcome;

    /// <summary>The visits that share the parameter; none for what is recorded once.</summary>
    public IReadOnlyList<double> Months => row.Months;

    /// <summary>Which of the outcome's regressions: value, hurdle or missingness.</summary>
    public string Part => row.Part;

    /// <summary>That regression's distribution and link.</summary>
    public string Law => row.Law;

    /// <summary>Its name in parameters.csv.</summary>
    public string Term => row.Term;

    /// <summary>What its predictor is made from, or else what the parameter is.</summary>
    public string MadeFrom => row.MadeFrom;

    /// <summary>Its prior.</summary>
    public string Prior => row.Prior;
}
