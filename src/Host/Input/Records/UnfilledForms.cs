using GpuCea.Models.Analyses;

namespace GpuCea.Input.Records;

/// <summary>
/// Blanks the zeros and noes of forms that nobody filled in. An unticked box and a calculated field are both exported
/// as 0, which would make the absent use nothing.
/// </summary>
/// <param name="questionnaire">The file.</param>
/// <param name="answersOf">An item's amounts and gates.</param>
/// <param name="log">Takes the changes.</param>
internal sealed class UnfilledForms(
    Questionnaire questionnaire,
    Func<CostSpec, IEnumerable<Replies>> answersOf,
    CellLog log
)
{
    private const string Rule = "form not filled in";

    private readonly Dictionary<string, double[][]> filled = [];

    /// <summary>Whether an item's flag, or some use, shows that its form was filled in; null if it names no flag.</summary>
    public bool? IsFilled(CostSpec item, int visit, int person) =>
        filled.TryGetValue(item.Name, out var flags) ? flags[visit][person] == 1 : null;

    /// <param name="items">Every item.</param>
    /// <param name="answered">By the trial's visit and person, who answered anything that is not prefilled.</param>
    public void Blank(IReadOnlyList<CostSpec> items, Func<bool[][]> answered)
    {
        var flagged = items.Where(item => item.Source.Form.Count > 0);
        foreach (var sharing in flagged.GroupBy(item => Spelling.Fold(string.Join('|', item.Source.Form))))
        {
            var used = Used(sharing);
            foreach (var item in sharing)
            {
                // A form that shows some use was filled in, whatever its flag says.
                var form = questionnaire.Form(item);
                CellLog.ForEachCell(form, (visit, person) =>
                    form.Values[visit][person] = used.Contains((At(form, visit), person))
                        ? 1
                        : form.Values[visit][person]
                );
                filled[item.Name] = form.Values;
                Blank(item, (_, visit, person) => form.Values[visit][person] == 1);
            }
        }

        if (items.Where(item => item.IsPrefilled).ToList() is [_, ..] prefilled)
        {
            var (others, used) = (answered(), Used(prefilled));
            prefilled.ForEach(item =>
                Blank(item, (at, _, person) => others[at][person] || used.Contains((at, person)))
            );
        }
    }

    // The trial's visit; −1 for what is recorded once.
    private static int At(Replies answers, int visit) => answers.Visits.Count == 0 ? -1 : answers.Visits[visit];

    private HashSet<(int At, int Person)> Used(IEnumerable<CostSpec> items)
    {
        var used = new HashSet<(int, int)>();
        foreach (var answers in items.SelectMany(answersOf))
        {
            CellLog.ForEachCell(answers, (visit, person) =>
            {
                if (answers.Values[visit][person] is > 0 or < 0)
                {
                    used.Add((At(answers, visit), person));
                }
            });
        }

        return used;
    }

    private void Blank(CostSpec item, Func<int, int, int, bool> isFilled)
    {
        foreach (var answers in answersOf(item))
        {
            CellLog.ForEachCell(answers, (visit, person) =>
            {
                if (answers.Values[visit][person] == 0 && !isFilled(At(answers, visit), visit, person))
                {
                    log.Set(answers, visit, person, double.NaN, Rule);
                }
            });
        }
    }
}
