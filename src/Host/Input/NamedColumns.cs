using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>A column that an analysis names.</summary>
/// <param name="Name">As the analysis spells it.</param>
/// <param name="Key">The key that names it, by its dotted path.</param>
/// <param name="Where">The same in a message's words.</param>
internal sealed record NamedColumn(string Name, string Key, string Where);

/// <summary>The columns that an analysis names.</summary>
internal static class NamedColumns
{
    public static HashSet<string> Of(Analysis analysis) =>
        new(All(analysis).Select(column => column.Name), StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> Of(OutcomeSpec outcome) =>
        outcome
            .Source.Questions.Concat((outcome as UtilitySpec)?.Dimensions ?? [])
            .SelectMany(question => question)
            .Concat(outcome.Source.GateColumns);

    /// <summary>Those that have one value a person, each once.</summary>
    public static IEnumerable<NamedColumn> Traits(Analysis analysis)
    {
        var ofValueSet = analysis.Utility is { ValueSetPath: not null } utility
            ? UtilityAnswers.SetOf(utility, []).Covariates
            : [];
        IEnumerable<NamedColumn> named =
        [
            .. analysis.Outcomes.SelectMany(outcome =>
                Under($"{outcome.Section}.covariates", outcome.Covariates, $"the covariates list of {outcome.Name}")
            ),
            .. Under("economics.adjust_for", analysis.Economics.AdjustFor),
            .. Under("economics.subgroups", analysis.Economics.Subgroups),
            .. Under("utility.value_set", ofValueSet, "the value set"),
        ];
        return named
            .Where(trait => !analysis.Outcomes.Any(outcome => outcome.Name == trait.Name))
            .DistinctBy(trait => Spelling.Fold(trait.Name));
    }

    /// <summary>Reports each that the table lacks, or has twice, and returns their names.</summary>
    public static HashSet<string> Lacking(Analysis analysis, Table table, Errors errors)
    {
        bool HasHeader(string name) => table.Headers.Any(header => Spelling.Same(header, name));
        var coded = Under("data.missing_in", analysis.Data.MissingIn.Keys.Where(name => !HasHeader(name)));
        var lacking = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var column in All(analysis).Concat(coded).Where(column => !lacking.Contains(column.Name)))
        {
            try
            {
                table.Find(column.Name, column.Where);
            }
            catch (InputException error)
            {
                lacking.Add(column.Name);
                errors.Add(new InputException(error.Findings[0].About(column.Key)));
            }
        }

        return lacking;
    }

    private static IEnumerable<NamedColumn> All(Analysis analysis)
    {
        var data = analysis.Data;
        return
        [
            .. Under("data.id", data.IdColumns),
            .. Under("data.time", [data.Time]),
            .. Under("data.arm", [data.Arm]),
            .. analysis.Outcomes.SelectMany(outcome =>
                Under(outcome.Section, Of(outcome), Questionnaire.KeyOf(outcome))
            ),
            .. Under("data.died", data.Died),
            .. Under("data.completed", data.Completed),
            .. Under("data.start", [data.Start]),
            .. Under("data.cluster", [data.Cluster]),
            .. Under("data.factors", data.Factors),
            .. Traits(analysis),
        ];
    }

    private static IEnumerable<NamedColumn> Under(string key, IEnumerable<string?> names, string? where = null) =>
        names.OfType<string>().Select(name => new NamedColumn(name, key, where ?? key));
}
