using GpuCea.Input.Drafts;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>
/// Reads the columns that have one value a person: those that the analysis names, and the others that a later question
/// might.
/// </summary>
internal sealed class Traits(Values values, Roster roster, DataSpec data)
{
    // More categories than this are names or notes, and more columns are not worth their space.
    private const int MostLevels = 50,
        MostUnnamed = 100,
        MostSubgroups = 12;

    private readonly List<Column> factors =
    [
        .. data.Factors.Select(factor => values.Table.Find(factor, "data.factors")),
    ];

    /// <param name="name">The column, as the analysis spells it.</param>
    /// <param name="key">Where it does so.</param>
    /// <param name="findings">Takes any doubts.</param>
    public Trait Named(string name, string key, List<Finding> findings) =>
        Read(values.Table.Find(name, key), name, findings);

    /// <summary>A column that cannot be read as one is simply not kept.</summary>
    public IEnumerable<Trait> Unnamed(IEnumerable<Column> columns) =>
        Readable(columns.Where(column => !IsDerived(column) && MayBeOne(column)))
            .Concat(Readable(columns.Where(IsDerived)));

    /// <summary>Those of some columns that have one value a person, whatever their names.</summary>
    public IEnumerable<Trait> Readable(IEnumerable<Column> columns) =>
        columns
            .Where(column =>
                !IsDerived(column) || column.Entries.Count <= MostLevels || values.Kinds(column).Words == 0
            )
            .Select(TryRead)
            .OfType<Trait>()
            .DistinctBy(trait => Spelling.Fold(trait.Name))
            .Take(MostUnnamed);

    private bool IsDerived(Column column) => data.Derived.Any(derived => derived.Name == column.Name);

    private Trait? TryRead(Column column)
    {
        try
        {
            return Read(column, column.Name, []);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private bool MayBeOne(Column column)
    {
        var name = column.Name;
        var hasAnotherUse = Vocabulary.Id.IsMatch(name) || Redcap.IsBookkeeping(name) || DeathRecords.MayBeOne(name);
        if (hasAnotherUse || column.Entries.Count > roster.Ids.Count + 1)
        {
            return false;
        }

        var (numbers, words) = values.Kinds(column);
        var areAmounts = words == 0 && !factors.Contains(column);
        return numbers + words > 1 && (areAmounts || numbers + words <= Math.Min(MostLevels, roster.Ids.Count / 2));
    }

    // Centres are often numbered, and their numbers are never amounts.
    private Trait Read(Column column, string name, List<Finding> findings)
    {
        var isFactor = factors.Contains(column) || (data.Cluster is { } cluster && Spelling.Same(cluster, column.Name));
        var terms = Covariates.Read(values, roster, column, name, isFactor, findings);
        var (numbers, words) = values.Kinds(column);
        var levels = isFactor || words >= numbers || numbers <= MostSubgroups ? values.Levels(column) : null;
        double[] present = levels?.OfEntry
            ?? [.. column.Entries.Select((_, entry) => values.IsMissing(column, entry, coded: true) ? double.NaN : 0)];
        var levelOf = Array.ConvertAll(roster.PerPerson(column, present, ""), level =>
            double.IsNaN(level) ? -1 : (int)level
        );
        return new Trait(
            name,
            terms,
            levels is null ? null : new Factor(levels.Names, levelOf),
            [.. Enumerable.Range(0, levelOf.Length).Where(person => levelOf[person] < 0)]
        );
    }
}
