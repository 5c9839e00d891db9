using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Rules;

/// <summary>
/// Reads [economics], and holds it to the outcomes. Its columns and its horizon are checked later, against the data.
/// </summary>
internal static class EconomicsRules
{
    /// <param name="section">The section.</param>
    /// <param name="outcomes">Null where errors leave it unknown what the outcomes are.</param>
    public static EconomicsSpec Read(Section section, Analysis? outcomes)
    {
        var question = EconomicsKeys.All.Read(section);
        foreach (var key in (string[])["years", "trial_fixed_cost", "trial_cost_per_person"])
        {
            if (section.Has(key) && !section.Has("population") && section.IsSound("population"))
            {
                section.Refuse(
                    key,
                    "values research for a population. Add population, the people a year whom the decision affects."
                );
            }
        }

        if (question is { Only: not null, Estimand: Estimand.Model })
        {
            section.Refuse(
                "only",
                "cannot stand beside estimand = \"model\", whose means are the whole arm's. Choose another estimand."
            );
        }

        if (outcomes is null)
        {
            return question;
        }

        if (question.Horizon is not null && outcomes.Outcomes.All(outcome => outcome.Once))
        {
            section.Refuse("horizon", "cannot cut totals, which have no visits. Take it out.");
        }

        CheckColumns(section, "adjust_for", question.AdjustFor, outcomes);
        CheckColumns(section, "subgroups", question.Subgroups, outcomes);
        if (question.Only is { } only && outcomes.Outcomes.Any(outcome => IsOf(outcome, only)))
        {
            section.Refuse(
                "only",
                $"is {only}, which is an outcome. Name a column that is derived from it: "
                    + $"under [data.derive], chosen = \"{only} > 0\"."
            );
        }

        var effect = section.Read("effect", null, () => Effect(section, question.Effect, outcomes));
        return question with
        {
            Effect = effect,
            LowerIsBetter = question.LowerIsBetter && effect is not null,
            Unit = effect is null ? null : question.Unit,
            Exclude = section.Read("exclude", [], () => Excluded(section, question.Exclude, outcomes)),
        };
    }

    private static string? Effect(Section section, string? name, Analysis outcomes)
    {
        List<string> measures = [.. outcomes.Measures.Select(measure => measure.Name)];
        if (name is not null)
        {
            string Advice() => measures.Count > 0 ? Spelling.Suggest(name, measures) : "Add a [[measure]] for it.";
            return measures.Find(measure => Spelling.Same(measure, name))
                ?? throw section.Error("effect", $"is {name}, which no [[measure]] is called. {Advice()}");
        }

        if (outcomes.Utility is null)
        {
            throw section.Error(
                "effect",
                $"is missing, and there is no [utility] to give QALYs. Add effect = {TomlText.Quoted(measures[0])}."
            );
        }

        // These two are left behind by --set economics.effect=, which goes back to QALYs.
        foreach (var key in (string[])["better", "unit"])
        {
            if (section[key] is { } value && (value.IsOverride || measures.Count == 0))
            {
                section.Refuse(
                    key,
                    "describes economics.effect, and there is none. Name a measure as the effect, or take this out."
                );
            }
        }

        return null;
    }

    private static bool IsOf(OutcomeSpec outcome, string name) =>
        outcome
            .Source.Questions.SelectMany(question => question)
            .Append(outcome.Name)
            .Contains(name, StringComparer.OrdinalIgnoreCase);

    private static void CheckColumns(Section section, string key, IReadOnlyList<string> names, Analysis outcomes)
    {
        foreach (var name in names)
        {
            if (outcomes.Outcomes.Any(outcome => IsOf(outcome, name)))
            {
                section.Refuse(
                    key,
                    $"lists {name}, which is an outcome. Take it out: each increment is already adjusted for its own "
                        + "baseline value. To use a baseline value further, copy it to a column of its own."
                );
            }
            else if (
                NamedColumns
                    .WithSources(outcomes.Data, [name])
                    .Overlaps([outcomes.Data.Arm, .. NamedColumns.OfDeaths(outcomes.Data)])
            )
            {
                section.Refuse(key, $"lists {name}, which is not known before randomisation. Take it out.");
            }
        }
    }

    private static List<string> Excluded(Section section, IReadOnlyList<string> names, Analysis outcomes)
    {
        if (names.Count == 0)
        {
            return [];
        }

        List<string> items = [.. outcomes.Costs.Select(cost => cost.Name)];
        var excluded = Errors.Each(names, name =>
            items.Find(item => Spelling.Same(item, name))
            ?? throw section.Error(
                "exclude",
                $"lists {name}, which is not a cost item. {Spelling.Suggest(name, items)}"
            )
        );
        return excluded.Count == items.Count
            ? throw section.Error("exclude", "lists every cost item. Keep at least one.")
            : excluded;
    }
}
