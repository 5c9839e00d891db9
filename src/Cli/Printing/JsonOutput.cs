using System.Text;
using System.Text.Json;

namespace GpuCea.Cli.Printing;

/// <summary>One JSON object on standard output, once the command has ended, however it ends.</summary>
internal sealed class JsonOutput(string? command) : Output
{
    private readonly Lock gate = new();
    private readonly StringBuilder text = new();
    private readonly List<Finding> told = [];
    private readonly List<Action<Utf8JsonWriter>> results = [];
    private string afterErrors = "";
    private bool hasEnded;

    public override void Say(string sentence) => Show(sentence + "\n");

    public override void Show(string lines) => Change(() => text.Append(lines.ReplaceLineEndings("\n")));

    public override void Give(Action<Utf8JsonWriter> members) => Change(() => results.Add(members));

    public override void Tell(IEnumerable<Finding> findings, int most = int.MaxValue) =>
        Change(() => told.AddRange(findings));

    public override void Fail(IReadOnlyList<Finding> errors, string after = "") =>
        Change(() =>
        {
            told.AddRange(errors);
            afterErrors = after;
        });

    public override ProgressBar Progress() => new(IsQuiet ? ProgressStyle.None : ProgressStyle.Json);

    public override int End(int code)
    {
        Change(() =>
        {
            if (!hasEnded)
            {
                hasEnded = true;
                Console.Write(Json.Line(json => Write(json, code)));
            }
        });
        return code;
    }

    private void Write(Utf8JsonWriter json, int code)
    {
        json.Add("command", command).Add("version", Product.Version).Add("exit_code", code);
        json.Objects("findings", told, finding => Write(json, finding));
        if (results.Count == 0)
        {
            json.WriteNull("result");
        }
        else
        {
            json.Object("result", () => results.ForEach(members => members(json)));
        }

        json.Add("text", text.ToString());
    }

    private void Write(Utf8JsonWriter json, Finding finding)
    {
        var message =
            finding.Severity is Severity.Error ? $"{finding.Message} {afterErrors}".TrimEnd() : finding.Message;
        json.Add("severity", finding.Severity.ToString().ToLowerInvariant())
            .Add("code", finding.Code)
            .Add("key", finding.Key);
        json.Add("file", finding.File).Add("line", finding.Line).Add("row", finding.Row).Add("column", finding.Column);
        json.Add("message", message)
            .Add("remedy", finding.Remedy)
            .Add("accept_as", finding.AcceptAs)
            .Add("warning", finding.IsWarning);
    }

    // An interrupt may end the command from another thread.
    private void Change(Action change)
    {
        lock (gate)
        {
            change();
        }
    }
}
