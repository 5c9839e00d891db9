using System.Runtime.CompilerServices;
using GpuCea.Models.Families;
using GpuCea.Models.Laws;
using GpuCea.Models.ValueSets;

namespace GpuCea.Models.Graph;

/// <summary>
/// The last step from what the kernels impute to completed data. It puts the nodes' means in their outcomes' own units,
/// draws values from bins, gives the periods of deaths their costs, and scores utilities from their answers.
/// </summary>
internal sealed class Completion
{
    private readonly ArmGraph arm;
    private readonly List<(int Cell, float Share)> cutShort = [];
    private readonly List<(int Cell, Node Node, int Person)> donated = [];
    private readonly List<ScoredCell> scored = [];
    private readonly (Coding Coding, int[] Cells)[] binned;

    public Completion(ArmGraph arm)
    {
        this.arm = arm;
        var numbers = arm.CellNumbers();
        binned =
        [
            .. from cell in arm.MissingCells
            let node = arm.Nodes[cell.Node]
            where node.ImputedBins is not null && !node.IsDonated(cell.Person)
            group numbers[cell.Node][cell.Person] by node.Coding into alike
            select (alike.Key, alike.ToArray()),
        ];
        foreach (var (n, person) in arm.MissingCells)
        {
            if (arm.Nodes[n].Scoring is { } scoring)
            {
                var cells = scoring
                    .Answers.Select((answer, a) => (Answer: a, Cell: numbers[answer][person]))
                    .Where(each => each.Cell >= 0)
                    .ToArray();
                var given = Array.ConvertAll(scoring.Answers, answer =>
                    arm.Nodes[answer].IsMissing(person) ? 0 : (int)arm.Nodes[answer].Values[person]
                );
                scored.Add(new ScoredCell(numbers[n][person], scoring.Scorers[person], cells, given));
            }
            else if (arm.Nodes[n].IsDonated(person))
            {
                donated.Add((numbers[n][person], arm.Nodes[n], person));
            }
            else if (Share(arm.Nodes[n], person) is < 1 and var share)
            {
                cutShort.Add((numbers[n][person], (float)share));
            }
        }
    }

    /// <summary>
    /// What an imputed value is multiplied by in the period of a death, where its law has no place for a time at risk.
    /// A measure's never has.
    /// </summary>
    public static double Share(Node node, int person) =>
        node.Lived(person) is < 1 and var lived
        && (
            node.Outcome.IsMeasure
            || node.IsConstant
            || node.ImputedBins is not null
            || node.Amount?.Law.Link is LinkFunction.Identity
        )
            ? lived
            : 1;

    /// <summary>
    /// For several draws of the means and the missing cells as the kernels leave them, with the
    /// draw as the fastest index.
    /// </summary>
    public void Apply(Span<float> means, Span<float> cells, int draws, int seed)
    {
        var random = new Xoshiro(seed);
        Donate(cells, draws, random);
        DrawFromBins(cells, draws, random);
        for (var n = 0; n < arm.Nodes.Count; n++)
        {
            foreach (ref var mean in means.Slice(n * draws, draws))
            {
                mean = (float)arm.Nodes[n].Coding.Value(mean);
            }
        }

        foreach (var (cell, share) in cutShort)
        {
            foreach (ref var value in cells.Slice(cell * draws, draws))
            {
                value *= share;
            }
        }

        foreach (var utility in scored)
        {
            Span<int> levels = [.. utility.Given];
            for (var draw = 0; draw < draws; draw++)
            {
                foreach (var (answer, cell) in utility.Imputed)
                {
                    levels[answer] = (int)cells[cell * draws + draw];
                }

                cells[utility.Cell * draws + draw] = (float)utility.Scorer.Value(levels);
            }
        }
    }

    /// <summary>Replaces each scored utility's array of draws, among every missing cell's.</summary>
    public void Rescore(float[][] cells)
    {
        foreach (var utility in scored)
        {
            var (levels, values) = (utility.Given.ToArray(), new float[cells[utility.Cell].Length]);
            for (var draw = 0; draw < values.Length; draw++)
            {
                foreach (var (answer, cell) in utility.Imputed)
                {
                    levels[answer] = (int)cells[cell][draw];
                }

                values[draw] = (float)utility.Scorer.Value(levels);
            }

            cells[utility.Cell] = values;
        }
    }

    // The kernels leave levels in those cells.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawFromBins(Span<float> cells, int draws, Random random)
    {
        foreach (var (coding, places) in binned)
        {
            var urn = new Urn(coding.Binning!);
            for (var draw = 0; draw < draws; draw++)
            {
                urn.StartDraw();
                foreach (var cell in places)
                {
                    ref var value = ref cells[cell * draws + draw];
                    value = (float)(coding.Scale * urn.Draw((int)value, random));
                }
            }
        }
    }

    private void Donate(Span<float> cells, int draws, Random random)
    {
        if (donated.Count == 0)
        {
            return;
        }

        var donation = new Donation(arm, arm.People.Length);
        for (var draw = 0; draw < draws; draw++)
        {
            donation.StartDraw(random);
            foreach (var (cell, node, person) in donated)
            {
                cells[cell * draws + draw] = (float)donation.Draw(node, person, random);
            }
        }
    }

    private sealed record ScoredCell(int Cell, Scorer Scorer, (int Answer, int Cell)[] Imputed, int[] Given);
}
