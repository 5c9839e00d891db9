using System.CommandLine;
using GpuCea.Input;
using GpuCea.Input.Settings;

namespace GpuCea.Cli.Options;

/// <summary>The analysis file, and the options that change it.</summary>
internal sealed class AnalysisOptions
{
    private readonly Argument<string> file = new("ANALYSIS") { Description = "The analysis file (TOML)." };
    private readonly Option<string> data = new("--data")
    {
        Description = "A data file, in place of [data] file.",
        HelpName = "FILE",
    };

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

    public AnalysisFile Load(ParseResult arguments) => AnalysisFile.Load(arguments.GetRequiredValue(file));

    public List<Override> Overrides(ParseResult arguments) =>
        [
            .. (arguments.GetValue(set) ?? []).Select(Override.Parse),
            .. arguments.GetValue(data) is { } path ? [Override.DataFile(path)] : Array.Empty<Override>(),
        ];

    /// <summary>The same arguments again, for another process that starts in the same folder.</summary>
    public IEnumerable<string> Repeat(ParseResult arguments) =>
        [
            Path.GetFullPath(arguments.GetRequiredValue(file)),
            .. (arguments.GetValue(set) ?? []).SelectMany(text => new[] { set.Name, text }),
            .. arguments.GetValue(data) is { } path ? [data.Name, Path.GetFullPath(path)] : Array.Empty<string>(),
        ];
}
