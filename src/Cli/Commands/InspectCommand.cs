using System.CommandLine;
using System.Text.Json;
using GpuCea.Cli.Options;
using GpuCea.Cli.Printing;

namespace GpuCea.Cli.Commands;

internal sealed class InspectCommand : Subcommand
{
    private const string UsualFolder = "inspection";

    private readonly AnalysisOptions analysis;
    private readonly Option<bool> model = new("--model")
    {
        Description = "Print the model's terms and priors instead.",
    };
    private readonly Option<string> person = Typed.Text("--person", "ID", "Print one person's sums instead.");
    private readonly Option<bool> strict = Typed.Strict();
    private readonly Option<string> folder = Typed.Text(
        "--out",
        "DIR",
        $"The folder for the page and its tables (default {UsualFolder})."
    );

    public InspectCommand()
        : base(
            "inspect",
            "Show what will be counted and what is missing, with no fit.",
            "gpucea inspect analysis.toml --out inspection",
            "gpucea inspect analysis.toml --person 17"
        )
    {
        analysis = new(this);
        Add(folder, person, model, strict);
    }

    protected override int Run(ParseResult arguments, Output output, CancellationToken cancellation)
    {
        var path = Typed.Folder(arguments.GetValue(folder) ?? UsualFolder);
        if (arguments.GetValue(person) is not null && arguments.GetValue(model))
        {
            throw new InputException("--person and --model each take the place of the usual text. Give one at a time.");
        }

        var inspection = Load(arguments, path).Inspect(path, arguments.GetValue(strict), cancellation);
        var sums = arguments.GetValue(person) is { } id ? inspection.Person(id) : null;
        output.Lead(inspection.Findings);
        output.Show(sums?.Text ?? (arguments.GetValue(model) ? inspection.ModelText : inspection.Text));
        output.Say($"The pattern plot and every odds ratio: {inspection.Page}");
        output.Give(json => Write(json, inspection, arguments.GetValue(model)));
        if (sums is not null)
        {
            output.Give(json => json.Object("person", () => Write(json, sums)));
        }

        output.Tell(inspection.Findings);
        return ExitCode.Done;
    }

    private static void Write(Utf8JsonWriter json, InspectionResult inspection, bool withModel)
    {
        json.Add("page", inspection.Page)
            .Objects("visits", inspection.Visits, visit =>
            {
                json.Add("arm", visit.Arm).Add("month", visit.Month).Add("people", visit.People);
                json.Add("complete", visit.Complete)
                    .Add("some_missing", visit.SomeMissing)
                    .Add("all_missing", visit.AllMissing);
            });
        if (withModel)
        {
            json.Objects("terms", inspection.Terms, row =>
            {
                json.Add("arm", row.Arm).Add("outcome", row.Outcome).Add("months", row.Months).Add("part", row.Part);
                json.Add("law", row.Law).Add("term", row.Term).Add("made_from", row.MadeFrom).Add("prior", row.Prior);
            });
        }
    }

    private static void Write(Utf8JsonWriter json, PersonSums sums)
    {
        json.Add("id", sums.Id)
            .Add("arm", sums.Arm)
            .Add("died", sums.Died)
            .Add("cost", sums.Cost)
            .Add("benefit", sums.Benefit);
        json.Objects("rows", sums.Rows, row =>
        {
            json.Add("outcome", row.Outcome).Add("month", row.Month).Add("status", row.Status).Add("value", row.Value);
            json.Add("unit_cost", row.UnitCost).Add("scale", row.Scale).Add("discount", row.Discount);
            json.Add("amount", row.Amount).Add("source", row.Source);
        });
    }

    private TrialAnalysis Load(ParseResult arguments, string path)
    {
        try
        {
            return analysis.Load(arguments);
        }
        catch (InputException errors)
        {
            InspectionResult.WriteErrors(path, errors);
            throw;
        }
    }
}
