using System.CommandLine;

namespace GpuCea.Cli.Options;

/// <summary>The analysis file, and the options that change it.</summary>
internal sealed class AnalysisOptions
{
    private readonly Argument<string> file = new("ANALYSIS") { Description = "The analysis file (TOML)." };
    private readonly Option<string> data = Typed.Text("--data", "FILE", "A data file, in place of [data] file.");

    private readonly Option<string[]> set = new("--set")
    {
        Description = "Override a key of the analysis file, as in model.variant=normal. Repeatable.",
        HelpName = "KEY=VALUE",
    };

    private readonly Option<string[]> tables = new("--table")
    {
        Description =
            "Read a file in place of the file or sheet of that name, as in hospital=cut2/hospital.csv. Repeatable.",
        HelpName = "NAME=FILE",
    };

    public AnalysisOptions(Command command)
    {
        command.Add(file);
        command.Add(data);
        command.Add(tables);
        command.Add(set);
    }

    public TrialAnalysis Load(ParseResult arguments)
    {
        var analysis = TrialAnalysis.Load(arguments.GetRequiredValue(file), arguments.GetValue(set) ?? []);
        analysis = Tables(arguments).Aggregate(analysis, (sofar, table) => sofar.WithTable(table.Name, table.Path));
        return arguments.GetValue(data) is { } path ? analysis.WithData(path) : analysis;
    }

    /// <summary>The same arguments again, for another process that starts in the same folder.</summary>
    public IEnumerable<string> Repeat(ParseResult arguments) =>
        [
            Path.GetFullPath(arguments.GetRequiredValue(file)),
            .. (arguments.GetValue(set) ?? []).SelectMany(text => new[] { set.Name, text }),
            .. arguments.GetValue(data) is { } path ? [data.Name, Path.GetFullPath(path)] : Array.Empty<string>(),
            .. Tables(arguments)
                .SelectMany(table => new[] { tables.Name, $"{table.Name}={Path.GetFullPath(table.Path)}" }),
        ];

    private IEnumerable<(string Name, string Path)> Tables(ParseResult arguments) =>
        (arguments.GetValue(tables) ?? []).Select(text =>
            text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var name, not "" and var path]
                ? (name, path)
                : throw new InputException(
                    $"--table {text}: give a name and a file, as in --table hospital=cut2/hospital.csv."
                )
        );
}
