using System.Globalization;
using GpuCea.Input.Files;
using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Expressions;

/// <summary>Derives columns for a trial that has been fitted, from those with one value a person that it kept.</summary>
internal static class LaterColumns
{
    private const string Kept = "trial.json";

    // No expression can name it.
    private const string Person = "[]";

    /// <summary>The derived columns that are new or mean something else, each after those that it uses.</summary>
    public static List<DerivedColumn> Changed(DataSpec fitted, DataSpec asked)
    {
        var changed = asked.Derived.Except(fitted.Derived).Select(column => column.Name).ToList();
        changed.AddRange(
            fitted.Derived.Select(column => column.Name).Except(asked.Derived.Select(column => column.Name))
        );
        return [.. asked.Derived.Where(column => NamedColumns.WithSources(asked, [column.Name]).Overlaps(changed))];
    }

    /// <param name="trial">The trial as it was fitted.</param>
    /// <param name="fitted">The analysis that it was read by.</param>
    /// <param name="asked">Another, with the same model.</param>
    /// <param name="findings">Takes any doubts.</param>
    public static Trial Into(Trial trial, Analysis fitted, Analysis asked, List<Finding> findings)
    {
        if (fitted.Data.Derived.SequenceEqual(asked.Data.Derived))
        {
            return trial;
        }

        var changed = Changed(fitted.Data, asked.Data);
        var outdated = fitted
            .Data.Derived.Except(asked.Data.Derived.Except(changed))
            .Select(column => column.Name)
            .ToList();
        trial = trial with
        {
            Traits = [.. trial.Traits.Where(trait => !outdated.Exists(name => Spelling.Same(name, trait.Name)))],
        };
        var kept = TableOf(trial, fitted.Data.Arm);
        RefuseUnkept(kept, changed, fitted);

        var data = new DataSpec(Kept, Person, fitted.Data.Arm, "") { Months = [0], Derived = changed };
        var account = new RowAccount();
        var table = Derivation.Apply(new Values(kept, [], '.'), new Analysis(data, null, []), account);
        findings.AddRange(account.Findings);

        var values = new Values(table, [], '.');
        var reader = new Traits(
            values,
            new Roster(values, data),
            data with
            {
                Factors = [.. asked.Data.Factors.Where(table.Has)],
            }
        );
        return trial with
        {
            Traits = [.. trial.Traits, .. reader.Readable(changed.SelectMany(column => table.Called(column.Name)))],
        };
    }

    private static Table TableOf(Trial trial, string arm)
    {
        Column Of(string name, Func<int, Entry> cell) => Column.Of(name, trial.Ids.Count, cell, from: null);
        Column OfTrait(Trait trait)
        {
            var (blank, isNumber) = (trait.Blank.ToHashSet(), trait.Terms is [var only] && only.Term == trait.Name);
            return Of(trait.Name, person => blank.Contains(person) ? Entry.Blank
                : isNumber ? new(null, trait.Terms[0].Values[person])
                : new(trait.Categories!.Levels[trait.Categories.LevelOf[person]]));
        }

        // People are read in the order of their ids, and these keep the trial's.
        Column[] all =
        [
            Of(Person, person => new(person.ToString("D9", CultureInfo.InvariantCulture))),
            Of(arm, person => new(trial.Arms[trial.ArmOf[person]])),
            .. trial.Traits.Concat(trial.OneOffColumns).Select(OfTrait),
        ];
        List<Column> columns = [.. all.DistinctBy(column => Spelling.Fold(column.Name))];
        return new(Kept, columns.ConvertAll(column => column.Name), columns, [.. Enumerable.Range(1, trial.Ids.Count)]);
    }

    private static void RefuseUnkept(Table kept, List<DerivedColumn> changed, Analysis fitted)
    {
        foreach (var column in changed)
        {
            var key = $"data.derive.{column.Name}";
            bool IsAtHand(string name) => kept.Has(name) || changed.Exists(other => Spelling.Same(other.Name, name));
            if (Grammar.Parse(column.Expression).Columns.FirstOrDefault(name => !IsAtHand(name)) is { } lacking)
            {
                var fault =
                    $"{key} uses {lacking}, which this run did not keep as a column with one value a person. "
                    + $"It has {Spelling.List([.. kept.Headers.Skip(1)])}. Any other needs a new fit.";
                throw new InputException(Codes.NeedsNewFit.Says(fault).About(key));
            }

            if (
                NamedColumns
                    .Of(fitted with { Data = fitted.Data with { Derived = [] }, Economics = new() })
                    .Contains(column.Name)
            )
            {
                var fault = $"{key} has the name of a column that the data already have. Give it another.";
                throw new InputException(Codes.BadKey.Says(fault).About(key));
            }
        }
    }
}
