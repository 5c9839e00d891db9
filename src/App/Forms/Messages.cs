namespace GpuCea.App.Forms;

/// <summary>The library's messages, for someone who sees pages and fields, and not a file and a terminal.</summary>
internal static class Messages
{
    private static readonly (string InFile, string OnPage)[] Phrases =
    [
        ("name one from gpucea value-sets", "choose one"),
        ("--set ", ""),
        ("write a [[measure]] and economics.effect by hand", "set it up yourself, below"),
        ("columns is empty. Fill it in", "columns has a visit with no column. Give it one"),
        ("visits is empty. Fill it in", "visits has a gap. Add the visit that belongs there, or take the gap out"),
        ("dimensions is empty. Fill it in", "dimensions has a question with no column. Give it one"),
        ("its [[cost]]", "its cost item"),
        ("a [[cost]]", "a cost item"),
        ("its [[data.join]]", "“How it is joined”, in Files"),
        ("nder [data]", "nder Design"),
        ("nder [utility]", "nder Outcomes"),
        ("nder [prices]", "nder Prices"),
        ("nder [labels], add such a line as", "nder Labels, give such a label as"),
        ("nder [labels]", "nder Labels"),
        ("nder [economics], add such a line as", "nder Settings, give one such as"),
        ("nder [economics]", "nder Settings"),
        ("nder [mnar]", "nder Missing data"),
    ];

    private static readonly Dictionary<string, string> Lacking = new()
    {
        ["data.id"] = "Choose the column that tells people apart.",
        ["data.arm"] = "Choose the column of each person's arm.",
        ["data.control"] = "Choose the arm that the others are compared with.",
        ["data.months"] =
            "Give each visit's time in months. If the file has a row for each person and visit, choose its column of visits too.",
        ["cost"] = "No column is a cost yet. Give one that role.",
        ["utility.column"] =
            "No column is the utility yet. Give one that role under Columns, or choose another outcome as the benefit under Settings.",
    };

    /// <param name="finding">The finding.</param>
    /// <param name="analysisPath">The analysis file that it may name, with a line, as its place.</param>
    /// <param name="folder">What paths are shortened by.</param>
    public static string Of(Finding finding, string analysisPath, string folder)
    {
        var place = finding.Line is { } line ? $"{finding.File}, line {line}: " : $"{analysisPath}: ";
        var (whole, shortened) = (finding.Message, folder + Path.DirectorySeparatorChar);
        var beside = whole.StartsWith(place, StringComparison.Ordinal) ? whole[place.Length..] : whole;
        return finding.Code switch
        {
            _ when Steps.IsOfText(finding) => whole.Replace(shortened, ""),
            "unconfirmed" =>
                "The design was guessed from the files, and the results depend on it. Check it under Design, and confirm it.",
            "missing-key" when Lacking.TryGetValue(finding.Key ?? "", out var advice) => advice,
            "unit-cost-1" => $"There is no price yet for {finding.Column}: each use would cost 1. "
                + "Give the prices; or if a column holds money, empty its price.",
            _ => Phrases.Aggregate(beside.Replace(shortened, ""), (words, phrase) =>
                words.Replace(phrase.InFile, phrase.OnPage)
            ),
        };
    }
}
