using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input;

/// <summary>A file that an analysis names, and what the dotted paths of its keys start with.</summary>
internal sealed record NamedFile(FileSpec Spec, string Section)
{
    public static NamedFile Of(JoinSpec join) => new(join, $"data.join.{join.Sheet ?? Paths.Stem(join.File)}");

    public static NamedFile LogOf(CostSpec item) => new(item.Source.Log!, $"{item.Section}.log");
}

/// <summary>The files that an analysis names.</summary>
internal static class NamedFiles
{
    /// <summary>The first file, the joins and the logs.</summary>
    public static IEnumerable<NamedFile> OfPeople(Analysis analysis) =>
        [
            new(analysis.Data, Table.First),
            .. analysis.Data.Joins.Select(NamedFile.Of),
            .. analysis.Costs.Where(cost => cost.Source.Log is not null).Select(NamedFile.LogOf),
        ];

    public static IEnumerable<FileSpec> All(Analysis analysis) =>
        OfPeople(analysis)
            .Select(file => file.Spec)
            .Concat([analysis.Prices, analysis.Prices?.Index])
            .OfType<FileSpec>();

    /// <summary>The analysis with each of its files changed. A change keeps the kind of record that it is given.</summary>
    public static Analysis Changed(Analysis analysis, Func<FileSpec, FileSpec> change)
    {
        T? Each<T>(T? spec)
            where T : FileSpec => spec is null ? null : (T)change(spec);
        return analysis with
        {
            Data = Each(analysis.Data)! with { Joins = [.. analysis.Data.Joins.Select(join => Each(join)!)] },
            Costs =
            [
                .. analysis.Costs.Select(cost =>
                    cost with
                    {
                        Source = cost.Source with { Log = Each(cost.Source.Log) },
                    }
                ),
            ],
            Prices = Each(analysis.Prices) is { } prices ? prices with { Index = Each(prices.Index) } : null,
        };
    }

    /// <summary>None of the user's files is ever written to.</summary>
    public static void RefuseAsOutput(Analysis analysis, string output)
    {
        foreach (var spec in All(analysis))
        {
            Paths.RefuseDataFile(output, spec.File);
        }
    }
}
