using GpuCea.Models.Analyses;

namespace GpuCea.Input.Settings;

/// <summary>Reads [mnar]. Its arms are checked later, against the data.</summary>
internal static class MnarSection
{
    /// <summary>In the order of <see cref="ReferenceMethod"/>.</summary>
    public static readonly string[] Methods = ["jump", "increments", "copy"];

    private static readonly string[] Kinds = ["none", "pattern", "shift", "selection", "reference"];

    public static Mnar? Read(Section file, Analysis analysis)
    {
        var mnar = file.Table("mnar", KnownKeys.Mnar);
        var kind = mnar.Choice("kind", Kinds) is { } index ? Kinds[index] : null;
        foreach (var key in KnownKeys.Mnar)
        {
            // A scenario that changes the kind leaves the file's keys for the old one behind.
            if (
                key != "kind"
                && mnar[key] is { } value
                && !KindsOf(key).Contains(kind)
                && (mnar["kind"] is not { IsOverride: true } || Overridden(value))
            )
            {
                throw mnar.Error(
                    key,
                    $"belongs to kind = \"{KindsOf(key)[0]}\", and mnar.kind is {(kind is null ? "missing" : $"\"{kind}\"")}. Set the kind, or take the key out."
                );
            }
        }

        return kind switch
        {
            "pattern" => Pattern(mnar, analysis),
            "shift" => Shift(mnar, analysis),
            "reference" => Reference(mnar, analysis),
            "selection" when analysis.Model.FitOn is FitOn.Complete => throw mnar.Error(
                "kind",
                "cannot be \"selection\" with model.fit_on = \"complete\", since no complete case is missing. Set fit_on = \"all\"."
            ),
            "selection" => Keyed(mnar, "coefficient", analysis) is { Entries.Count: > 0 } coefficients
                ? new Selection(coefficients) { Correlation = Correlation(mnar) }
                : throw mnar.Error(
                    "coefficient",
                    $"is missing. Add a line such as coefficient.{analysis.Outcomes.First().Name}.all = -1."
                ),
            _ => null,
        };
    }

    private static string?[] KindsOf(string key) =>
        key switch
        {
            "items" or "upper" => ["pattern"],
            "factor" or "add" => ["shift", "reference"],
            "correlation" => ["shift", "selection", "reference"],
            "coefficient" => ["selection"],
            _ => ["reference"],
        };

    private static double Correlation(Section mnar) =>
        mnar.Number("correlation", rho => rho is >= -1 and <= 1, "a number from -1 to 1") ?? 0;

    private static Shift Shift(Section mnar, Analysis analysis) =>
        new(Keyed(mnar, "factor", analysis), Keyed(mnar, "add", analysis)) { Correlation = Correlation(mnar) };

    private static ReferenceBased Reference(Section mnar, Analysis analysis)
    {
        List<string> repeated = [.. analysis.Outcomes.Where(outcome => !outcome.Once).Select(outcome => outcome.Name)];
        if (repeated.Count == 0 || analysis.Model.FitOn is FitOn.Complete)
        {
            throw mnar.Error(
                "kind",
                repeated.Count == 0
                    ? "cannot be \"reference\" in a trial of totals, which has no visit to drop out after. Use kind = \"shift\"."
                    : "cannot be \"reference\" with model.fit_on = \"complete\", which learns nothing from drop-outs. Set fit_on = \"all\"."
            );
        }

        var method = mnar.Choice("method", Methods)
            ?? throw mnar.Error("method", $"is missing. Choose from: {string.Join(", ", Methods)}.");
        IEnumerable<string> Named(string name) =>
            repeated.Find(known => Spelling.Same(known, name)) is { } known ? [known]
            : Spelling.Same(name, ByOutcomeAndArm.EveryItem)
                ? analysis.Costs.Where(cost => !cost.Once).Select(cost => cost.Name)
            : throw mnar.Error(
                "outcomes",
                $"lists {name}, which is not a repeated outcome. {Spelling.Suggest(name, repeated)}"
            );
        var then = Shift(mnar, analysis);
        return new ReferenceBased(
            (ReferenceMethod)method,
            mnar.Text("reference"),
            [.. mnar.Names("outcomes").SelectMany(Named).Distinct()],
            then.Factor.Entries.Count + then.Add.Entries.Count > 0 ? then : null
        );
    }

    // A number, or a belief about it.
    private static (double Value, double Sd) Number(Setting value, string key, bool isFactor)
    {
        if (value is TableSetting table)
        {
            var belief = new Section(table, key + ".", ["mean", "sd"]);
            return (
                belief.Number("mean", mean => !isFactor || mean >= 0, isFactor ? "a number, 0 or more" : "a number")
                    ?? throw belief.Error("mean", "is missing. Add it beside sd."),
                belief.Number("sd", sd => sd >= 0, "a number, 0 or more")
                    ?? throw belief.Error("sd", "is missing. Add it, or write the number alone.")
            );
        }

        return value is NumberSetting { Value: var number } && double.IsFinite(number) && !(isFactor && number < 0)
            ? (number, 0)
            : throw value.Error(
                $"{key} must be a number{(isFactor ? ", 0 or more" : "")}, not {value}. An uncertain one is written {{ mean = 0.1, sd = 0.05 }}."
            );
    }

    private static bool Overridden(Setting value) =>
        value.IsOverride || (value is TableSetting table && table.Entries.Values.Any(Overridden));

    private static PatternMixture Pattern(Section mnar, Analysis analysis)
    {
        List<string> repeated = [.. analysis.Costs.Where(cost => !cost.Once).Select(cost => cost.Name)];
        var items = mnar.Names("items")
            .ConvertAll(item =>
                repeated.Find(name => Spelling.Same(name, item))
                ?? throw mnar.Error(
                    "items",
                    $"lists {item}, which is not a repeated cost item. {Spelling.Suggest(item, repeated)}"
                )
            );
        if (items.Count == 0)
        {
            throw mnar.Error(
                "items",
                $"is missing. List the cost items that are missing not at random, from: {Spelling.List(repeated)}."
            );
        }

        return mnar["upper"] is null
            ? throw mnar.Error(
                "upper",
                "is missing. Give the largest departure: a number (money for a Normal item, else on the log scale), or \"paper\"."
            )
            : new PatternMixture(items, mnar.PositiveOr("upper", "paper"));
    }

    private static ByOutcomeAndArm Keyed(Section mnar, string key, Analysis analysis)
    {
        var entries = new List<OutcomeArmValue>();
        if (mnar[key] is not (null or TableSetting))
        {
            throw mnar.Error(key, $"needs an outcome and an arm, such as {key}.costs.all = {mnar[key]}.");
        }

        foreach (
            var (path, value) in (mnar[key] as TableSetting)?.Leaves(table =>
                (table["mean"] ?? table["sd"]) is not (null or TableSetting)
            ) ?? []
        )
        {
            var (outcome, arm) = Split(path, value, $"mnar.{key}.{path}", analysis);
            var (number, sd) = Number(value, $"mnar.{key}.{path}", key == "factor");
            entries.RemoveAll(entry =>
                entry.Outcome == outcome && (Spelling.Same(entry.Arm, arm) || ArmName.Same(entry.Arm, arm))
            );
            entries.Add(new OutcomeArmValue(outcome, arm, number, sd));
        }

        return new ByOutcomeAndArm([
            .. entries
                .OrderBy(entry => entry.Outcome, StringComparer.Ordinal)
                .ThenBy(entry => entry.Arm, StringComparer.Ordinal),
        ]);
    }

    // Outcomes and arms may have dots in their names, so the outcome is the longest one that starts the path.
    private static (string Outcome, string Arm) Split(string path, Setting value, string key, Analysis analysis)
    {
        List<string> outcomes = [.. analysis.Outcomes.Select(outcome => outcome.Name), ByOutcomeAndArm.EveryItem];
        var outcome = outcomes
            .Where(name =>
                path.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                && (path.Length == name.Length || path[name.Length] == '.')
            )
            .MaxBy(name => name.Length)
            ?? throw value.Error(
                $"{key}: no outcome is called {path.Split('.')[0]}. {Spelling.Suggest(path.Split('.')[0], outcomes)}"
            );
        if (path.Length <= outcome.Length + 1)
        {
            throw value.Error($"{key} needs an arm after the outcome. For every arm, write {key.TrimEnd('.')}.all.");
        }

        if (
            outcome == ByOutcomeAndArm.EveryItem
            && analysis.Costs.Count > 1
            && analysis.Costs.Any(cost => cost.Name == outcome)
        )
        {
            throw value.Error(
                $"{key}: costs means every repeated item, and is also one item's name. Give that item another name."
            );
        }

        var arm = Spelling.Tidy(path[(outcome.Length + 1)..]);
        return (outcome, Spelling.Same(arm, ByOutcomeAndArm.EveryArm) ? ByOutcomeAndArm.EveryArm : arm);
    }
}
