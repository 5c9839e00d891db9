using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>
/// What the recorded values show of when people were alive. A 0 shows nothing, since the dead are often given one.
/// </summary>
internal sealed class SignsOfLife(
    IReadOnlyList<double> months,
    Dictionary<OutcomeSpec, IReadOnlyList<Replies>> questions
)
{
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
        months[Recorded(person).Select(value => value.AliveAt).DefaultIfEmpty().Max()];

    private IEnumerable<(int Visit, int AliveAt)> Recorded(int person) =>
        from outcome in questions
        from answers in outcome.Value
        from visit in answers.Visits.Index()
        where answers.Values[visit.Index][person] is > 0 or < 0
        select (visit.Item, outcome.Key.Accrues ? answers.Visits.ElementAtOrDefault(visit.Index - 1) : visit.Item);
}
