using System.Diagnostics;
using System.Text.RegularExpressions;
using GpuCea.Tests.Harness;
using GpuCea.Tests.Runs;

namespace GpuCea.Tests.Docs;

/// <summary>
/// Runs the manual as a reader would: in a folder that holds the demo and the examples, with gpucea on the PATH.
/// </summary>
public sealed partial class ManualTests : IDisposable
{
    private readonly Scratch folder = new();

    public ManualTests() =>
        Array.ForEach(Directory.GetFiles(Checkout.Path("examples")), file =>
            File.Copy(
                file,
                Path.Combine(Directory.CreateDirectory(folder.Path("examples")).FullName, Path.GetFileName(file))
            )
        );

    public static TheoryData<string> PagesWithCommands => [.. Pages.Where(page => Commands(page) != "")];

    private static IEnumerable<string> Pages =>
        [
            "README.md",
            .. Directory.GetFiles(Checkout.Path("docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path)),
        ];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void Every_command_of_a_page_succeeds_in_order(string page)
    {
        var ended = Run("sh", "-exc", "gpucea demo --out demo\n" + Commands(page));

        Assert.True(ended.ExitCode == 0, $"Exit code {ended.ExitCode} after:\n{ended.Error}");
    }

    [Fact]
    public void The_R_example_finds_the_reported_probability_in_the_draws()
    {
        Programs.R(folder, "", "posterior");

        var ended = Run("Rscript", "examples/from-r.R");

        Assert.True(ended.ExitCode == 0, ended.Error);
        Assert.Contains("adjusted_inc_cost[intervention]", ended.Output);
        var reported = SmallAnalysis
            .Rows(folder.Path("r-run", "ceac.csv"))
            .Single(row => row["threshold"] == "25000" && row["arm"] == "intervention");
        Assert.Equal(
            SmallAnalysis.Number(reported["probability"]),
            SmallAnalysis.Number(ended.Output.Trim().Split(' ')[^1]),
            2e-4
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var links = Pages
            .SelectMany(page => Link().Matches(Text(page)).Select(link => (Page: page, Link: link)))
            .ToList();
        var broken =
            from each in links
            let file = each.Link.Groups["file"].Value
            let heading = each.Link.Groups["heading"].Value
            let target = file == "" ? each.Page : Path.Combine(Path.GetDirectoryName(each.Page)!, file)
            where !Path.Exists(Checkout.Path(target)) || (heading != "" && !Anchors(target).Contains(heading))
            select $"{each.Page}: {each.Link}";

        Assert.NotEmpty(links);
        Assert.Equal("", string.Join('\n', broken));
    }

    public void Dispose() => folder.Dispose();

    private static string Text(string page) => File.ReadAllText(Checkout.Path(page));

    private static string Commands(string page) =>
        string.Concat(ShellBlock().Matches(Text(page)).Select(block => block.Groups[1].Value));

    private static IEnumerable<string> Anchors(string page) =>
        from line in Text(page).Split('\n')
        where line.StartsWith('#')
        select string.Concat(
            line.TrimStart('#')
                .Trim()
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')
        );

    [GeneratedRegex(@"^ *```sh\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();

    private Finished Run(string program, params string[] arguments) =>
        Programs.Run(
            new ProcessStartInfo(Programs.Require(program), arguments)
            {
                WorkingDirectory = folder.Root,
                Environment =
                {
                    ["PATH"] =
                        Path.GetDirectoryName(Programs.GpuCeaPath)
                        + Path.PathSeparator
                        + Environment.GetEnvironmentVariable("PATH"),
                },
            }
        );
}
