using GpuCea.Input.Tables;
using GpuCea.Models.ValueSets;

namespace GpuCea.Input.ValueSets;

/// <summary>
/// Reads a user's value set: state and value, or dimension, level and decrement. Any other column is a covariate.
/// </summary>
internal sealed class ValueSetFile
{
    private const int MostLevels = 20;
    private static readonly string[] TableForm = ["state", "value"];
    private static readonly string[] AdditiveForm = ["dimension", "level", "decrement"];

    private readonly Table table;
    private readonly Values values;
    private readonly List<Column> covariates;

    private ValueSetFile(Table table, string[] form)
    {
        (this.table, values) = (table, new Values(table, [], null));
        covariates = [.. table.Columns.Where(column => !form.Contains(Spelling.Fold(column.Name)))];
    }

    public static ValueSet Read(string path)
    {
        var table = DataFile.Read(new TableRequest(path, []));
        bool Has(string[] form) => form.All(name => table.Headers.Any(header => Spelling.Same(header, name)));
        return Has(TableForm) ? new ValueSetFile(table, TableForm).Tabulated()
            : Has(AdditiveForm) ? new ValueSetFile(table, AdditiveForm).Additive()
            : throw Codes.BadValueSet.Error(
                table.File,
                "a value set needs the columns state and value, or dimension, level and decrement. "
                    + $"This file has {Spelling.List([.. table.Headers])}. Rename them."
            );
    }

    private ValueSet Tabulated()
    {
        var profiles = Texts(Find("state"));
        var utilities = Numbers(
            "value",
            value => value <= 1,
            "is above 1, the utility of full health. Check the scale."
        );
        var states = Array.ConvertAll(profiles, States.Parse);
        if (Array.FindIndex(states, state => state is null || state.Length != states[0]!.Length) is >= 0 and var odd)
        {
            var expected = states[odd] is null
                ? "one digit a dimension, from 1, such as 11223"
                : $"{states[0]!.Length} digits, as the first has";
            throw table.Error(
                odd,
                Find("state"),
                $"\"{Spelling.Shorten(profiles[odd])}\" is not a state. Write {expected}."
            );
        }

        int[] levels = [.. states[0]!.Select((_, dimension) => states.Max(state => state![dimension]))];
        return Assemble([.. levels.Select((_, dimension) => $"question {dimension + 1}")], (rows, whose) =>
        {
            var rowOf = Unique(rows, Find("state"), row => $"state {profiles[row]}", whose);
            return Scorer.Tabulated(
                levels,
                States.All(levels).Select(state => utilities[rowOf($"state {States.Profile(state)}")])
            );
        });
    }

    private ValueSet Additive()
    {
        var names = Texts(Find("dimension"));
        var level = Numbers(
            "level",
            number => double.IsInteger(number) && number is >= 1 and <= MostLevels,
            $"is not a level. Count from 1, to {MostLevels} at most."
        );
        var decrements = Numbers(
            "decrement",
            number => number >= 0,
            "is negative. A decrement is taken from 1, so write it without its minus sign."
        );
        var dimensions = Enumerable
            .Range(0, table.RowCount)
            .GroupBy(row => names[row])
            .Select(rows => (Name: rows.Key, Levels: (int)rows.Max(row => level[row])))
            .ToList();
        return Assemble([.. dimensions.Select(dimension => dimension.Name)], (rows, whose) =>
        {
            var rowOf = Unique(rows, Find("level"), row => $"level {(int)level[row]} of {names[row]}", whose);

            // Papers leave out level 1, whose decrement is 0.
            double Decrement(string name, int at) =>
                at == 1 && !rows.Exists(row => names[row] == name && level[row] == 1)
                    ? 0
                    : decrements[rowOf($"level {at} of {name}")];
            return Scorer.Additive(
                dimensions.Select(dimension => dimension.Levels),
                dimensions.SelectMany(dimension =>
                    Enumerable.Range(1, dimension.Levels).Select(at => Decrement(dimension.Name, at))
                )
            );
        });
    }

