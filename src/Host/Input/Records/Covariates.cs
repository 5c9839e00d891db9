using GpuCea.Input.Tables;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>Turns a baseline column into columns of the design matrix.</summary>
internal static class Covariates
{
    private const string OneValue =
        "A covariate has one value per person: correct it, or keep it on the baseline row only.";

    public static List<CovariateColumn> Read(
        Values values,
        Roster roster,
        Column column,
        string name,
        bool isFactor,
        List<Finding> findings
    )
    {
        var place = values.Table.Place(column);
        values.Table.RefuseFailures(column);
        var (numbers, words) = values.Kinds(column);
        if (isFactor || words >= numbers)
        {
            ExcuseUnknowns(values, column, findings);
            (numbers, words) = values.Kinds(column);
        }

        if (numbers + words == 0)
        {
            throw Codes.BadColumn.Error(place, "the covariate has no value on any row. Take it out of the analysis.");
        }

        double[] recorded;
        List<CovariateColumn> terms;

        // A stray word among many numbers is a slip, and must not turn ages into categories.
        if (isFactor || words >= numbers)
        {
            Limits.Require(place, numbers + words, Limits.Levels, "different levels");
            var levels = values.Levels(column);
            recorded = roster.PerPerson(column, levels.OfEntry, OneValue);
            CovariateColumn Indicator(string level, int index) => new($"{name}={level}", Indicators(recorded, index));
            terms = [.. levels.Names.Select(Indicator).Skip(1)];
            if (numbers > 0 && !isFactor)
            {
                var doubt =
                    $"it holds both numbers and text, and is read as categories ({Spelling.List(levels.Names)}). "
                    + "List it in data.factors if that is right.";
                findings.Add(
                    Codes.MixedCovariate.At(place, doubt).SettledBy($"data.factors+={TomlText.Quoted(column.Name)}")
                );
            }
        }
        else
        {
            var ofEntry = values.Amounts(
                column,
                "Correct it, add it to data.missing if it means missing, "
                    + "or list the column in data.factors if it holds categories."
            );
            findings.AddRange(MissingCodes.Findings(values.Table, column, ofEntry));
            recorded = roster.PerPerson(column, ofEntry, OneValue);
            terms = [new CovariateColumn(name, recorded)];
        }

        if (recorded.Count(double.IsNaN) is > 0 and var missing)
        {
            var who = $"{Spelling.Count(missing, "person", "people")}, who {(missing == 1 ? "takes" : "take")}";
            findings.Add(Codes.MissingCovariate.At(place, $"missing for {who} the whole trial's mean."));
            return terms.ConvertAll(WithMean);
        }

        return terms;
    }

    // "UNK" is no category.
    private static void ExcuseUnknowns(Values values, Column column, List<Finding> findings)
    {
        for (var entry = 1; entry < column.Entries.Count && column.Entries.Count <= Limits.Levels; entry++)
        {
            if (
                column.Entries[entry].Text is { } text
                && !values.IsMissing(column, entry, coded: true)
                && Labels.MeanMissing(text)
            )
            {
                values.Declare(column, text);
                var place = values.Table.Place(column.FirstRowOf(entry), column);
                var doubt =
                    $"\"{text}\" is read as missing, and not as a category. "
                    + "Add it to data.missing to confirm this, or rename it to keep it as one.";
                findings.Add(
                    Codes.UnknownCategory.At(place, doubt).SettledBy($"data.missing+={TomlText.Quoted(text)}")
                );
            }
        }
    }

    private static double[] Indicators(double[] levels, int level)
    {
        double Indicator(double own) => own == level ? 1 : 0;
        return Array.ConvertAll(levels, own => double.IsNaN(own) ? own : Indicator(own));
    }

    private static CovariateColumn WithMean(CovariateColumn term)
    {
        var mean = term.Values.Where(value => !double.IsNaN(value)).Average();
        return term with { Values = Array.ConvertAll(term.Values, value => double.IsNaN(value) ? mean : value) };
    }
}
