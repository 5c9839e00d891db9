namespace GpuCea.Models.Graph;

/// <summary>
/// Draws missing costs of the periods of deaths from one arm's <see cref="Donors"/>. Within a draw every item uses the
/// same weights, and each recipient the same uniform, so that a dear death tends to be dear in all its items.
/// </summary>
/// <param name="lender">The donors' arm.</param>
/// <param name="recipients">How many people the recipients' arm has.</param>
internal sealed class Donation(ArmGraph lender, int recipients)
{
    private readonly int[] donors = [.. lender.Nodes.SelectMany(node => node.Donors?.People ?? []).Distinct().Order()];
    private readonly double[] weights = new double[lender.People.Length];
    private readonly double[] picks = new double[recipients];

    public void StartDraw(Random random)
    {
        foreach (var donor in donors)
        {
            weights[donor] = -Math.Log(1 - random.NextDouble());
        }

        Array.Fill(picks, double.NaN);
    }

    /// <summary>In money.</summary>
    public double Draw(Node node, int person, Random random)
    {
        if (double.IsNaN(picks[person]))
        {
            picks[person] = random.NextDouble();
        }

        return node.Outcome.Spec.Price
            * node.Donors!.Draw(node.Survival!.MonthsAnswered[person], weights, picks[person], random.NextDouble());
    }
}
