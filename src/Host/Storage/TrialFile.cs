using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>The cleaned trial as a run keeps it, so that the run needs nothing outside its folder. It holds person-level data.</summary>
internal static class TrialFile
{
    public const string Name = "trial.json";

    public static void Write(Trial trial, string path) => StoredJson.Write(path, json =>
    {
        json.WriteString("source", trial.Source);
        json.WriteStrings("arms", trial.Arms);
        json.WriteNumbers("months", [.. trial.Months]);
        json.WriteStrings("ids", trial.Ids);
        json.WriteArray("arm_of", trial.ArmOf, json.WriteNumberValue);
        json.WriteObjects("covariates", trial.Covariates.Keys, name =>
        {
            json.WriteString("name", name);
            json.WriteObjects("columns", trial.Covariates[name], column =>
            {
                json.WriteString("term", column.Term);
                json.WriteNumbers("values", column.Values);
            });
        });
        json.WriteObjects("outcomes", trial.Outcomes.Keys, name =>
        {
            json.WriteString("name", name);
            json.WriteArray("visits", trial.Outcomes[name], json.WriteNumbers);
            json.FlushIfLarge();
        });
    });

    public static Trial Read(string path)
    {
        var json = StoredJson.Read(path);
        return new Trial(
            json.Text("source"), json.Strings("arms"), json.Numbers("months"), json.Strings("ids"), json.Items("arm_of", arm => arm.GetInt32()),
            json.GetProperty("covariates").EnumerateArray().ToDictionary(
                covariate => covariate.Text("name"),
                IReadOnlyList<CovariateColumn> (covariate) => covariate.Items("columns", column => new CovariateColumn(column.Text("term"), column.Numbers("values")))),
            json.GetProperty("outcomes").EnumerateArray().ToDictionary(outcome => outcome.Text("name"), outcome => outcome.Items("visits", StoredJson.Numbers)));
    }
}
