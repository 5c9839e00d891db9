namespace GpuCea.Models.Trials;

/// <summary>A trial's data, checked and cleaned. Every array has one entry per person, in the order of <paramref name="Ids"/>.</summary>
/// <param name="Source">The data file's name, for messages.</param>
/// <param name="Arms">The arms' names, control first.</param>
/// <param name="Months">The visits' times, increasing.</param>
/// <param name="Ids">The people, in an order that does not depend on the order of the file's rows.</param>
/// <param name="ArmOf">Each person's index into <paramref name="Arms"/>.</param>
/// <param name="Covariates">Each covariate by name, as its columns of the design matrix.</param>
/// <param name="Outcomes">
/// Each outcome by name, as recorded (utility, count or money), indexed by visit and then person. NaN is missing.
/// A one-off cost has one visit.
/// </param>
internal sealed record Trial(
    string Source,
    IReadOnlyList<string> Arms,
    IReadOnlyList<double> Months,
    IReadOnlyList<string> Ids,
    int[] ArmOf,
    IReadOnlyDictionary<string, IReadOnlyList<CovariateColumn>> Covariates,
    IReadOnlyDictionary<string, double[][]> Outcomes);

/// <summary>A number (<c>age</c>) or one level's indicator (<c>site=south</c>), with no missing value left.</summary>
internal sealed record CovariateColumn(string Term, double[] Values);