    // One scorer for each combination of the covariates, from its rows and the words that name it.
    private ValueSet Assemble(string[] dimensions, Func<List<int>, string, Scorer> scorer)
    {
        var keys = covariates.ConvertAll(Texts);
        string Whose(int row) =>
            covariates.Count == 0
                ? ""
                : " for " + string.Join(" and ", covariates.Select((column, c) => $"{column.Name} {keys[c][row]}"));
        var groups = Enumerable.Range(0, table.RowCount).GroupBy(Whose).ToList();
        if (covariates.Count > 0 && (groups.Count == table.RowCount || groups.Count > Limits.Levels))
        {
            var names = Spelling.List(covariates.ConvertAll(column => column.Name));
            throw Codes.BadValueSet.Error(
                table.File,
                $"the other columns ({names}) are read as covariates, "
                    + "such as sex, but they differ from row to row. Delete those that are not."
            );
        }

        covariates.ForEach(RefuseOverlaps);
        List<Stratum> strata =
        [
            .. groups.Select(rows => new Stratum(
                keys.ConvertAll(key => key[rows.First()]),
                scorer([.. rows], rows.Key)
            )),
        ];
        var levels = strata[0].Scorer.Levels;
        if (levels.ToList().IndexOf(1) is >= 0 and var single)
        {
            throw Codes.BadValueSet.Error(
                table.File,
                $"{dimensions[single]} has only level 1. Add the rows of its other levels."
            );
        }

        var range = levels.Min() == levels.Max() ? $"{levels.Max()}" : $"{levels.Min()} to {levels.Max()}";
        var shape = $"{Spelling.Count(levels.Count, "question")} of {range} levels";
        return new ValueSet(
            table.File,
            $"the file {table.File}",
            shape,
            dimensions,
            covariates.ConvertAll(column => column.Name),
            strata
        );
    }

    // The row that holds each thing; one that is there twice, or is asked for and absent, is an error.
    private Func<string, int> Unique(List<int> rows, Column column, Func<int, string> thing, string whose)
    {
        var rowOf = new Dictionary<string, int>();
        foreach (var row in rows.Where(row => !rowOf.TryAdd(thing(row), row)))
        {
            throw table.Error(
                row,
                column,
                $"{thing(row)}{whose} is in row {table.RowNumbers[rowOf[thing(row)]]} too. Delete one of them."
            );
        }

        return wanted =>
            rowOf.TryGetValue(wanted, out var row)
                ? row
                : throw Codes.BadValueSet.Error(table.File, $"{wanted} is missing{whose}. Add its row.");
    }

    private void RefuseOverlaps(Column column)
    {
        var texts = Texts(column);
        var bands = texts
            .Distinct()
            .Select(text => (Text: text, Band: Band.Parse(text)))
            .Where(key => key.Band is not null)
            .OrderBy(key => key.Band!.Value.From)
            .ToList();
        var overlaps = bands.Zip(bands.Skip(1)).Where(pair => pair.First.Band!.Value.Overlaps(pair.Second.Band!.Value));
        foreach (var (lower, upper) in overlaps)
        {
            throw table.Error(
                Array.IndexOf(texts, upper.Text),
                column,
                $"{upper.Text} overlaps {lower.Text}. Write bands that do not, such as 35-44 and 45-54."
            );
        }
    }

    private Column Find(string name) => table.Find(name, "a value set");

    // Each row's text, with one spelling for those that differ only in letter case.
    private string[] Texts(Column column)
    {
        var spellings = new Dictionary<string, string>();
        string Spelt(string text) =>
            spellings.TryAdd(Spelling.Fold(text), text) ? text : spellings[Spelling.Fold(text)];
        string?[] ofEntry = [.. column.Entries.Select(entry => entry.IsMissing ? null : Spelt(entry.ToString()))];
        return [.. Enumerable.Range(0, table.RowCount).Select(row => ofEntry[column[row]] ?? throw Blank(row, column))];
    }

    private double[] Numbers(string name, Func<double, bool> allowed, string otherwise)
    {
        var column = Find(name);
        var ofEntry = values.Numbers(column, coded: false, "Correct it.");
        double At(int row) =>
            ofEntry[column[row]] switch
            {
                double.NaN => throw Blank(row, column),
                var number when allowed(number) => number,
                _ => throw table.Error(row, column, $"{column.Entries[column[row]]} {otherwise}"),
            };
        return [.. Enumerable.Range(0, table.RowCount).Select(At)];
    }

    private InputException Blank(int row, Column column) =>
        table.Error(row, column, "this cell is blank. Fill it in: a value set has no gaps.");
}
