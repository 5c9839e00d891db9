using System.CommandLine;

namespace GpuCea.Cli.Options;

/// <summary>The options that say where a run goes, and how much is said about it.</summary>
internal sealed class OutputOptions
{
    private readonly string defaultFolder;
    private readonly Option<string> folder;
    private readonly Option<bool> quiet = new("--quiet") { Description = "Print only warnings and errors." };

    public OutputOptions(Command command, string defaultFolder)
    {
        this.defaultFolder = defaultFolder;
        folder = Typed.Text("--out", "DIR", $"The folder to write to. Default: {defaultFolder}.");
        Array.ForEach<Option>([folder, Force, NoReport, Strict, quiet], command.Add);
    }

    public Option<bool> Force { get; } =
        new("--force")
        {
            Description = "Replace a run that is already there. Only files that GpuCea wrote are removed.",
        };

    public Option<bool> NoReport { get; } =
        new("--no-report") { Description = "Skip the report, which gpucea report can write later." };

    public Option<bool> Strict { get; } = Typed.Strict();

    public string Folder(ParseResult arguments) => Typed.Folder(arguments.GetValue(folder) ?? defaultFolder);

    public bool IsQuiet(ParseResult arguments) => arguments.GetValue(quiet);

    /// <summary>The same destination, for another process.</summary>
    public IEnumerable<string> Repeat(ParseResult arguments) =>
        [
            folder.Name,
            Path.GetFullPath(Folder(arguments)),
            .. new[] { Force, NoReport, Strict }.Where(arguments.GetValue).Select(flag => flag.Name),
        ];
}
