using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Records;

/// <summary>
/// Reads the cost items, applying the rules that say which blanks are not missing (Ling, Gabrio and Baio's three, and
/// filling with zeros).
/// </summary>
internal sealed class Cleaning(Questionnaire questionnaire, List<Finding> findings)
{
    private readonly Dictionary<IReadOnlyList<string>, Replies> amounts = new(ReferenceEqualityComparer.Instance);

    public List<ChangedCell> Changes { get; } = [];

    /// <summary>The answers to each of an item's questions, as recorded until the rules are applied.</summary>
    public List<Replies> Read(CostSpec cost) =>
        Errors.Each(cost.Source.Questions, question => amounts[question] = questionnaire.Amounts(question, cost));

    /// <summary>Refuses the answers to an item's gates that are neither yes nor no.</summary>
    public void CheckGates(CostSpec cost)
    {
        var gates = cost.Source.Parts.Select(part => part.Source.Gate).Append(cost.Source.Gate);
        Errors.Each(gates.Where(gate => gate.Count > 0), gate => questionnaire.Gate(gate, cost));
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
        static IEnumerable<Source> SourcesOf(CostSpec cost) =>
            cost.Source.Parts.Select(part => part.Source).Append(cost.Source);
        var sources = costs.SelectMany(SourcesOf, (cost, source) => new Owned(cost, source)).ToList();
        foreach (var owned in sources.Where(owned => owned.Source.Slots.Count > 1))
        {
            CloseSlots([.. AnswersOf(owned.Source)]);
        }

        // Items that share a gate are all its follow-ups.
        string GateOf(Owned owned) =>
            $"{string.Join(' ', trial.MonthsOf(owned.Item))} {Spelling.Fold(string.Join('|', owned.Source.Gate))}";
        var gated = sources.FindAll(owned => owned.Source.Gate.Count > 0);
        foreach (var sharing in gated.GroupBy(GateOf))
        {
            var (item, source) = sharing.First();
            List<Replies> followUps = [.. sharing.SelectMany(owned => AnswersOf(owned.Source)).Distinct()];
            ApplyGate(questionnaire.Gate(source.Gate, item), followUps, trial.FollowUpOf(item).IsAfterDeath);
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
        sources.FindAll(owned => owned.Source.FillZeros).ForEach(owned => FillZeros(owned, attended));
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

    private static void ForEachCell(Replies answers, Action<int, int> act)
    {
        for (var visit = 0; visit < answers.Values.Length; visit++)
        {
            for (var person = 0; person < answers.Values[visit].Length; person++)
            {
                act(visit, person);
            }
        }
    }

    private IEnumerable<Replies> AnswersOf(Source source) => source.Questions.Select(question => amounts[question]);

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
                Zero(answers, visit, person, rule);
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
                    Zero(answers, visit, person, "does not apply to the arm");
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
                var isFilled = Zero(answers, visit, person, "filled with zero");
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
                + "If not, take it out; an item that skipped a visit takes months = [...].";
            findings.Add(
                Codes.ZerosForAbsent.Says(doubt).About($"cost.{owned.Item.Name}.fill_zeros").Of(owned.Item.Name)
            );
        }
    }

    private void CloseSlots(List<Replies> slots)
    {
        ForEachCell(slots[0], (visit, person) =>
        {
            if (!double.IsNaN(slots[0].Values[visit][person]))
            {
                slots.ForEach(slot => Zero(slot, visit, person, "unused slot"));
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
                followUps.ForEach(followUp => Zero(followUp, visit, person, "gate answered no"));
            }
            else if (answer == 0)
            {
                denied.Add(Kept(used!, visit, person, $"contradiction: {gate.ColumnAt(visit).Name} is no"));
            }
            else if (allZero && double.IsNaN(answer) && !isDead(visit, person))
            {
                Changes.Add(Cell(gate, visit, person, "no", "follow-ups all zero"));
            }
            else if (allZero && answer == 1)
            {
                unused.Add(Kept(gate, visit, person, "contradiction: follow-ups all zero"));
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

    private bool Zero(Replies answers, int visit, int person, string rule)
    {
        var isBlank = double.IsNaN(answers.Values[visit][person]);
        if (isBlank)
        {
            answers.Values[visit][person] = 0;
            Changes.Add(Cell(answers, visit, person, "0", rule));
        }

        return isBlank;
    }

    private ChangedCell Kept(Replies answers, int visit, int person, string rule)
    {
        var cell = Cell(answers, visit, person, "", rule);
        return cell with { Value = cell.Recorded };
    }

    private ChangedCell Cell(Replies answers, int visit, int person, string value, string rule)
    {
        var (row, column) = (questionnaire.Row(answers, visit, person), answers.ColumnAt(visit));
        return new ChangedCell(
            row is null ? questionnaire.Table.Place(column) : questionnaire.Table.Place(row.Value, column),
            questionnaire.Roster.Ids[person],
            answers.Visits.Count == 0 ? null : questionnaire.Roster.Months[answers.Visits[visit]],
            row is null ? "" : column.Entries[column[row.Value]].ToString(),
            value,
            rule
        );
    }

    private sealed record Owned(CostSpec Item, Source Source);
}
