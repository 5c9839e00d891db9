using GpuCea.Economics;

namespace GpuCea;

/// <summary>What one cell adds to its person's cost or QALYs: its value, times its unit cost, scale and discount.</summary>
public sealed class LedgerRow
{
    private readonly Posting posting;

    internal LedgerRow(Posting posting, string source)
    {
        this.posting = posting;
        Source = source;
    }

    /// <summary>The outcome's name.</summary>
    public string Outcome => posting.Outcome.Name;

    /// <summary>Null for what is recorded once.</summary>
    public double? Month => posting.Month;

    /// <summary><c>observed</c>, <c>missing</c> or <c>dead</c>.</summary>
    public string Status => posting.Status.ToString().ToLowerInvariant();

    /// <summary>After cleaning, in the outcome's own units; null where it is missing.</summary>
    public double? Value => Known(posting.Value);

    /// <summary>1 for money; null for a utility or a measure.</summary>
    public double? UnitCost => posting.UnitCost;

    /// <summary>The years that a utility stands for, or a cost's allowance for recall and the horizon. 0 does not count.</summary>
    public double Scale => posting.Scale;

    /// <summary>The mean discount factor over that time.</summary>
    public double Discount => posting.Discount;

    /// <summary>Null where it is missing, and would count.</summary>
    public double? Amount => Known(posting.Amount);

    /// <summary>The file and rows that it came from; empty where there are none.</summary>
    public string Source { get; }

    private static double? Known(double number) => double.IsNaN(number) ? null : number;
}
