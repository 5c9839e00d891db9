using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>Reads the cost items, applying the rules that say which blanks are not missing (Ling, Gabrio and Baio's three, and filling with zeros).</summary>
internal sealed class Cleaning(Questionnaire questionnaire, List<string> warnings)
{
    private readonly Dictionary<IReadOnlyList<string>, Answers> amounts = new(ReferenceEqualityComparer.Instance);

    public List<ChangedCell> Changes { get; } = [];

    /// <summary>The cleaned answers to each of an item's questions.</summary>
    public IEnumerable<Answers> AnswersOf(Source source) => source.Questions.Select(question => amounts[question]);

    public void Read(IReadOnlyList<CostSpec> costs)
    {
        foreach (var cost in costs)
        {
            foreach (var question in cost.Source.Questions)
            {
                amounts[question] = questionnaire.Amounts(question, cost);
            }
        }

        var sources = costs.SelectMany(cost => cost.Source.Parts.Select(part => part.Source).Append(cost.Source).Select(source => new Owned(cost, source))).ToList();
        foreach (var owned in sources.Where(owned => owned.Source.Slots.Count > 1))
        {
            CloseSlots([.. AnswersOf(owned.Source)]);
        }

        // Items that share a gate are all its follow-ups.
        foreach (var gated in sources.Where(owned => owned.Source.Gate.Count > 0).GroupBy(owned => $"{owned.Item.Once} {owned.Item.Timing.SkipsBaseline} {Spelling.Fold(string.Join('|', owned.Source.Gate))}"))
        {
            ApplyGate(questionnaire.Gate(gated.First().Source.Gate, gated.First().Item), [.. gated.SelectMany(owned => AnswersOf(owned.Source)).Distinct()]);
        }

        foreach (var answers in sources.Where(owned => owned.Source.FillZeros).SelectMany(owned => AnswersOf(owned.Source)))
        {
            ForEachCell(answers, (visit, person) => Zero(answers, visit, person, "filled with zero"));
        }
    }

    /// <summary>An item's values: its slots added up, or its parts priced and added up. A sum is missing if any of its terms is.</summary>
    public double[][] Total(Source source)
    {
        if (source.Slots is [var only])
        {
            return amounts[only].Values;
        }

        double[][]? total = null;
        foreach (var (values, price) in source.Slots.Select(slot => (amounts[slot].Values, 1.0)).Concat(source.Parts.Select(part => (Total(part.Source), part.UnitCost))))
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

    private static void ForEachCell(Answers answers, Action<int, int> act)
    {
        for (var visit = 0; visit < answers.Values.Length; visit++)
        {
            for (var person = 0; person < answers.Values[visit].Length; person++)
            {
                act(visit, person);
            }
        }
    }

    private void CloseSlots(List<Answers> slots) => ForEachCell(slots[0], (visit, person) =>
    {
        if (!double.IsNaN(slots[0].Values[visit][person]))
        {
            slots.ForEach(slot => Zero(slot, visit, person, "unused slot"));
        }
    });

    private void ApplyGate(Answers gate, List<Answers> followUps)
    {
        var (denied, unused) = (new List<ChangedCell>(), new List<ChangedCell>());
        ForEachCell(gate, (visit, person) =>
        {
            var answer = gate.Values[visit][person];
            var used = followUps.Find(followUp => followUp.Values[visit][person] > 0);
            var allZero = followUps.TrueForAll(followUp => followUp.Values[visit][person] == 0);
            if (answer == 0 && used is null)
            {
                followUps.ForEach(followUp => Zero(followUp, visit, person, "gate answered no"));
            }
            else if (answer == 0)
            {
                denied.Add(Kept(used!, visit, person, $"contradiction: {gate.ColumnAt(visit).Name} is no"));
            }
            else if (allZero && double.IsNaN(answer))
            {
                Changes.Add(Cell(gate, visit, person, "no", "follow-ups all zero"));
            }
            else if (allZero)
            {
                unused.Add(Kept(gate, visit, person, "contradiction: follow-ups all zero"));
            }
        });
        Report(denied, "use is recorded although its gate says no");
        Report(unused, "the gate says yes although no use is recorded");
    }

    private void Report(List<ChangedCell> contradictions, string what)
    {
        if (contradictions.MinBy(cell => cell.Row) is { } first)
        {
            Changes.AddRange(contradictions);
            warnings.Add($"{questionnaire.Table.File}, row {first.Row}, column {first.Column}: {what} ({Spelling.Count(contradictions.Count, "contradiction")} in all). "
                + "The amounts are kept as recorded, and listed with the cleaned cells.");
        }
    }

    private void Zero(Answers answers, int visit, int person, string rule)
    {
        if (double.IsNaN(answers.Values[visit][person]))
        {
            answers.Values[visit][person] = 0;
            Changes.Add(Cell(answers, visit, person, "0", rule));
        }
    }

    private ChangedCell Kept(Answers answers, int visit, int person, string rule) =>
        Cell(answers, visit, person, "", rule) is var cell ? cell with { Value = cell.Recorded } : cell;

    private ChangedCell Cell(Answers answers, int visit, int person, string value, string rule)
    {
        var (row, column) = (questionnaire.Row(answers, visit, person), answers.ColumnAt(visit));
        return new ChangedCell(
            row is null ? null : questionnaire.Table.RowNumbers[row.Value], column.Name, questionnaire.Roster.Ids[person],
            answers.Values.Length == 1 ? null : questionnaire.Roster.Months[visit], row is null ? "" : column.Entries[column[row.Value]].ToString(), value, rule);
    }

    private sealed record Owned(CostSpec Item, Source Source);
}
