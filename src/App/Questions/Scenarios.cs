using System.Text.Json;
using GpuCea.App.Forms;

namespace GpuCea.App.Questions;

/// <summary>The user's own sweep, as it stands under [sweep].</summary>
internal static class Scenarios
{
    private const string BaseCase = "Base case";

    public static IEnumerable<(string Name, string Changes)> Named(AnalysisText text) =>
        from scenario in text.Value("sweep.scenario") is { ValueKind: JsonValueKind.Array } list
            ? list.EnumerateArray()
            : []
        where scenario.ValueKind is JsonValueKind.Object && scenario.TryGetProperty("name", out _)
        let changes = scenario
            .EnumerateObject()
            .Where(key => key.Name is not "name")
            .Select(key => $"{key.Name} = {(Typing.Shown(key.Value) is not "" and var value ? value : "none")}")
        select (scenario.GetProperty("name").ToString(), string.Join("; ", changes));

    /// <summary>The paths of the keys whose values are crossed.</summary>
    public static List<string> Grid(AnalysisText text) =>
        [.. text.Keys.Where(key => KeyPaths.IsWithin(key, "sweep") && !KeyPaths.IsWithin(key, "sweep.scenario"))];

    /// <summary>The first comes with the base case, to be compared with.</summary>
    public static AnalysisText Added(AnalysisText text, string name, IEnumerable<string> changes)
    {
        text = Named(text).Any() || Grid(text).Count > 0 ? text : text.WithScenario(BaseCase);
        return Named(text).Any(other => KeyPaths.Same(other.Name, name))
            ? throw new InputException(
                $"There is a scenario called {name} already. Choose another name, or remove that one under Sensitivity."
            )
            : text.WithScenario(name, changes);
    }

    /// <summary>What is usually varied. Any other key can be typed.</summary>
    public static IEnumerable<Choice> ToVary(View view)
    {
        var benefit = view.Text.Word("economics.effect")
            ?? view.Text.Word("utility.name")
            ?? view.Text.Word("utility.column")
            ?? "";
        const string Missing = "Missing data",
            Prices = "Prices",
            Time = "Time";
        return
        [
            .. view.Arms.Select(arm => new Choice(
                KeyPaths.Of(KeyPaths.Of("mnar.add", benefit), arm),
                $"{arm}: add to missing {benefit}"
            )
            {
                Group = Missing,
            }),
            .. view.Arms.Select(arm => new Choice(
                KeyPaths.Of("mnar.factor.costs", arm),
                $"{arm}: multiply missing costs by"
            )
            {
                Group = Missing,
            }),
            .. view
                .Text.Names("cost")
                .Select(item => new Choice(
                    KeyPaths.Of("cost", item) + ".price_factor",
                    $"Multiply the cost of {item} by"
                )
                {
                    Group = Prices,
                }),
            new("economics.horizon", "Horizon, months") { Group = Time },
            new("economics.discount_costs", "Discount costs (0.035 for 3.5%)") { Group = Time },
            new("economics.discount_qalys", "Discount QALYs (0.035 for 3.5%)") { Group = Time },
            new("model.variant", "The imputation model") { Group = "Model" },
        ];
    }

    /// <summary>A shift applies only under an assumption that has shifts.</summary>
    public static AnalysisText Varied(AnalysisText text, string key, string typed)
    {
        var needsKind =
            IsShift($"sweep.{key}")
            && text.Word("mnar.kind") is not ("shift" or "reference")
            && text.Value("sweep.mnar.kind") is null;
        var values = typed is ['[' or '{', ..] ? typed : Typing.TypedList(typed, ofNumbers: true);
        return (needsKind ? text.With("sweep.mnar.kind=[shift]") : text).With($"sweep.{key}={values}");
    }

    public static AnalysisText Unvaried(AnalysisText text, string path)
    {
        text = text.With($"{path}=");
        var hasIdleKind = IsShift(path) && text.Words("sweep.mnar.kind") is ["shift"] && !Grid(text).Exists(IsShift);
        return hasIdleKind ? text.With("sweep.mnar.kind=") : text;
    }

    private static bool IsShift(string path) =>
        KeyPaths.IsWithin(path, "sweep.mnar.add") || KeyPaths.IsWithin(path, "sweep.mnar.factor");
}
