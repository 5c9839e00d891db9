using GpuCea.Input.Drafts;
using GpuCea.Input.Records;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>Finds the items that are 0, or whose gates say no, on forms that nobody seems to have filled in.</summary>
internal sealed class EmptyForms(Evidence evidence)
{
    private const int Fewest = 5;

    // How unlikely it must be that the absent all used nothing, if they are like the others.
    private static readonly double Unlikely = Math.Log(1e-5);

    private readonly Trial trial = evidence.Trial;

    // By the trial's visit and person: whether the utility or a measure was answered; null where none was asked.
    private bool[]?[] Scored => field ??= FindScored();

    public static string Advice(IReadOnlyList<string>? flag) =>
        flag is null ? "prefilled = true" : $"form = {CommentedToml.OneOrList(flag)}";

    public static CostSpec Flagged(CostSpec item, IReadOnlyList<string>? flag) =>
        flag is null ? item with { IsPrefilled = true } : item with { Source = item.Source with { Form = flag } };

    public IEnumerable<Suspicion> Find()
    {
        List<CostSpec> items =
        [
            .. evidence.Asked.Where(item =>
                item is { Routine: false, IsPrefilled: false, Source.Form: [] }
                && item.Source.WithParts().All(source => source.Filling is Filling.None)
            ),
        ];
        var unused = items
            .ConvertAll(item => (Item: item, Zeros: ZerosOfTheAbsent(item)))
            .FindAll(each => each.Zeros is not null);
        if (!unused.Exists(each => each.Zeros!.LogChance < Unlikely))
        {
            yield break;
        }

        var flags = unused.ToDictionary(each => each.Item.Name, each => FlagOf(each.Item));
        var (first, zeros) = unused.MaxBy(each => each.Zeros!.Count);
        var what =
            first.Source.GateColumns.Any() ? "its gate says no"
            : first.Running is Running.No ? "it is 0"
            : "its running total stands still";
        var others = unused.Count == 1 ? "" : $" So it is for {Spelling.List([.. flags.Keys.Except([first.Name])])}.";
        var message =
            $"{what} on {Spelling.Count(zeros!.Count, "form")} with nothing else filled in, far more often than on the "
            + $"others.{others} Unticked boxes and calculated fields are exported as 0, which makes the absent cost nothing. "
            + $"If those forms were never filled in, give {(unused.Count == 1 ? "it" : "each")} {Advice(flags[first.Name])}.";
        yield return new(Codes.EmptyForms.At(evidence.PlaceOf(first), message).About($"{first.Section}.form"))
        {
            Mend = analysis =>
                flags.Aggregate(analysis, (mended, each) =>
                    mended.WithItem(each.Key, item => Flagged(item, each.Value))
                ),
            IsPlain = flags.Values.All(flag => flag is not null),
        };
    }

    /// <summary>A spare column that says yes where the item shows use, and no where its person was absent; or else null.</summary>
    public IReadOnlyList<string>? FlagOf(CostSpec item)
    {
        var (cells, visits) = (trial.ValuesOf(item), evidence.VisitsOf(item));
        var questionnaire = new Questionnaire(evidence.Values, evidence.Roster, evidence.Data, []);
        bool Tells(double[][] filled)
        {
            double Share(Func<int, int, bool> counts) =>
                (
                    from visit in visits.Index()
                    from person in Enumerable.Range(0, evidence.People)
                    where counts(visit.Index, person)
                    select filled[visit.Index][person] > 0 ? 1.0 : 0
                )
                    .DefaultIfEmpty(double.NaN)
                    .Average();
            bool IsPresent(int own, int person) => Scored[visits[own]]?[person] == true;
            return Share((own, person) => cells[own][person] > 0) >= 0.9
                && Share(IsPresent) >= 0.7
                && Share((own, person) => IsPresent(own, person) && !(cells[own][person] > 0)) >= 0.5
                && Share((own, person) => Scored[visits[own]]?[person] == false && !(cells[own][person] > 0)) <= 0.2;
        }

        bool IsNamedSo(SpareColumn spare) => Redcap.IsBookkeeping(spare.Name) || Vocabulary.Form.IsMatch(spare.Name);
        return evidence
            .Spare.Where(spare => !spare.IsOnce && IsNamedSo(spare))
            .OrderByDescending(spare => !Vocabulary.Utility.IsMatch(spare.Name))
            .Select(spare => spare.At(visits, questionnaire.Filled))
            .FirstOrDefault(flag => flag is var (_, filled) && Tells(filled))
            ?.Question;
    }

    private bool[]?[] FindScored()
    {
        var attendance = new Attendance(trial);
        var scored = new bool[]?[trial.Months.Count];
        foreach (var outcome in evidence.Analysis.Outcomes.Where(outcome => outcome is not CostSpec && !outcome.Once))
        {
            foreach (var (own, visit) in evidence.VisitsOf(outcome).Index())
            {
                var answered = scored[visit] ??= new bool[evidence.People];
                for (var person = 0; person < answered.Length; person++)
                {
                    answered[person] |= attendance.HasAnswered(outcome, own, person);
                }
            }
        }

        return scored;
    }

    // Null unless the item is 0 for several of those who gave no score, and hardly ever above it.
    private Zeros? ZerosOfTheAbsent(CostSpec item)
    {
        var (cells, followUp) = (trial.ValuesOf(item), trial.FollowUpOf(item));
        var (zeros, users, logChance) = (0, 0, 0.0);
        foreach (var (own, visit) in evidence.VisitsOf(item).Index().Where(each => Scored[each.Item] is not null))
        {
            // By arm, and then by whether they gave a score.
            var (none, some) = (new int[trial.Arms.Count, 2], new int[trial.Arms.Count, 2]);
            for (var person = 0; person < evidence.People; person++)
            {
                if (!double.IsNaN(cells[own][person]) && followUp.IsOwed(own, person))
                {
                    (cells[own][person] == 0 ? none : some)[trial.ArmOf[person], Scored[visit]![person] ? 1 : 0]++;
                }
            }

            for (var arm = 0; arm < trial.Arms.Count; arm++)
            {
                var applies = !item.Source.ZeroIn.Contains(trial.Arms[arm], ArmName.Comparer);
                zeros += applies ? none[arm, 0] : 0;
                users += some[arm, 0];
                logChance += none[arm, 0] * Math.Log((none[arm, 1] + 1.0) / (none[arm, 1] + some[arm, 1] + 1));
            }
        }

        // Each of the few who skipped only the score, and used something, makes the zeros less strange.
        var allowance = MathNet.Numerics.SpecialFunctions.BinomialLn(zeros + users, users);
        return zeros >= Fewest && users <= 0.25 * zeros ? new(zeros, logChance + allowance) : null;
    }

    private sealed record Zeros(int Count, double LogChance);
}
