using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;
using static GpuCea.Input.Records.CellLog;

namespace GpuCea.Input.Records;

/// <summary>
/// Reads the cost items, applying the rules that say which blanks are not missing (Ling, Gabrio and Baio's three, and
/// filling with zeros).
/// </summary>
internal sealed class Cleaning
{
    private readonly Questionnaire questionnaire;
    private readonly List<Finding> findings;
    private readonly CellLog log;
    private readonly UnfilledForms forms;
    private readonly List<(CostSpec Item, RunningTotal Total)> running = [];

    // Items that share a gate, and their visits, share its answers.
    private readonly Dictionary<string, Replies> gates = [];
    private readonly Dictionary<IReadOnlyList<string>, Replies> amounts = new(ReferenceEqualityComparer.Instance);

    public Cleaning(Questionnaire questionnaire, List<Finding> findings)
    {
        this.questionnaire = questionnaire;
        this.findings = findings;
        log = new(questionnaire);
        forms = new(questionnaire, item => AnswersOf(item.Source).Concat(GatesOf(item)), log);
    }

    public List<ChangedCell> Changes => log.Changes;

    /// <summary>The answers to each of an item's questions, as recorded until the rules are applied.</summary>
    public List<Replies> Read(CostSpec cost)
    {
        var read = Errors.Each(cost.Source.Questions, question =>
            amounts[question] = questionnaire.Amounts(question, cost)
        );
        if (cost.Running is not Running.No)
        {
            running.Add((cost, new(cost, read[0], questionnaire, log)));
            running[^1].Total.Subtract();
            if (questionnaire.First(read[0], amount => amount < 0) is { } fall)
            {
                const string Doubt = "the running total falls, which is counted as a refund. Check both totals.";
                findings.Add(Codes.Refund.At(fall.Place, Doubt));
            }
        }

        return read;
    }

    /// <summary>Refuses the answers to an item's gates that are neither yes nor no.</summary>
    public void CheckGates(CostSpec cost) => GatesOf(cost);

    /// <summary>What must be done once the deaths are known, and before it is known who answered.</summary>
    /// <param name="costs">The items, which have been read.</param>
    /// <param name="trial">The trial, for its deaths.</param>
    /// <param name="answered">As <see cref="UnfilledForms.Blank(IReadOnlyList{CostSpec}, Func{bool[][]})"/> takes it.</param>
    public void Prepare(IReadOnlyList<CostSpec> costs, Trial trial, Func<bool[][]> answered)
    {
        running.ForEach(each => each.Total.Share(trial.FollowUpOf(each.Item)));
        forms.Blank(costs, answered);
    }

    /// <summary>
    /// Whether an item that has been read is made of repeats alone, with no question on whether there were any.
    /// </summary>
    public bool IsLog(CostSpec cost) =>
        cost.Source.Log is null
        && !cost.Source.GateColumns.Any()
        && AnswersOf(cost.Source).All(answers => questionnaire.Roster.Repeats(answers.Columns[0]));

    /// <param name="costs">The items, which have been read.</param>
    /// <param name="trial">The trial, for its arms.</param>
    /// <param name="attended">Who answered anything, by visit and person.</param>
    public void Apply(IReadOnlyList<CostSpec> costs, Trial trial, bool[][] attended)
    {
        var sources = costs
            .SelectMany(cost => cost.Source.WithParts(), (cost, source) => new Owned(cost, source))
            .ToList();
        foreach (var owned in sources.Where(owned => owned.Source.Slots.Count > 1))
        {
            CloseSlots([.. AnswersOf(owned.Source)]);
        }

        // Items that share a gate are all its follow-ups.
        var gated = sources.FindAll(owned => owned.Source.Gate.Count > 0);
        foreach (
            var sharing in gated.GroupBy(owned => GateOf(owned.Item, owned.Source), ReferenceEqualityComparer.Instance)
        )
        {
            var (item, source) = sharing.First();
            List<Replies> followUps = [.. sharing.SelectMany(owned => AnswersOf(owned.Source)).Distinct()];
            ApplyGate(GateOf(item, source), followUps, trial.FollowUpOf(item).IsAfterDeath);
        }

        var gatedAnswers = gated.SelectMany(owned => AnswersOf(owned.Source));
        foreach (var cost in costs)
        {
            var logs = AnswersOf(cost.Source)
                .Except(gatedAnswers)
                .Where(answers => questionnaire.Roster.Repeats(answers.Columns[0]));
            logs.ToList().ForEach(answers => CloseLog(cost, answers, trial, attended));
        }

        sources.ForEach(owned => owned.Source.ZeroIn.ToList().ForEach(arm => ZeroInArm(owned, arm, trial)));
        sources
            .FindAll(owned => owned.Source.Filling is Filling.Answered)
            .ForEach(owned => FillAnswered(owned, attended));
        sources.FindAll(owned => owned.Source.Filling is Filling.Every).ForEach(owned => FillZeros(owned, attended));
    }

