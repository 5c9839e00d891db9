using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>
/// What the recorded values show of when people were alive. A 0 shows nothing, since the dead are often given one.
/// </summary>
internal sealed class SignsOfLife(
    IReadOnlyList<double> months,
    Dictionary<OutcomeSpec, IReadOnlyList<Replies>> questions
)
{
    private readonly Dictionary<int, double> lastSeen = [];

    /// <summary>At one of the trial's visits.</summary>
    public bool HasValue(int visit, int person) => Recorded(person).Any(value => value.Visit == visit);

    /// <summary>The same, where a 0 will do.</summary>
    public bool HasAnswer(int visit, int person) =>
        questions
            .Values.SelectMany(replies => replies)
            .Any(answers =>
                answers.Visits.Zip(answers.Values).Any(own => own.First == visit && !double.IsNaN(own.Second[person]))
            );

    public bool HasFollowUp(int person) => Recorded(person).Any(value => value.Visit > 0);

    /// <summary>
    /// The last month at which the person is shown alive. What accrues shows only that they began its period.
    /// </summary>
    public double LastSeen(int person) =>
        lastSeen.TryGetValue(person, out var known)
            ? known
            : lastSeen[person] = months[Recorded(person).Select(value => value.AliveAt).DefaultIfEmpty().Max()];

    /// <summary>
    /// The share of some people's months after baseline that fall in the period after they were last seen, as those of
    /// deaths would; 0 if many come before a sign of life. NaN is no time.
    /// </summary>
    public double FitOfDeaths(double[] after)
    {
        // A form may come a little before its visit's month.
        const double Early = 1;
        var (timed, fitting, early) = (0, 0, 0);
        foreach (var (person, time) in after.Index().Where(each => !double.IsNaN(each.Item)))
        {
            var (death, seen) = (months[0] + time, LastSeen(person));
            timed++;
            early += death < seen - Early ? 1 : 0;
            fitting +=
                death >= seen - Early && death <= months.FirstOrDefault(month => month > seen, double.NaN) + Early
                    ? 1
                    : 0;
        }

        return timed == 0 || early > 0.1 * timed ? 0 : (double)fitting / timed;
    }

    /// <summary>The unit in which some times could be those of deaths; null if there is none.</summary>
    /// <param name="times">By person.</param>
    /// <param name="name">Their column's, whose own word for a unit comes first.</param>
    public TimeUnit? UnitOfDeaths(double[] times, string name)
    {
        const double Enough = 0.4;
        var fits =
            from unit in Enum.GetValues<TimeUnit>()
            let fit = FitOfDeaths(Array.ConvertAll(times, time => unit.ToMonths(time)))
            let isNamed = name.Contains(unit.Word()[..^1], StringComparison.OrdinalIgnoreCase)
            where fit >= Enough || (isNamed && fit > 0)
            orderby isNamed descending, fit descending
            select (TimeUnit?)unit;
        return fits.FirstOrDefault();
    }

    private IEnumerable<(int Visit, int AliveAt)> Recorded(int person) =>
        from outcome in questions
        from answers in outcome.Value
        from visit in answers.Visits.Index()
        where answers.Values[visit.Index][person] is > 0 or < 0
        select (visit.Item, outcome.Key.Accrues ? answers.Visits.ElementAtOrDefault(visit.Index - 1) : visit.Item);
}
