using System.Text.Json;
using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>
/// The cleaned trial as a run keeps it, so that the run needs nothing outside its folder. It holds person-level data.
/// </summary>
internal static class TrialFile
{
    public const string Name = "trial.json";

    public static void Write(Trial trial, string path) => StoredJson.Write(path, json =>
        {
            json.WriteString("source", trial.Source);
            json.WriteStrings("arms", trial.Arms);
            json.WriteNumbers("months", [.. trial.Months]);
            json.WriteStrings("ids", trial.Ids);
            json.WriteIntegers("arm_of", trial.ArmOf);
            json.WriteObjects("covariates", trial.Covariates.Keys, name =>
                WriteColumns(json, name, trial.Covariates[name])
            );
            json.WriteObjects("outcomes", trial.Outcomes.Keys, name => WriteVisits(json, name, trial.Outcomes[name]));
            json.WriteNumbers("died", trial.Died ?? []);
            json.WriteObjects("early_forms", trial.EarlyForms, form =>
            {
                json.WriteNumber("visit", form.Key.Visit);
                json.WriteNumber("person", form.Key.Person);
                json.WriteNumber("month", form.Value);
            });
            json.WriteStrings("logs", trial.Logs);
            WriteFactor(json, "clusters", trial.Clusters);
            json.WriteObjects("traits", trial.Traits, trait => WriteTrait(json, trait));
            json.WriteObjects("one_off_columns", trial.OneOffColumns, column => WriteTrait(json, column));
            json.WriteObjects("dimensions", trial.Dimensions, dimension =>
            {
                json.WriteNumber("levels", dimension.Levels);
                WriteVisits(json, dimension.Name, dimension.Answers);
            });
            json.WriteObjects("value_sets", trial.OwnValueSets, own => StoredValueSet.Write(json, own.Key, own.Value));
        });

    public static Trial Read(string path)
    {
        var json = StoredJson.Read(path);
        var trial = new Trial(
            json.Text("source"),
            json.Strings("arms"),
            json.Numbers("months"),
            json.Strings("ids"),
            json.Integers("arm_of"),
            json.GetProperty("covariates")
                .EnumerateArray()
                .ToDictionary(
                    covariate => covariate.Text("name"),
                    IReadOnlyList<CovariateColumn> (covariate) => ReadColumns(covariate)
                ),
            json.GetProperty("outcomes").EnumerateArray().ToDictionary(outcome => outcome.Text("name"), ReadVisits)
        );

        // Format 1 ends here.
        return !json.TryGetProperty("died", out _)
            ? trial
            : trial with
            {
                Died = json.Numbers("died") is { Length: > 0 } died ? died : null,
                EarlyForms = json.TryGetProperty("early_forms", out _)
                    ? json.Items("early_forms", ReadEarlyForm).ToDictionary()
                    : [],
                Logs = json.TryGetProperty("logs", out _) ? json.Strings("logs") : [],
                Clusters = ReadFactor(json, "clusters"),
                Traits = json.Items("traits", ReadTrait),
                OneOffColumns = json.TryGetProperty("one_off_columns", out _)
                    ? json.Items("one_off_columns", ReadTrait)
                    : [],
                Dimensions = json.Items("dimensions", dimension => new Dimension(
                    dimension.Text("name"),
                    dimension.Integer("levels"),
                    ReadVisits(dimension)
                )),
                OwnValueSets = json.Items("value_sets", StoredValueSet.Read).ToDictionary(),
            };
    }

    private static ((double Visit, int Person), double Month) ReadEarlyForm(JsonElement json) =>
        ((json.GetProperty("visit").GetDouble(), json.Integer("person")), json.GetProperty("month").GetDouble());

    private static void WriteVisits(Utf8JsonWriter json, string name, double[][] visits)
    {
        json.WriteString("name", name);
        json.WriteArray("visits", visits, json.WriteNumbers);
        json.FlushIfLarge();
    }

    private static double[][] ReadVisits(JsonElement json) => json.Items("visits", StoredJson.Numbers);

    private static void WriteColumns(Utf8JsonWriter json, string name, IEnumerable<CovariateColumn> columns)
    {
        json.WriteString("name", name);
        json.WriteObjects("columns", columns, column =>
        {
            json.WriteString("term", column.Term);
            json.WriteNumbers("values", column.Values);
            json.FlushIfLarge();
        });
    }

    private static CovariateColumn[] ReadColumns(JsonElement json) =>
        json.Items("columns", column => new CovariateColumn(column.Text("term"), column.Numbers("values")));

    private static void WriteTrait(Utf8JsonWriter json, Trait trait)
    {
        WriteColumns(json, trait.Name, trait.Terms);
        WriteFactor(json, "categories", trait.Categories);
        json.WriteIntegers("blank", trait.Blank);
    }

    private static Trait ReadTrait(JsonElement json) =>
        new(json.Text("name"), ReadColumns(json), ReadFactor(json, "categories"), json.Integers("blank"));

    private static void WriteFactor(Utf8JsonWriter json, string name, Factor? factor) =>
        json.WriteObject(name, factor, own =>
        {
            json.WriteStrings("levels", own.Levels);
            json.WriteIntegers("level_of", own.LevelOf);
        });

    private static Factor? ReadFactor(JsonElement json, string name) =>
        json.ObjectIfAny(name, factor => new Factor(factor.Strings("levels"), factor.Integers("level_of")));
}
