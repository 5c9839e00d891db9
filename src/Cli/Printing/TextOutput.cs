using System.Text.Json;

namespace GpuCea.Cli.Printing;

/// <summary>Results on standard output, and findings on standard error.</summary>
internal sealed class TextOutput : Output
{
    public override void Say(string sentence)
    {
        if (!IsQuiet)
        {
            Terminal.Say(sentence);
        }
    }

    public override void Show(string lines) => Console.Write(IsQuiet ? "" : lines);

    public override void Give(Action<Utf8JsonWriter> members) { }

    public override void Tell(IEnumerable<Finding> findings, int most = int.MaxValue)
    {
        // An error that does not stop this command will stop a later one.
        List<Finding> warnings =
        [
            .. findings.Where(finding => finding.IsWarning || finding.Severity is Severity.Error),
        ];
        var shown = warnings.Count <= most ? warnings : warnings[..(most - 1)];
        shown.ForEach(warning => Terminal.Warn(warning.Message));
        if (shown.Count < warnings.Count)
        {
            Terminal.Warn($"{warnings.Count - shown.Count:N0} more like these are in run.json.");
        }
    }

    public override void Fail(IReadOnlyList<Finding> errors, string after = "")
    {
        foreach (var error in errors)
        {
            Terminal.Error($"{error.Message} {after}".TrimEnd());
        }

        // These are doubts, which --strict has made errors.
        List<string> acceptable = [.. errors.Select(error => error.AcceptAs).OfType<string>().Distinct()];
        if (acceptable.Count > 0)
        {
            var list = string.Join(", ", acceptable.Select(name => $"\"{name}\""));
            Terminal.Note(
                $"To go on with doubts that you have looked into, list them under [data]: accepted = [{list}]"
            );
        }
    }

    // A program that runs this one may draw its own bar from the lines.
    public override ProgressBar Progress() =>
        new(
            IsQuiet ? ProgressStyle.None
            : Environment.GetEnvironmentVariable("GPUCEA_PROGRESS") == "lines" ? ProgressStyle.Lines
            : Terminal.IsInteractive ? ProgressStyle.Bar
            : ProgressStyle.None
        );
}
