namespace GpuCea.Exports.Scripts;

/// <summary>Finds which of the safeguards around mice a trial's data need, so that its script has no others.</summary>
internal sealed class ScriptImputation(ScriptData data)
{
    private const int RecordedPerPredictor = 5;
    private const int MostPredictors = 20;

    // mice drops a column whose variance is under 1e-4, and inverts the others' cross-products as they are.
    private const double LeastSpread = 0.02;
    private const double WidestRatio = 1e5;

    private readonly List<(List<double> Donors, bool HasGaps)> byArm =
    [
        .. from arm in Enumerable.Range(0, data.Trial.Arms.Count)
        from column in data.Items.SelectMany(item => item.Columns)
        let donors = data.Donors(column, arm)
        select (donors, donors.Count < data.Trial.PeopleOf(arm).Length),
    ];

    public bool HasGaps => Columns.Any(column => data.ValuesOf(column).Any(double.IsNaN));

    public bool HasConstants => byArm.Any(column => column.HasGaps && column.Donors.Distinct().Count() < 2);

    /// <summary>Whether some column has too few recorded values to be predicted from all the others.</summary>
    public bool HasManyColumns
    {
        get
        {
            var others = Columns.Count() - 1 + data.Covariates.Count + Added.Count();
            return others > MostPredictors
                || byArm.Any(column => column.HasGaps && column.Donors.Count / RecordedPerPredictor < others);
        }
    }

    public bool HasUnlikeSizes
    {
        get
        {
            var columns = byArm
                .Select(column => column.Donors)
                .Concat(data.Covariates.Select(term => term.Values.ToList()));
            var varying = columns.Where(values => values.Distinct().Count() > 1).ToList();
            var least = varying.Select(values => RootMeanSquare(values, values.Average())).Append(1).Min();
            var greatest = varying.Select(values => RootMeanSquare(values, 0)).Append(1).Max();
            return least < LeastSpread || greatest > WidestRatio * least;
        }
    }

    /// <summary>The columns that predict every other.</summary>
    public IEnumerable<string> Design => data.AdjustFor.Concat(Added);

    private IEnumerable<ScriptColumn> Columns => data.Items.SelectMany(item => item.Columns);

    private IEnumerable<string> Added =>
        [
            .. data.Question.Only is null ? [] : (string[])["included"],
            .. data.HasDeaths ? (string[])["months_lived"] : [],
            .. data.Trial.Clusters is null ? [] : (string[])["mates_cost", "mates_effect"],
        ];

    private static double RootMeanSquare(List<double> values, double centre) =>
        Math.Sqrt(values.Average(value => Math.Pow(value - centre, 2)));
}
