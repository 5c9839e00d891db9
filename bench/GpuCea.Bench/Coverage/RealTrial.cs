using GpuCea.Bench.Simulation;
using GpuCea.Bench.Speed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using MathNet.Numerics.Statistics;

namespace GpuCea.Bench.Coverage;

/// <summary>
/// The complete cases of a real trial. As they stand, they show how near a method comes to the answer that they give.
/// <see cref="IsResampled"/>, they are a population whose increments are known, and so show coverage too; but then a
/// hidden value may have an observed twin, which flatters whatever imputes observed values.
/// </summary>
internal sealed record RealTrial : Simulator
{
    // Nonresponse reads the last covariate as a mark, which a real trial may not have.
    private const string Mark = "mark";

    private readonly Trial source;
    private readonly Analysis analysis;
    private readonly int[] complete;
    private readonly Dictionary<string, double[]> covariates;

    private RealTrial(Trial source, Analysis analysis, int[] complete)
        : base(complete.Length)
    {
        this.source = source;
        this.analysis = analysis;
        this.complete = complete;
        List<double[]> columns = [.. source.Covariates.Values.SelectMany(terms => terms).Select(term => term.Values)];
        var baseline = source.ValuesOf(analysis.Utility!)[0];
        var median = complete.Select(person => baseline[person]).Median();
        var mark = columns.FindLast(IsIndicator) ?? Array.ConvertAll(baseline, utility => utility < median ? 1.0 : 0);
        columns.Remove(mark);
        covariates = columns.Index().ToDictionary(column => $"x{column.Index + 1}", column => column.Item);
        covariates[Mark] = mark;
    }

    public bool IsResampled { get; init; }

    public override bool HasPopulation => IsResampled;

    public override IReadOnlyList<double> Months => source.Months;

    public override IEnumerable<CostSpec> RepeatedItems =>
        analysis.Costs.Select((cost, item) => new CostSpec($"item{item + 1}") { UnitCost = cost.UnitCost });

    public override IReadOnlyList<string> Covariates => [.. covariates.Keys.Where(name => name != Mark), Mark];

    public override double Floor => source.FloorOf(analysis.Utility!);

    public override double Leaving => 0.3;

    public override (double Utility, double UtilitySd, double Cost) Typical =>
        field == default ? field = Usual() : field;

    /// <summary>A real trial's complete cases, as they stand and resampled.</summary>
    public static TrialSource[] Sources(Case given)
    {
        var (name, cases) = (given.Name.Replace('_', '-'), Of(given));
        return [new(name, cases), new($"{name}-resampled", cases with { IsResampled = true })];
    }

    /// <exception cref="InputException">The trial has a design that the study's comparators lack.</exception>
    public static RealTrial Of(Case given)
    {
        var fit = given.Build();
        var (trial, analysis) = (fit.Data.Trial, fit.Analysis);
        var isPlain = trial is { Arms.Count: 2, Died: null } && analysis is { Utility: not null, Measures: [] };
        if (!isPlain || analysis.Outcomes.Any(outcome => trial.MonthsOf(outcome).Count != trial.Months.Count))
        {
            throw new InputException(
                $"{given.AnalysisPath}: --case needs two arms, no deaths or measures, "
                    + "and a utility and costs that were asked at every visit."
            );
        }

        bool IsComplete(int person) =>
            analysis.Outcomes.SelectMany(trial.ValuesOf).All(visit => !double.IsNaN(visit[person]));
        return new(trial, analysis, [.. Enumerable.Range(0, trial.Ids.Count).Where(IsComplete)]);
    }

    /// <summary>Resampling keeps the arms' sizes. Where more people are asked for, the cases are taken in turn again.</summary>
    public override Trial Draw(Random random)
    {
        var byArm = complete.GroupBy(person => source.ArmOf[person]).ToDictionary(arm => arm.Key, arm => arm.ToArray());
        int Chosen(int person) =>
            IsResampled && byArm[source.ArmOf[person]] is var alike ? alike[random.Next(alike.Length)] : person;
        int[] people = [.. Enumerable.Range(0, People).Select(place => Chosen(complete[place % complete.Length]))];
        T[] Own<T>(T[] everyone) => Array.ConvertAll(people, person => everyone[person]);
        var outcomes = RepeatedItems
            .Select(item => item.Name)
            .Zip(analysis.Costs, (name, cost) => (name, Spec: (OutcomeSpec)cost))
            .Prepend((name: Utility, Spec: analysis.Utility!))
            .ToDictionary(each => each.name, each => Array.ConvertAll(source.ValuesOf(each.Spec), Own));
        outcomes[Therapy] = [new double[People]];
        return Assemble(
            Own(source.ArmOf),
            Covariates.ToDictionary(name => name, name => Own(covariates[name])),
            outcomes
        );
    }

    private static bool IsIndicator(double[] values) => values.Count(value => value is 0 or 1) > 0.9 * values.Length;

    private (double Utility, double UtilitySd, double Cost) Usual()
    {
        var cases = (this with { IsResampled = false, People = complete.Length }).Draw(Random.Shared);
        var (mean, sd) = cases.Outcomes[Utility].SelectMany(visit => visit).MeanStandardDeviation();
        return (mean, sd, Totals.VisitCosts(this, cases).SelectMany(visit => visit).Median());
    }
}
