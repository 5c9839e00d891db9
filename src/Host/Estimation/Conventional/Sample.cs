using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Estimation.Conventional;

/// <summary>
/// The people of a regression, with the terms that all their data sets share and their independent units: the
/// clusters, or else the people themselves.
/// </summary>
internal sealed class Sample
{
    private const int LeastFreedom = 2;

    // By shared term, whether it has one value in each unit.
    private readonly bool[] isOfUnit;

    public Sample(Trial trial, EconomicsSpec question, int[] people)
    {
        People = people;
        Arms = trial.Arms.Count;
        ArmOf = Array.ConvertAll(people, person => trial.ArmOf[person]);
        IsClustered = trial.Clusters is not null;

        var numbers = new Dictionary<int, int>();
        int Number(int unit) => numbers.TryAdd(unit, numbers.Count) ? numbers.Count - 1 : numbers[unit];
        UnitOf = Array.ConvertAll(people, person => Number(trial.Clusters?.LevelOf[person] ?? person));
        Units = numbers.Count;
        FewestUnits = Enumerable
            .Range(0, Arms)
            .Min(arm => UnitOf.Where((_, row) => ArmOf[row] == arm).Distinct().Count());

        var adjustedFor = question.Estimand is Estimand.Adjusted ? question.AdjustFor : [];
        var covariates = adjustedFor.SelectMany(name => trial.Trait(name)!.Terms);
        double[][] columns =
        [
            Array.ConvertAll(people, _ => 1.0),
            .. Enumerable.Range(1, Arms - 1).Select(arm => Array.ConvertAll(ArmOf, own => own == arm ? 1.0 : 0)),
            .. covariates.Select(term => Covariate(Array.ConvertAll(people, person => term.Values[person]))),
        ];
        Terms = Design.Of(columns);
        isOfUnit = Array.ConvertAll(columns, IsOfUnit);
    }

    /// <summary>By row, the index into the trial.</summary>
    public int[] People { get; }

    public int Arms { get; }

    public int[] ArmOf { get; }

    public bool IsClustered { get; }

    public int Units { get; }

    public int[] UnitOf { get; }

    /// <summary>The units of the arm that has fewest.</summary>
    public int FewestUnits { get; }

    /// <summary>Whether no unit serves two arms.</summary>
    public bool IsNested => isOfUnit[1..Arms].All(term => term);

    /// <summary>The intercept, each arm's indicator at that arm's index, and then the covariates.</summary>
    public Design Terms { get; }

    /// <summary>
    /// The units less the terms that have one value in each, which for equal clusters gives the t test of their means.
    /// Clusters that serve several arms lose one, as in a paired test.
    /// </summary>
    /// <param name="terms">Those that have a coefficient.</param>
    /// <exception cref="UnfitException">Too few are left to estimate a variance.</exception>
    public int Freedom(int[] terms)
    {
        var ofPeople = People.Length - terms.Length;
        if (ofPeople < LeastFreedom)
        {
            throw new UnfitException("there are too few people for the regression's terms");
        }

        if (FewestUnits < 2)
        {
            throw new UnfitException($"an arm has only one {(IsClustered ? "cluster" : "person")}");
        }

        var freedom =
            !IsClustered ? ofPeople
            : IsNested ? Units - terms.Count(term => term < isOfUnit.Length && isOfUnit[term])
            : Units - 1;
        return freedom >= LeastFreedom
            ? freedom
            : throw new UnfitException("there are too few clusters for the regression's terms");
    }

    public double[] SumByUnit(double[] byRow)
    {
        var sums = new double[Units];
        for (var row = 0; row < byRow.Length; row++)
        {
            sums[UnitOf[row]] += byRow[row];
        }

        return sums;
    }

    /// <summary>The sandwich variance, from each row's influence on an estimate, times units / freedom.</summary>
    public double RobustVariance(double[] influence, int freedom)
    {
        var sums = SumByUnit(influence);
        return Design.Dot(sums, sums) * Units / freedom;
    }

    // A factor's indicator keeps its zeros, which cost nothing.
    private static double[] Covariate(double[] values) =>
        values.Count(value => value == 0) > values.Length / 2 ? values : Design.Centred(values);

    private bool IsOfUnit(double[] column)
    {
        var last = new double[Units];
        for (var row = 0; row < column.Length; row++)
        {
            last[UnitOf[row]] = column[row];
        }

        return Enumerable.Range(0, column.Length).All(row => column[row] == last[UnitOf[row]]);
    }
}
