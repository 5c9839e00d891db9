namespace GpuCea.Tests.Findings;

/// <summary>Does as a user would who reads the findings, and nothing else.</summary>
internal static class Following
{
    /// <summary>The errors and the doubts.</summary>
    public static List<Finding> Troubles(this TrialAnalysis analysis)
    {
        try
        {
            return
            [
                .. analysis
                    .Inspect(cancellation: TestContext.Current.CancellationToken)
                    .Findings.Where(finding => finding.Severity is not Severity.Note),
            ];
        }
        catch (InputException errors)
        {
            return [.. errors.Findings];
        }
    }

    /// <summary>Takes every remedy until none is left, and gives each price that is asked for.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="priceOf">An item's price, by its name.</param>
    /// <param name="codes">Takes the code of each finding whose remedy was taken.</param>
    public static TrialAnalysis Followed(this TrialAnalysis analysis, Func<string, double> priceOf, List<string> codes)
    {
        IEnumerable<string> Answer(Finding finding) =>
            finding.Code is "unit-cost-1"
                ? finding
                    .Column!.Split(", ")
                    .Select(item => FormattableString.Invariant($"cost.{item}.unit_cost={priceOf(item)}"))
                : finding.Remedy;
        for (var round = 0; ; round++)
        {
            var troubles = analysis.Troubles().FindAll(finding => Answer(finding).Any());
            if (troubles.Count == 0)
            {
                return analysis;
            }

            Assert.True(round < 6, $"Its remedy does not settle: {troubles[0]}");
            codes.AddRange(troubles.Select(finding => finding.Code));
            analysis = analysis.With(troubles.SelectMany(Answer).Distinct());
        }
    }
}
