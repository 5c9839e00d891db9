using GpuCea.Inspection;

namespace GpuCea;

/// <summary>One person's sums, from their recorded cells to their totals. Nothing is imputed.</summary>
public sealed class PersonSums
{
    internal PersonSums(PersonAccount account)
    {
        Id = account.Id;
        Arm = account.Arm;
        Died = double.IsNaN(account.Died) ? null : account.Died;
        Rows = [.. account.Postings.Select(posting => new LedgerRow(posting, account.SourceOf(posting)))];
        Cost = account.Total(ofCosts: true);
        Benefit = account.Total(ofCosts: false);
        Text = account.Text();
    }

    /// <summary>As the data file writes it.</summary>
    public string Id { get; }

    /// <summary>Their arm.</summary>
    public string Arm { get; }

    /// <summary>The month of their death; null if none is counted.</summary>
    public double? Died { get; }

    /// <summary>One for each outcome and month.</summary>
    public IReadOnlyList<LedgerRow> Rows { get; }

    /// <summary>What their recorded costs come to.</summary>
    public double Cost { get; }

    /// <summary>The same of their QALYs, or of the effect that stands in their place.</summary>
    public double Benefit { get; }

    /// <summary>The sums in words and tables, 80 columns wide.</summary>
    public string Text { get; }
}
