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

    public AnalysisOptions(Command command)
    {
        command.Add(file);
        command.Add(data);
        command.Add(set);
    }

    public TrialAnalysis Load(ParseResult arguments)
    {
        var analysis = TrialAnalysis.Load(arguments.GetRequiredValue(file), arguments.GetValue(set) ?? []);
        return arguments.GetValue(data) is { } path ? analysis.WithData(path) : analysis;
    }

    /// <summary>The same arguments again, for another process that starts in the same folder.</summary>
    public IEnumerable<string> Repeat(ParseResult arguments) =>
        [
            Path.GetFullPath(arguments.GetRequiredValue(file)),
            .. (arguments.GetValue(set) ?? []).SelectMany(text => new[] { set.Name, text }),
            .. arguments.GetValue(data) is { } path ? [data.Name, Path.GetFullPath(path)] : Array.Empty<string>(),
        ];
}
