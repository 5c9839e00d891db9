namespace GpuCea.Tests.Findings;

/// <summary>A spoilt trial's finding must come, go with its remedy, and leave everyone's sums right.</summary>
internal static class Remedies
{
    public const double Blank = double.NaN;

    public static TrialAnalysis Written(TidyTrial trial, bool isWide) => isWide ? trial.Wide() : trial.Long();

    public static TrialAnalysis Followed(TrialAnalysis spoilt, params string[] codes)
    {
        List<string> taken = [];
        var mended = spoilt.Followed(_ => TidyTrial.GpPrice, taken);
        Assert.Equal(codes.Order(), taken.Distinct().Order());
        Assert.DoesNotContain(mended.Troubles(), finding => codes.Contains(finding.Code));
        return mended;
    }

    public static void Settles(TidyTrial trial, TrialAnalysis spoilt, params string[] codes)
    {
        var mended = Followed(spoilt, codes);
        Assert.Empty(mended.Troubles());
        trial.IsReadBy(mended);
    }
}
