using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>What <c>data.accepted</c> and strict checking make of doubts.</summary>
internal static class Acceptance
{
    /// <summary>The code in "code:column".</summary>
    public static string CodeOf(string accepted) => Spelling.Fold(accepted.Split(':')[0]);

    /// <summary>Each doubt as a note if the analysis accepts it, and as a doubt again if it does not.</summary>
    public static List<Finding> Under(this IEnumerable<Finding> findings, Analysis analysis) =>
        [
            .. findings.Select(finding =>
                (finding.Kind, IsListed: analysis.Data.Accepted.Any(accepted => Names(accepted, finding))) switch
                {
                    ({ CanBeAccepted: true }, var isListed) => finding.As(isListed ? Severity.Note : Severity.Doubt),
                    ({ MayBeListed: true }, var isListed) => isListed
                        ? finding.As(Severity.Note).Aside()
                        : finding.As(Severity.Note),
                    _ => finding,
                }
            ),
        ];

    public static Finding Strictly(Finding finding) =>
        finding.Severity is Severity.Doubt ? finding.As(Severity.Error) : finding;

    /// <summary>Throws the doubts as errors, if there are any.</summary>
    public static void RefuseDoubts(IEnumerable<Finding> findings)
    {
        List<Finding> doubts = [.. findings.Where(finding => finding.Severity is Severity.Doubt).Distinct()];
        if (doubts.Count > 0)
        {
            throw new InputException(doubts.ConvertAll(Strictly));
        }
    }

    private static bool Names(string accepted, Finding doubt) =>
        CodeOf(accepted) == doubt.Code
        && Spelling.Same(accepted.Split(':', 2).ElementAtOrDefault(1) ?? "", doubt.Column ?? "");
}
