using GpuCea.Input.Expressions;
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
    public const string Only = "economics.only";

    public static HashSet<string> Of(Analysis analysis) =>
        new(All(analysis).Select(column => column.Name), StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> Of(OutcomeSpec outcome) =>
        outcome
            .Source.Questions.Concat((outcome as UtilitySpec)?.Dimensions ?? [])
            .SelectMany(question => question)
            .Concat(outcome.Source.GateColumns)
            .Concat(outcome.Source.Form);

    /// <summary>The columns that an analysis makes use of. To be listed among the factors is no use.</summary>
    public static HashSet<string> Used(Analysis analysis) =>
        Of(analysis with { Data = analysis.Data with { Factors = [] } });

    /// <summary>The columns that hold an outcome's own values.</summary>
    public static IEnumerable<string> OfValues(OutcomeSpec outcome) =>
        Of(outcome).Except(outcome.Source.GateColumns).Except(outcome.Source.Form);

    /// <summary>Those that say who died, and when.</summary>
    public static IEnumerable<string> OfDeaths(DataSpec data) => [.. data.Died, .. RowFilter.ColumnsOf(data.DiedIf)];

    /// <summary>The trial's columns of the dates at which an item's log stops.</summary>
    public static IEnumerable<string> Until(CostSpec item) =>
        item.Source.Log?.Until.Where(given => !Dates.IsDate(given)) ?? [];

    /// <summary>Some columns, and all that any of them is derived from.</summary>
    public static HashSet<string> WithSources(DataSpec data, IEnumerable<string> names)
    {
        var all = new HashSet<string>(names, StringComparer.OrdinalIgnoreCase);
        foreach (var derived in data.Derived.Reverse().Where(derived => all.Contains(derived.Name)))
        {
            all.UnionWith(Grammar.Parse(derived.Expression).Columns);
        }

        return all;
    }

    /// <summary>The derived columns that the cells or the covariates need, whatever the question.</summary>
    public static List<DerivedColumn> DerivedForModel(Analysis analysis)
    {
        if (analysis.Data.Derived.Count == 0)
        {
            return [];
        }

        var own = Direct(analysis with { Economics = new(), Data = analysis.Data with { Factors = [] } });
        var needed = WithSources(analysis.Data, own.Select(column => column.Name));
        return [.. analysis.Data.Derived.Where(derived => needed.Contains(derived.Name))];
    }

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
            .. Under(Only, [analysis.Economics.Only]),
        ];
        return named
            .Where(trait => !analysis.Outcomes.Any(outcome => outcome.Name == trait.Name))
            .DistinctBy(trait => Spelling.Fold(trait.Name));
    }

    /// <summary>A table's values, under the analysis's codes for missing: those of [data], and each outcome's own.</summary>
    public static Values ValuesOf(Analysis analysis, Table table)
    {
        var data = analysis.Data;
        var values = new Values(table, data.Missing, data.Decimal, data.MissingIn);
        void Declare(IReadOnlyList<string> codes, IEnumerable<string> names)
        {
            foreach (var code in codes)
            {
                names.SelectMany(table.Called).ToList().ForEach(column => values.Declare(column, code));
            }
        }

        foreach (var outcome in analysis.Outcomes)
        {
            Declare(outcome.Source.Missing, Of(outcome));
            Declare(data.DeadCodes, OfValues(outcome).Concat(outcome.Source.GateColumns).Where(_ => !outcome.Once));
            foreach (var part in outcome.Source.Parts.Select(part => part.Source))
            {
                Declare(part.Missing, part.Questions.SelectMany(question => question).Concat(part.Gate));
            }
        }

        return values;
    }

    /// <summary>Reports each that the table lacks, or has twice, and returns their names.</summary>
    public static HashSet<string> Lacking(Analysis analysis, Table table, Errors errors)
    {
        bool HasHeader(string name) => table.Headers.Any(header => Spelling.Same(header, name));

        // A code may be for a log's column.
        var hasLogs = analysis.Costs.Any(cost => cost.Source.Log is not null);
        var coded = Under("data.missing_in", analysis.Data.MissingIn.Keys.Where(name => !hasLogs && !HasHeader(name)));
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

    private static IEnumerable<NamedColumn> All(Analysis analysis) =>
        Direct(analysis)
            .Concat(
                analysis.Data.Derived.SelectMany(derived =>
                    Under($"data.derive.{derived.Name}", [derived.Name, .. Grammar.Parse(derived.Expression).Columns])
                )
            );

    private static IEnumerable<NamedColumn> Direct(Analysis analysis)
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
            .. Under("data.died_if", RowFilter.ColumnsOf(data.DiedIf)),
            .. Under("data.completed", data.Completed),
            .. Under("data.start", [data.Start]),
            .. analysis.Costs.SelectMany(cost => Under($"{cost.Section}.log.until", Until(cost))),
            .. Under("data.cluster", [data.Cluster]),
            .. Under("data.factors", data.Factors),
            .. Traits(analysis),
        ];
    }

    private static IEnumerable<NamedColumn> Under(string key, IEnumerable<string?> names, string? where = null) =>
        names.OfType<string>().Select(name => new NamedColumn(name, key, where ?? key));
}