    /// <summary>
    /// An item's values: its slots added up, or its parts priced and added up. A sum is missing if any of its terms is.
    /// </summary>
    public double[][] Total(Source source)
    {
        if (source.Slots is [var only])
        {
            return amounts[only].Values;
        }

        var slots = source.Slots.Select(slot => (amounts[slot].Values, 1.0));
        var parts = source.Parts.Select(part => (Total(part.Source), part.UnitCost));
        double[][]? total = null;
        foreach (var (values, price) in slots.Concat(parts))
        {
            total ??= Array.ConvertAll(values, visit => new double[visit.Length]);
            for (var visit = 0; visit < values.Length; visit++)
            {
                for (var person = 0; person < values[visit].Length; person++)
                {
                    total[visit][person] += price * values[visit][person];
                }
            }
        }

        return total!;
    }

    private IEnumerable<Replies> AnswersOf(Source source) => source.Questions.Select(question => amounts[question]);

    private List<Replies> GatesOf(CostSpec item) =>
        Errors.Each(item.Source.WithParts().Where(source => source.Gate.Count > 0), source => GateOf(item, source));

    private Replies GateOf(CostSpec item, Source source)
    {
        var months = string.Join(' ', item.Timing.MonthsIn(questionnaire.Roster.Months));
        var key = $"{months} {Spelling.Fold(string.Join('|', source.Gate))}";
        return gates.TryGetValue(key, out var known) ? known : gates[key] = questionnaire.Gate(source.Gate, item);
    }

    private void CloseLog(CostSpec item, Replies answers, Trial trial, bool[][] attended)
    {
        bool[] HasRowAt(int visit) =>
            questionnaire.Roster.HasRepeat(item.Once ? null : answers.Visits[visit], answers.ColumnAt(visit));
        bool[][] hasRow = [.. Enumerable.Range(0, answers.Values.Length).Select(HasRowAt)];
        var gaps = new LogGaps(item, trial, answers.Visits, hasRow, attended);
        var before = Changes.Count;
        ForEachCell(answers, (visit, person) =>
        {
            if (!hasRow[visit][person] && gaps.Rule(visit, person) is { } rule)
            {
                log.Zero(answers, visit, person, rule);
            }
        });
        findings.Add(
            Codes.LogGaps.At(
                questionnaire.Table.Place(answers.Columns[0]),
                $"its repeats are added up. Someone who {gaps.Words.Who} is taken "
                    + $"to have used none ({Spelling.Count(Changes.Count - before, "cell")}). {gaps.Words.Remedy}"
            )
        );
    }

    private void ZeroInArm(Owned owned, string name, Trial trial)
    {
        var arm = trial.Arms.ToList().FindIndex(known => Spelling.Same(known, name) || ArmName.Same(known, name));
        if (arm < 0)
        {
            throw Codes.BadKey.Error(
                trial.Source,
                $"nobody is in the arm \"{name}\", which zero_in of {owned.Item.Name} names. "
                    + $"The arms are: {Spelling.List(trial.Arms)}."
            );
        }

        foreach (var answers in AnswersOf(owned.Source))
        {
            ForEachCell(answers, (visit, person) =>
            {
                if (trial.ArmOf[person] == arm)
                {
                    log.Zero(answers, visit, person, "does not apply to the arm");
                }
            });
        }
    }

