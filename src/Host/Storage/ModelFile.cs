using System.Text.Json;
using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>
/// model.json: a graph as it was fitted, so that a run opens without the code that built it. It holds all that the
/// model decided, by name, and leaves to trial.json what the trial says: values, covariates and who was alive. It
/// holds person-level data.
/// </summary>
internal static class ModelFile
{
    public const string Name = "model.json";

    public static void Write(ModelGraph model, string path) => StoredJson.Write(path, json =>
        {
            json.WriteObject("account", model.Account, account =>
            {
                json.WriteString("structure", account.Structure);
                json.WriteString("predictors", account.Predictors);
                json.WriteString("priors", account.Priors);
            });
            json.WriteFindings("notes", model.Notes);
            json.WriteObjects("outcomes", model.Outcomes, outcome => Write(json, outcome));
            json.WriteObjects("arms", model.Arms, arm => new StoredArmWriter(json, arm).Write());
        });

    public static ModelGraph Read(string path, Trial trial, Analysis analysis)
    {
        var json = StoredJson.Read(path);
        var specs = trial.OutcomesOf(analysis).ToDictionary(spec => spec.Name);
        var outcomes = json.Items("outcomes", outcome => ReadOutcome(outcome, specs[outcome.Text("name")], trial));
        var arms = json.Items("arms", arm => new StoredArmReader(arm, trial, outcomes).Read());
        var account = json.GetProperty("account");
        return new ModelGraph(outcomes, arms, json.Items("notes", StoredFindings.Read))
        {
            Attendance = new Attendance(trial),
            Account = new ModelAccount(account.Text("structure"), account.Text("predictors"), account.Text("priors")),
        };
    }

    public static void WriteLaw(Utf8JsonWriter json, Law law)
    {
        json.WriteString("law", ModelNames.Of(law.Code));
        json.WriteIfAny("levels", (law as OrdinalLaw)?.Levels);
    }

    public static Law ReadLaw(JsonElement json) =>
        Law.Of(ModelNames.Law(json.Text("law")), (int)(json.NumberIfAny("levels") ?? 0));

    private static void Write(Utf8JsonWriter json, Outcome outcome)
    {
        json.WriteString("name", outcome.Name);
        json.WriteString("family", outcome.Family.Name);
        WriteLaw(json, outcome.Family.Law);
        json.WriteObject("hurdle", outcome.Family.Hurdle, hurdle =>
        {
            json.WriteReal("value", hurdle.Value);
            json.WriteString("prefix", hurdle.Prefix);
        });
        json.WriteObject("coding", outcome.Coding, coding => Write(json, coding));
        json.WriteObject("baseline_coding", outcome.BaselineCoding, coding => Write(json, coding));
        json.WriteReal("lowest", outcome.Lowest);
        json.WriteReal("highest", outcome.Highest);
        json.WriteReal("observed_sd", outcome.ObservedSd);
        json.WriteStrings("covariates", outcome.Covariates);
    }

    private static Outcome ReadOutcome(JsonElement json, OutcomeSpec spec, Trial trial)
    {
        var family = Family.Named(json.Text("family")) with
        {
            Law = ReadLaw(json),
            Hurdle = json.ObjectIfAny("hurdle", hurdle => new Hurdle(hurdle.Real("value"), hurdle.Text("prefix"))),
        };
        Coding Coding(JsonElement stored, bool atBaseline) =>
            ReadCoding(stored) with
            {
                Binning = stored.ObjectIfAny("bins", bins =>
                    ReadBins(bins, OutcomeCoder.Binned(spec, trial, atBaseline))
                ),
            };
        var coding = Coding(json.GetProperty("coding"), atBaseline: false);
        return new Outcome(spec, family, coding, trial.MonthsOf(spec), json.Real("lowest"), json.Real("highest"))
        {
            BaselineCoding = json.ObjectIfAny("baseline_coding", stored => Coding(stored, atBaseline: true)),
            ObservedSd = json.Real("observed_sd"),
            Covariates = json.Strings("covariates"),
        };
    }

    private static void Write(Utf8JsonWriter json, Coding coding)
    {
        json.WriteReal("shift", coding.Shift);
        json.WriteReal("scale", coding.Scale);
        json.WriteBoolean("is_count", coding.IsCount);
        json.WriteReal("smallest_value", coding.SmallestValue);
        json.WriteIfAny("margin", coding.Margin);
        json.WriteIfAny("range", coding.Range);
        json.WriteObject("log", coding.Log, log =>
        {
            json.WriteReal("floor", log.Floor);
            json.WriteReal("offset", log.Offset);
            json.WriteReal("ceiling", log.Ceiling);
        });
        json.WriteObject("bins", coding.Binning, bins =>
        {
            json.WriteIntegers("sizes", bins.Bins.Select(bin => bin.Length));
            json.WriteNumbers("scores", bins.Scores);
        });
    }

    private static Binning ReadBins(JsonElement json, double[][] byArm)
    {
        double[] sorted = [.. byArm.SelectMany(arm => arm).Order()];
        var sizes = json.Integers("sizes");
        return sizes.Sum() == sorted.Length
            ? new(sorted, sizes, json.Numbers("scores"))
            : throw new InvalidDataException();
    }

    private static Coding ReadCoding(JsonElement json) =>
        new(json.Real("shift"), json.Real("scale"))
        {
            IsCount = json.Flag("is_count"),
            SmallestValue = json.Real("smallest_value"),
            Margin = json.NumberIfAny("margin"),
            Range = json.NumberIfAny("range"),
            Log = json.ObjectIfAny("log", log => new LogForm(
                log.Real("floor"),
                log.Real("offset"),
                log.Real("ceiling")
            )),
        };
}
