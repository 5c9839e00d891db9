using System.Text.Json;

namespace GpuCea.Cli.Printing;

/// <summary>Results on standard output, and findings on standard error.</summary>
internal sealed class TextOutput : Output
{
    private int? warned;

    public override void Say(string sentence)
    {
        if (!IsQuiet)
        {
            Terminal.Say(sentence);
        }
    }

    public override void Show(string lines) => Console.Write(IsQuiet ? "" : lines);

    public override void Give(Action<Utf8JsonWriter> members) { }

    public override void Lead(IEnumerable<Finding> findings, int most = int.MaxValue)
    {
        // An error that does not stop this command will stop a later one.
        List<Finding> warnings = [.. findings.Where(finding => finding.Severity is not Severity.Note)];
        Print(warnings, most, Terminal.Warn);
        warned = warnings.Count;
    }

    public override void Tell(IEnumerable<Finding> findings, int most = int.MaxValue)
    {
        var hasLed = warned > 0;
        if (warned is null)
        {
            Lead(findings, most);
        }

        if (IsQuiet)
        {
            return;
        }

        Print(
            [.. findings.Where(finding => finding is { Severity: Severity.Note, IsListed: true })],
            most,
            Terminal.Note
        );
        if (hasLed)
        {
            // The results may have pushed them off the screen.
            var doubts = warned == 1 ? "the warning" : $"the {warned:N0} warnings";
            Terminal.Note($"Look into {doubts} at the top before you rely on this.");
        }
    }

    public override void Fail(IReadOnlyList<Finding> errors, string after = "")
    {
        foreach (var error in errors)
        {
            Terminal.Error($"{error.Message} {after}".TrimEnd());
            Terminal.Remedy(error.Remedy);
        }

        // These are doubts, which --strict has made errors.
        List<string> acceptable = [.. errors.Select(error => error.AcceptAs).OfType<string>().Distinct()];
        if (acceptable.Count > 0)
        {
            var list = string.Join(", ", acceptable.Select(Terminal.InToml));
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

    private static void Print(List<Finding> findings, int most, Action<string> tell)
    {
        var shown = findings.Count <= most ? findings : findings[..(most - 1)];
        foreach (var finding in shown)
        {
            tell(finding.Message);

            // A guess is settled by deleting a line, as its message says.
            if (finding.Severity is not Severity.Note && finding.Code is not "unconfirmed")
            {
                Terminal.Remedy(finding.Remedy, finding.AcceptAs);
            }
        }

        if (shown.Count < findings.Count)
        {
            tell($"{findings.Count - shown.Count:N0} more like these are in run.json.");
        }
    }
}
