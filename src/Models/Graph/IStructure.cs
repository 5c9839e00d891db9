namespace GpuCea.Models.Graph;

/// <summary>What predicts what, and which nodes share a regression.</summary>
internal interface IStructure
{
    /// <summary>Every outcome's visits, each after all that predict it.</summary>
    IEnumerable<(Outcome Outcome, int Visit)> Order(IReadOnlyList<Outcome> outcomes);

    /// <summary>The nodes that need a regression, in sets that share one.</summary>
    IEnumerable<int[]> Sharing(IReadOnlyList<Node> nodes);

    /// <summary>For each node of a set, its terms: the same coefficients, in the same order.</summary>
    IReadOnlyList<Term>[] Terms(int[] sharing, Predictors predictors);
}