    // A yes with no amount is a skipped question. A one-off belongs to no visit, so anybody's blank is filled.
    private void FillAnswered(Owned owned, bool[][] attended)
    {
        var gate = owned.Source.Gate.Count > 0 ? GateOf(owned.Item, owned.Source) : null;
        foreach (var answers in AnswersOf(owned.Source))
        {
            ForEachCell(answers, (visit, person) =>
            {
                var isAnswered = forms.IsFilled(owned.Item, visit, person)
                    ?? (owned.Item.Once || attended[answers.Visits[visit]][person]);
                if (isAnswered && gate?.Values[visit][person] is not 1)
                {
                    log.Zero(answers, visit, person, "blank on an answered form");
                }
            });
        }
    }

    private void FillZeros(Owned owned, bool[][] attended)
    {
        var absent = 0;
        foreach (var answers in AnswersOf(owned.Source))
        {
            ForEachCell(answers, (visit, person) =>
            {
                var isFilled = log.Zero(answers, visit, person, "filled with zero");
                if (isFilled && answers.Visits.Count > 0 && !attended[answers.Visits[visit]][person])
                {
                    absent++;
                }
            });
        }

        if (absent > 0 && !owned.Item.Routine)
        {
            var doubt =
                $"fill_zeros gives {owned.Item.Name} a cost of 0 in {Spelling.Count(absent, "cell")} "
                + "of people who answered nothing at that visit. "
                + "That is right only if its records cover drop-outs too: then say routine = true. "
                + "If not, write fill_zeros = \"answered\"; an item that skipped a visit takes months = [...].";
            var part = owned.Item.Source.Parts.FirstOrDefault(own => ReferenceEquals(own.Source, owned.Source));
            var key = $"{owned.Item.Section}{(part is null ? "" : $".part.{part.Name}")}.fill_zeros";
            findings.Add(Codes.ZerosForAbsent.Says(doubt).Of(owned.Item.Name).SettledAt(key, "=answered"));
        }
    }

    private void CloseSlots(List<Replies> slots)
    {
        ForEachCell(slots[0], (visit, person) =>
        {
            if (!double.IsNaN(slots[0].Values[visit][person]))
            {
                slots.ForEach(slot => log.Zero(slot, visit, person, "unused slot"));
            }
        });
    }

    private void ApplyGate(Replies gate, List<Replies> followUps, Func<int, int, bool> isDead)
    {
        var (denied, unused) = (new List<ChangedCell>(), new List<ChangedCell>());
        ForEachCell(gate, (visit, person) =>
        {
            var answer = gate.Values[visit][person];
            var used = followUps.Find(followUp => followUp.Values[visit][person] is > 0 or < 0);
            var allZero = followUps.TrueForAll(followUp => followUp.Values[visit][person] == 0);
            if (answer == 0 && used is null)
            {
                followUps.ForEach(followUp => log.Zero(followUp, visit, person, "gate answered no"));
            }
            else if (answer == 0)
            {
                denied.Add(log.Kept(used!, visit, person, $"contradiction: {gate.ColumnAt(visit).Name} is no"));
            }
            else if (allZero && double.IsNaN(answer) && !isDead(visit, person))
            {
                Changes.Add(log.Cell(gate, visit, person, "no", "follow-ups all zero"));
            }
            else if (allZero && answer == 1)
            {
                unused.Add(log.Kept(gate, visit, person, "contradiction: follow-ups all zero"));
            }
        });
        Report(denied, "use is recorded although its gate says no");
        Report(unused, "the gate says yes although no use is recorded");
    }

    private void Report(List<ChangedCell> contradictions, string what)
    {
        if (contradictions.MinBy(cell => cell.Place.Row) is { } first)
        {
            Changes.AddRange(contradictions);
            findings.Add(
                Codes.GateContradiction.At(
                    first.Place,
                    $"{what} ({Spelling.Count(contradictions.Count, "contradiction")} in all). "
                        + "The amounts are kept as recorded, and listed with the cleaned cells."
                )
            );
        }
    }

    private sealed record Owned(CostSpec Item, Source Source);
}
