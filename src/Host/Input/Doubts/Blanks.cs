using GpuCea.Input.Records;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Doubts;

/// <summary>Finds the items whose blanks seem to be zeros, since they have no zeros of their own.</summary>
internal sealed class Blanks(Evidence evidence, EmptyForms forms)
{
    private const int Fewest = 5;

    // Of an answered form's cells. People skip some questions, and a sum is blank if any of its terms is.
    private const double OftenAmongOthers = 0.25,
        OftenAlone = 0.5;

    private readonly Trial trial = evidence.Trial;

    public IEnumerable<Suspicion> Find() =>
        evidence
            .Asked.Where(item =>
                item.Running is Running.No
                && item.Source.WithParts().All(source => source is { Filling: Filling.None, Gate: [] })
            )
            .Select(Doubt)
            .OfType<Suspicion>();

    private Suspicion? Doubt(CostSpec item)
    {
        var (cells, visits, followUp) = (trial.ValuesOf(item), evidence.VisitsOf(item), trial.FollowUpOf(item));
        var applies = trial.Arms.Select(arm => !item.Source.ZeroIn.Contains(arm, ArmName.Comparer)).ToList();
        var (blank, given, ones) = (0, 0, 0);
        for (var visit = 0; visit < cells.Length; visit++)
        {
            for (var person = 0; person < evidence.People; person++)
            {
                var value = cells[visit][person];
                if (!applies[trial.ArmOf[person]] || !followUp.IsOwed(visit, person))
                {
                    continue;
                }

                if (value == 0)
                {
                    return null;
                }

                blank += double.IsNaN(value) && evidence.Attended[visits[visit]][person] ? 1 : 0;
                given += double.IsNaN(value) ? 0 : 1;
                ones += value == 1 ? 1 : 0;
            }
        }

        // A count that is often 1 must sometimes be 0.
        var often = evidence.Asked.Skip(1).Any() ? OftenAmongOthers : OftenAlone;
        var gate = blank < Fewest || item.Source.Parts.Count > 0 ? null : GateOf(cells, visits);
        var isTelling =
            gate is not null || (ones >= 2 * Fewest && ones >= 0.1 * given) || blank >= often * (blank + given);
        return blank < Fewest || given < Fewest || !isTelling ? null : Doubt(item, blank, gate);
    }

    private Suspicion Doubt(CostSpec item, int blank, Gate? gate)
    {
        var form = gate is { IsPrefilled: true } ? forms.FlagOf(item) : null;
        var advice = gate is null
            ? "If a blank there means none, give it fill_zeros = \"answered\"."
            : $"{gate.Question[0]} is {gate.No} on those forms, so give it gate = {Drafts.CommentedToml.OneOrList(gate.Question)}"
                + (
                    gate.IsPrefilled
                        ? $"; and, since that is so on forms that nobody filled in too, {EmptyForms.Advice(form)}."
                        : "."
                );
        var message =
            $"it is never 0, and is blank on {Spelling.Count(blank, "form")} with other answers. "
            + $"Those are imputed as if they had some use. {advice}";
        CostSpec Mended(CostSpec own) =>
            gate is null ? own with { Source = own.Source with { Filling = Filling.Answered } }
            : gate.IsPrefilled
                ? EmptyForms.Flagged(own with { Source = own.Source with { Gate = gate.Question } }, form)
            : own with { Source = own.Source with { Gate = gate.Question } };
        DataSpec Answered(DataSpec data) =>
            gate is null
                ? data
                : data with
                {
                    Yes = YesNo.Of(gate.Yes) is null ? [.. data.Yes.Union([gate.Yes])] : data.Yes,
                    No = YesNo.Of(gate.No) is null ? [.. data.No.Union([gate.No])] : data.No,
                };
        return new(
            Codes
                .NeverZero.At(evidence.PlaceOf(item), message)
                .About($"{item.Section}.{(gate is null ? "fill_zeros" : "gate")}")
        )
        {
            Mend = analysis => analysis.WithItem(item.Name, Mended).WithData(Answered),
            IsPlain = gate is not null,
        };
    }

    private Gate? GateOf(double[][] cells, List<int> visits) =>
        evidence
            .Spare.Where(spare => !spare.IsOnce && !Redcap.IsBookkeeping(spare.Name))
            .Select(spare => GateOf(spare, cells, visits))
            .FirstOrDefault(gate => gate is not null);

    // A column of two answers: one wherever there is an amount, and the other at most of the blanks.
    private Gate? GateOf(SpareColumn spare, double[][] cells, List<int> visits)
    {
        static string Text(Entry entry) =>
            entry.ToString() is [var digit, '.', '0'] ? $"{digit}" : Spelling.Fold(entry.ToString());
        List<string> answers = [.. spare.Columns.SelectMany(evidence.Contents.Present).Select(Text).Distinct().Take(3)];
        double[] Read(Column column) =>
            [.. column.Entries.Select(entry => answers.IndexOf(Text(entry)) is >= 0 and var at ? at : double.NaN)];
        if (answers.Count != 2 || spare.At(visits, Read) is not var (question, gate))
        {
            return null;
        }

        var (withAmount, withBlank, withNothing) = (new int[2], new int[2], new int[2]);
        foreach (var (own, visit) in visits.Index())
        {
            foreach (var person in Enumerable.Range(0, evidence.People).Where(person => gate[own][person] is 0 or 1))
            {
                var counts =
                    cells[own][person] > 0 ? withAmount
                    : evidence.Attended[visit][person] ? withBlank
                    : withNothing;
                counts[(int)gate[own][person]]++;
            }
        }

        var (yes, no) = withAmount[0] > withAmount[1] ? (0, 1) : (1, 0);
        var explains = withAmount[no] <= 0.02 * withAmount[yes] && withBlank[no] >= Math.Max(Fewest, withBlank[yes]);
        var isReversed = YesNo.Of(answers[yes]) is 0 || YesNo.Of(answers[no]) is 1;

        // Someone who used nothing may have answered the gates alone, but not as often as that.
        var isPrefilled = withNothing[no] >= Math.Max(Fewest, 0.25 * withBlank[no]);
        return explains && !isReversed ? new(question, answers[yes], answers[no], isPrefilled) : null;
    }

    private sealed record Gate(IReadOnlyList<string> Question, string Yes, string No, bool IsPrefilled);
}
