namespace GpuCea;

/// <summary>Picks among findings by what they are, and never by their words.</summary>
internal static class FindingLists
{
    public static IEnumerable<Finding> On(this IEnumerable<Finding> findings, params Topic[] topics) =>
        findings.Where(finding => topics.Contains(finding.Kind.Topic));

    public static IEnumerable<Finding> NotOn(this IEnumerable<Finding> findings, params Topic[] topics) =>
        findings.Where(finding => !topics.Contains(finding.Kind.Topic));

    /// <summary>The messages of the doubts and the notes that a result lists.</summary>
    public static List<string> Warnings(this IEnumerable<Finding> findings) =>
        [.. findings.Where(finding => finding.IsListed).Select(finding => finding.Message)];
}
