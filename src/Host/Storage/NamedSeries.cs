using GpuCea.Completed;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Storage;

/// <summary>The name of some consecutive series, each of which runs through the stored draws.</summary>
/// <param name="Kind">What they are.</param>
/// <param name="Arm">The arm.</param>
/// <param name="Outcome">The outcome.</param>
/// <param name="Month">The visit; null for what is recorded once.</param>
/// <param name="Ids">The person of each series; null for a mean, which is one series.</param>
internal sealed record SeriesLabel(string Kind, string Arm, string Outcome, double? Month, string[]? Ids)
{
    public const string Cell = "cell";
    public const string PersonIntercept = "person_intercept";
    public const string Mean = "mean";

    public int Count => Ids?.Length ?? 1;

    public string Key => FormattableString.Invariant($"{Kind}\n{Arm}\n{Outcome}\n{Month}");

    public static SeriesLabel OfCells(Trial trial, ArmGraph arm, Node node) =>
        Of(Cell, arm, node, Array.ConvertAll(node.Missing, person => trial.Ids[arm.People[person]]));

    public static SeriesLabel OfPersonIntercepts(Trial trial, ArmGraph arm, Node node) =>
        Of(
            PersonIntercept,
            arm,
            node,
            node.HasPersonIntercepts ? Array.ConvertAll(arm.People, person => trial.Ids[person]) : []
        );

    public static SeriesLabel OfMean(ArmGraph arm, Node node) => Of(Mean, arm, node, null);

    private static SeriesLabel Of(string kind, ArmGraph arm, Node node, string[]? ids) =>
        new(kind, arm.Name, node.Outcome.Name, node.Month, ids);
}

/// <summary>Imputations as they are stored: series that say what they are, so that their order means nothing.</summary>
internal sealed class NamedSeries
{
    private readonly Dictionary<string, int> places = [];
    private readonly int[] starts;

    /// <exception cref="InvalidDataException">The labels are not of so many series.</exception>
    public NamedSeries(int[] draws, IEnumerable<SeriesLabel> labels, float[][] series)
    {
        Draws = draws;
        Labels = [.. labels.Where(label => label.Count > 0)];
        Series = series;
        starts = new int[Labels.Count + 1];
        for (var place = 0; place < Labels.Count; place++)
        {
            places[Labels[place].Key] = place;
            starts[place + 1] = starts[place] + Labels[place].Count;
        }

        if (starts[^1] != series.Length)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>As <see cref="Imputations.Draws"/>.</summary>
    public int[] Draws { get; }

    public IReadOnlyList<SeriesLabel> Labels { get; }

    /// <summary>In the order of the labels.</summary>
    public float[][] Series { get; }

    public static NamedSeries Of(Imputations imputations, ModelGraph model, Trial trial)
    {
        var labels = new List<SeriesLabel>();
        var series = new List<float[]>();
        foreach (var (arm, own) in model.Arms.Zip(imputations.Arms))
        {
            labels.AddRange(arm.Nodes.Select(node => SeriesLabel.OfCells(trial, arm, node)));
            series.AddRange(own.Cells);
            labels.AddRange(arm.Nodes.Select(node => SeriesLabel.OfPersonIntercepts(trial, arm, node)));
            series.AddRange(own.PersonIntercepts);
            labels.AddRange(arm.Nodes.Where(node => node.KeepsMean).Select(node => SeriesLabel.OfMean(arm, node)));
            series.AddRange(own.Means.Where((_, n) => arm.Nodes[n].KeepsMean));
        }

        return new(imputations.Draws, labels, [.. series]);
    }

    /// <summary>In the order of a model's nodes, whichever that is.</summary>
    public Imputations For(ModelGraph model, Trial trial) =>
        new(Draws, [.. model.Arms.Select(arm => WithoutMeans(arm, trial) with { Means = Means(arm) })]);

    public ArmImputations WithoutMeans(ArmGraph arm, Trial trial) =>
        new(
            Cells: [.. arm.Nodes.SelectMany(node => Find(SeriesLabel.OfCells(trial, arm, node)))],
            PersonIntercepts: [.. arm.Nodes.SelectMany(node => Find(SeriesLabel.OfPersonIntercepts(trial, arm, node)))],
            Means: []
        );

    /// <summary>The series with this label, which must be of the same people.</summary>
    public float[][] Find(SeriesLabel wanted)
    {
        if (wanted.Count == 0)
        {
            return [];
        }

        var place = places[wanted.Key];
        return Labels[place].Ids.AsSpan().SequenceEqual(wanted.Ids)
            ? Series[starts[place]..starts[place + 1]]
            : throw new InvalidDataException();
    }

    private float[][] Means(ArmGraph arm)
    {
        var none = new float[Draws.Length];
        return [.. arm.Nodes.Select(node => node.KeepsMean ? Find(SeriesLabel.OfMean(arm, node))[0] : none)];
    }
}
