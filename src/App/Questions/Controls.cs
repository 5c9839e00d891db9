using GpuCea.App.Forms;

namespace GpuCea.App.Questions;

/// <summary>One thing that can be moved.</summary>
/// <param name="Id">What a <see cref="Move"/> knows it by.</param>
/// <param name="Label">With its unit.</param>
/// <param name="Usual">What it shows for the base case.</param>
/// <param name="Changes">What a typed value means.</param>
public sealed record Control(string Id, string Label, string Usual, Func<string, IReadOnlyList<string>> Changes)
{
    /// <summary>Where there are any, it is a list to pick from.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    /// <summary>Where there is one, it has a slider too.</summary>
    public (decimal Least, decimal Most, decimal Step)? Range { get; init; }
}

/// <summary>The questions that a saved fit can be asked, in the user's words.</summary>
internal sealed class Controls(SavedFit fit)
{
    public const string Exclusion = "exclude";

    private readonly AnalysisText analysis = fit.Analysis;

    public IReadOnlyList<string> Items => analysis.Names("cost");

    public List<string> Excluded => analysis.Words("economics.exclude");

    private string Currency => analysis.Word("economics.currency") ?? "";

    private string? Effect => analysis.Word("economics.effect");

    private IEnumerable<string> Arms => fit.Estimates.Select(estimate => estimate.Arm).Distinct();

    public string Label(string name) => analysis.Word(KeyPaths.Of("labels.columns", name)) ?? name;

    public Control Threshold()
    {
        var usual = fit.Decisions.Select(decision => decision.Threshold).ToList();
        var step = (decimal)Math.Pow(10, Math.Floor(Math.Log10(Math.Clamp(usual.Max(), 1e-6, 1e12))) - 1);
        var unit = Effect is null ? "QALY" : analysis.Word("economics.unit") ?? "unit";
        return new("threshold", $"Threshold, {Currency} per {unit}", Typing.Number(usual[0]), typed =>
            [$"economics.thresholds=[{Typing.Threshold(typed)}]"]
        )
        {
            Range = (0, step * Math.Ceiling(3 * (decimal)Math.Min(usual.Max(), 1e12) / step), step),
        };
    }

    /// <summary>The horizon, the discount rates and the value set, where the trial has any.</summary>
    public IEnumerable<Control> Counting()
    {
        if (fit.Months.Count > 1)
        {
            var whole = fit.Months[^1] - fit.Months[0];
            yield return new(
                "horizon",
                "Horizon, months",
                analysis.Word("economics.horizon") ?? Typing.Number(whole),
                typed => [$"economics.horizon={Typing.Read(typed)}"]
            );
            yield return Rate("economics.discount_costs", "Discount costs, %");
            yield return Rate("economics.discount_qalys", Effect is null ? "Discount QALYs, %" : "Discount effect, %");
        }

        if (analysis.Word("utility.value_set") is { } own)
        {
            var sets = ValueSetInfo.BuiltIn();
            var instrument = sets.FirstOrDefault(set => set.Name == own)?.Instrument;
            yield return new("value_set", "Value set", own, typed => [$"utility.value_set={AnalysisText.Quote(typed)}"])
            {
                Choices =
                [
                    .. Choice.OfValueSets(sets.Where(set => instrument is null || set.Instrument == instrument)),
                ],
            };
        }
    }

    public IEnumerable<Choice> Subgroups() =>
        from column in fit.Categories
        where column.Value.Count is >= 2 and <= 8
        from level in column.Value
        let label = analysis.Word(KeyPaths.Of(KeyPaths.Of("labels.levels", column.Key), level)) ?? level
        select new Choice($"{column.Key}\n{level}", $"{Label(column.Key)}: {label}");

    public IEnumerable<Control> Prices() =>
        from item in Items
        let hasPrice = analysis.Value(KeyPaths.Of("cost", item) + ".unit_cost") is not null
        let key = KeyPaths.Of("cost", item) + (hasPrice ? ".unit_cost" : ".price_factor")
        let usual = analysis.Value(key)?.GetDouble() ?? 1
        select new Control(
            key,
            hasPrice ? $"{Label(item)}, {Currency} each" : $"{Label(item)}, times",
            Typing.Number(Math.Round(usual, 4)),
            typed => [$"{key}={Typing.ReaderOf(key)(typed)}"]
        );

    /// <summary>In each arm, what is added to the missing benefits, and what the missing costs are multiplied by.</summary>
    public IEnumerable<Control> Shifts()
    {
        var benefit = Effect ?? analysis.Word("utility.name") ?? analysis.Word("utility.column")!;
        string[] kind = analysis.Word("mnar.kind") is "shift" or "reference" ? [] : ["mnar.kind=shift"];

        // The word costs stands for the repeated items, but for any that has a number of its own.
        bool IsNamed(string item) => IsOnce(item) || analysis.Value(KeyPaths.Of("mnar.factor", item)) is not null;
        List<string> costs = [.. Items.All(IsNamed) ? [] : (string[])["costs"], .. Items.Where(IsNamed)];
        Control Shift(string how, List<string> outcomes, string arm, string label, string none)
        {
            string KeyOf(string outcome, string whose) => KeyPaths.Of(KeyPaths.Of($"mnar.{how}", outcome), whose);
            string? Given(string outcome) =>
                (analysis.Value(KeyOf(outcome, arm)) ?? analysis.Value(KeyOf(outcome, "all"))) is { } number
                    ? Typing.Shown(number)
                    : null;
            string UsualOf(string outcome) =>
                Given(outcome) ?? (Items.Contains(outcome) && !IsOnce(outcome) ? Given("costs") : null) ?? none;
            var usual = outcomes.Select(UsualOf).Distinct().ToList() is [var only] ? only : "various";
            var name = analysis.Word(KeyPaths.Of("labels.arms", arm)) ?? arm;
            return new($"{how}\n{arm}", $"{name}: {label}", usual, typed =>
                [.. kind, .. outcomes.Select(outcome => $"{KeyOf(outcome, arm)}={Typing.Read(typed)}")]
            );
        }

        return
        [
            .. Arms.Select(arm =>
                Shift(
                    "add",
                    [benefit],
                    arm,
                    $"add to missing {(Effect is null ? "utilities" : Label(Effect))}",
                    "0"
                ) with
                {
                    Range = Effect is null ? (-0.3m, 0.3m, 0.01m) : null,
                }
            ),
            .. Arms.Select(arm => Shift("factor", costs, arm, "multiply missing costs by", "1")),
        ];
    }

    private bool IsOnce(string item) => analysis.Word(KeyPaths.Of("cost", item) + ".once") is "true";

    private Control Rate(string key, string label) =>
        new(key, label, Typing.Percentage(analysis.Word(key) ?? "0"), typed => [$"{key}={Typing.Fraction(typed)}"]);
}
