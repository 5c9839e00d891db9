using System.CommandLine;
using System.Text.Json;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class SchemaCommand()
    : Subcommand(
        "schema",
        "Print the analysis file's keys as a JSON Schema, for editors.",
        "gpucea schema > gpucea.schema.json"
    )
{
    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var schema = TrialAnalysis.Schema;
        output.Show(output is JsonOutput ? "" : schema + "\n");
        output.Give(json =>
        {
            json.WritePropertyName("schema");
            JsonElement.Parse(schema).WriteTo(json);
        });
        return ExitCode.Done;
    }
}
