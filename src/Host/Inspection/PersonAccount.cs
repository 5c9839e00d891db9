using System.Globalization;
using GpuCea.Documents;
using GpuCea.Documents.Text;
using GpuCea.Economics;
using GpuCea.Input;
using GpuCea.Models.Analyses;
using GpuCea.Phrasing;

namespace GpuCea.Inspection;

/// <summary>One person's sums, from the cells of the user's files to their totals. Nothing is imputed.</summary>
internal sealed class PersonAccount
{
    private readonly TrialInspection inspection;
    private readonly Units units;
    private readonly int person;

    public PersonAccount(TrialInspection inspection, string id)
    {
        this.inspection = inspection;
        units = new(inspection.Analysis.Economics);
        person = Find(inspection.Trial, Spelling.Tidy(id));
        Postings = [.. new Ledger(inspection.Trial, inspection.Analysis).Of(person, (_, _) => double.NaN)];
    }

    public string Id => inspection.Trial.Ids[person];

    public string Arm => inspection.Trial.Arms[inspection.Trial.ArmOf[person]];

    /// <summary>NaN for someone not known to have died.</summary>
    public double Died => inspection.Trial.DeathOf(person);

    public List<Posting> Postings { get; }

    /// <summary>The recorded part of their cost, or of their benefit.</summary>
    public double Total(bool ofCosts) => Of(ofCosts).Select(posting => posting.Amount).Where(double.IsFinite).Sum();

    public string SourceOf(Posting posting) => inspection.Trial.Origins!.Of(posting.Outcome, posting.Visit, person);

    /// <summary>Whole lines, 80 columns wide.</summary>
    public string Text()
    {
        var died = double.IsNaN(Died) ? "" : $", died at month {Units.Plain(Math.Round(Died, 2))}";
        List<Block> blocks =
        [
            Benefit(),
            Costs(),
            new Paragraph(Totals(), Voice.Conclusion),
            new Section(
                "Where the values came from",
                new Bullets([.. Postings.GroupBy(posting => posting.Outcome.Name).SelectMany(Sources)])
            ),
        ];
        return TextRenderer.Render(new("", blocks) { Subtitle = $"Person {Id}, in arm {Arm}{died}." });
    }

    // Ids that differ only by letter case or leading zeros may be two people's, so the exact one comes first.
    private static int Find(Models.Trials.Trial trial, string id)
    {
        List<string> ids = [.. trial.Ids];
        var person = ids.IndexOf(id) is >= 0 and var exact
            ? exact
            : ids.FindIndex(own => Spelling.Same(Input.Records.AlikeIds.Core(own), Input.Records.AlikeIds.Core(id)));
        return person >= 0
            ? person
            : throw Codes.BadOption.Error(
                trial.Source,
                $"nobody has the id \"{Spelling.Shorten(id)}\". "
                    + $"Give one as the file writes it, such as {Spelling.Nearest(id, ids) ?? ids[0]}."
            );
    }

    private static Entry Value(Posting posting) =>
        posting.Status switch
        {
            CellStatus.Observed => Units.Plain(Math.Round(posting.Value, 4)),
            CellStatus.Missing => "missing",
            CellStatus.Dead => "dead",
        };

    private static Entry Factor(double factor) => Units.Plain(Math.Round(factor, 4));

    private IEnumerable<Posting> Of(bool costs) => Postings.Where(posting => posting.Outcome is CostSpec == costs);

    private Table Benefit()
    {
        var notation = new Notation(4);
        Row Row(Posting posting) =>
            new(
                posting.Visit == 0 ? posting.Outcome.Name : "",
                Entries.Month(posting.Month),
                Value(posting),
                Factor(posting.Scale),
                Factor(posting.Discount),
                double.IsNaN(posting.Amount) ? "?" : Entry.Of(posting.Amount, notation)
            );
        var isArea = inspection.Analysis.Effect is null or { Summary: MeasureSummary.Area };
        return new(
            $"{units.Benefits}: value × {(isArea ? "years" : "scale")} × discount.",
            2,
            ["Outcome", "Month", "Value", isArea ? "Years" : "Scale", "Discount", units.Benefits],
            [.. Of(costs: false).Select(Row), new("Total", "", "", "", "", Entry.Of(Total(ofCosts: false), notation))]
        )
        {
            Note = isArea
                ? "The curve runs straight between values, so each stands for half the time to its neighbours."
                : "",
        };
    }

    private Table Costs()
    {
        Row Row(Posting posting) =>
            new(
                posting.Visit == 0 ? posting.Outcome.Name : "",
                Entries.Month(posting.Month),
                Value(posting),
                posting.Outcome is CostSpec { UnitCost: null, PriceFactor: 1 } ? "" : Factor(posting.UnitCost!.Value),
                Factor(posting.Scale),
                Factor(posting.Discount),
                double.IsNaN(posting.Amount) ? "?" : Entry.Of(posting.Amount, units.WithPence)
            );
        return new(
            "Costs: value × price × scale × discount.",
            2,
            ["Item", "Month", "Value", "Price", "Scale", "Discount", "Cost"],
            [
                .. Of(costs: true).Select(Row),
                new("Total", "", "", "", "", "", Entry.Of(Total(ofCosts: true), units.WithPence)),
            ]
        )
        {
            Note =
                "The scale allows for recall and the horizon. It is 0 at baseline, after a death, and for an excluded item.",
        };
    }

    private string Totals()
    {
        var missing = Postings.Count(posting => double.IsNaN(posting.Amount));
        var sums =
            $"{units.WithPence.Write(Total(ofCosts: true))} and {Units.Number(Total(ofCosts: false), 4)} {units.Benefits}";
        return missing == 0
            ? $"Their totals are {sums}."
            : $"What is recorded comes to {sums}. A fit imputes the {Units.Count(missing, "value")} marked ?, and its ledger shows each.";
    }

    // Plain cells are in the tables already, so an outcome of those needs one line.
    private IEnumerable<string> Sources(IEnumerable<Posting> postings)
    {
        var visits = postings
            .Select(posting =>
                (
                    Posting: posting,
                    Rows: SourceOf(posting),
                    Cells: inspection.Cells.Of(posting.Outcome, posting.Visit, posting.Month, person)
                )
            )
            .ToList();
        var name = visits[0].Posting.Outcome.Name;
        visits.RemoveAll(visit => visit.Rows == "");
        bool IsPlain(Posting posting, List<string> cells) =>
            cells is [var only]
            && posting.Outcome.Source.Log is null
            && (
                posting.Status is CellStatus.Observed
                    ? double.TryParse(only.Split(" = ")[^1], CultureInfo.InvariantCulture, out var number)
                        && number == posting.Value
                    : only.EndsWith(" is blank", StringComparison.Ordinal)
            );
        if (!visits.TrueForAll(visit => IsPlain(visit.Posting, visit.Cells)))
        {
            return visits.Select(visit =>
                $"{Wording.Name(name, visit.Posting.Month)}: {visit.Rows}: {string.Join(", ", visit.Cells)}"
            );
        }

        var files = visits
            .Select(visit => visit.Rows)
            .Distinct()
            .GroupBy(rows => rows[..rows.LastIndexOf(' ')], rows => rows[(rows.LastIndexOf(' ') + 1)..]);
        var listed = files.Select(file => $"{file.Key}{(file.Count() > 1 ? "s" : "")} {string.Join(", ", file)}");
        return [$"{name}: {string.Join("; ", listed.DefaultIfEmpty("no row"))}"];
    }
}
