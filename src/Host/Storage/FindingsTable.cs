namespace GpuCea.Storage;

/// <summary>findings.csv, which an inspection and a run both write.</summary>
internal static class FindingsTable
{
    public const string Name = "findings.csv";

    private static readonly string[] Columns = ["severity", "code", "key", "column", "message"];

    /// <summary>Errors come first, and notes last.</summary>
    public static void Write(IEnumerable<Finding> findings, string folder, string name = Name)
    {
        using var table = new CsvTable(Path.Combine(folder, name), Columns);
        foreach (var finding in findings.OrderBy(finding => finding.Severity))
        {
            table
                .Add(StoredFindings.NameOf(finding.Severity))
                .Add(finding.Code)
                .Add(finding.Key)
                .Add(finding.Column)
                .Add(finding.Message)
                .EndRow();
        }
    }

    /// <summary>Whether a file is such a table, and not one of the user's own with the same name.</summary>
    public static bool IsOne(string path) =>
        File.Exists(path) && File.ReadLines(path).FirstOrDefault() == string.Join(',', Columns);
}
