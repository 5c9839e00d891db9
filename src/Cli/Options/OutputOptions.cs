using System.CommandLine;
using GpuCea.Execution;

namespace GpuCea.Cli.Options;

/// <summary>The options that say where a run goes, and how much is said about it.</summary>
internal sealed class OutputOptions
{
    private readonly string defaultFolder;
    private readonly Option<string> folder;
    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace a run that is already there. Only files that GpuCea wrote are removed.",
    };
    private readonly Option<bool> noReport = new("--no-report")
    {
        Description = "Skip the report, which gpucea report can write later.",
    };
    private readonly Option<bool> quiet = new("--quiet") { Description = "Print only warnings and errors." };

    public OutputOptions(Command command, string defaultFolder)
    {
        this.defaultFolder = defaultFolder;
        folder = SamplerOptions.Text("--out", "DIR", $"The folder to write to. Default: {defaultFolder}.");
        Array.ForEach<Option>([folder, force, noReport, quiet], command.Add);
    }

    public Destination Destination(ParseResult arguments) =>
        (arguments.GetValue(folder) ?? defaultFolder) is var path && !string.IsNullOrWhiteSpace(path)
            ? new(path, arguments.GetValue(force), !arguments.GetValue(noReport))
            : throw new InputException("--out is empty. Name a folder.");

    public bool IsQuiet(ParseResult arguments) => arguments.GetValue(quiet);

    /// <summary>The same destination, for another process.</summary>
    public IEnumerable<string> Repeat(ParseResult arguments) =>
        [
            folder.Name,
            Path.GetFullPath(Destination(arguments).Folder),
            .. new[] { force, noReport }.Where(arguments.GetValue).Select(flag => flag.Name),
        ];
}
