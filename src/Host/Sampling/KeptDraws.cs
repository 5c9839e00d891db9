using GpuCea.Completed;
using GpuCea.Models.Graph;

namespace GpuCea.Sampling;

/// <summary>One arm's unknowns under the draws that were kept with their imputations.</summary>
internal sealed class KeptDraws
{
    private readonly int[] draws;
    private readonly float[][] parameters;
    private readonly float[]?[][] imputed;
    private readonly float[]?[][] personIntercepts;

    public KeptDraws(
        ArmGraph arm,
        IEnumerable<Variable<ParameterName>> parameters,
        int[] draws,
        ArmImputations imputations
    )
    {
        Arm = arm;
        this.draws = draws;
        this.parameters =
        [
            .. parameters.Where(parameter => parameter.Name.Arm == arm.Name).Select(parameter => parameter.Draws),
        ];
        imputed = ByCell(arm.MissingCells, imputations.Cells);
        personIntercepts = ByCell(arm.MixedCells, imputations.PersonIntercepts);
    }

    public ArmGraph Arm { get; }

    public int Count => draws.Length;

    public static IReadOnlyList<KeptDraws> Of(ModelGraph model, Posterior posterior) =>
        [
            .. model.Arms.Select(
                (arm, a) =>
                    new KeptDraws(arm, posterior.Parameters, posterior.Imputations.Draws, posterior.Imputations.Arms[a])
            ),
        ];

    public double Parameter(int parameter, int draw) => parameters[parameter][draws[draw]];

    /// <summary>The cell's value in each draw; null where it was observed.</summary>
    public float[]? Imputed(Cell cell) => imputed[cell.Node][cell.Person];

    /// <summary>The cell's person intercept in each draw; null where its family has none.</summary>
    public float[]? PersonIntercepts(Cell cell) => personIntercepts[cell.Node][cell.Person];

    /// <summary>Sets everything in <paramref name="completed"/> to one of the draws.</summary>
    public void Load(int draw, CompletedArm completed)
    {
        completed.StartDraw();
        for (var parameter = 0; parameter < parameters.Length; parameter++)
        {
            completed.Parameters[parameter] = Parameter(parameter, draw);
        }

        for (var node = 0; node < imputed.Length; node++)
        {
            for (var person = 0; person < imputed[node].Length; person++)
            {
                if (imputed[node][person] is { } values)
                {
                    completed.SetValue(new Cell(node, person), values[draw]);
                }

                if (personIntercepts[node][person] is { } intercepts)
                {
                    completed.SetPersonIntercept(new Cell(node, person), intercepts[draw]);
                }
            }
        }
    }

    private float[]?[][] ByCell(IEnumerable<Cell> cells, float[][] values)
    {
        float[]?[][] table = [.. Arm.Nodes.Select(_ => new float[]?[Arm.People.Length])];
        var next = 0;
        foreach (var cell in cells)
        {
            table[cell.Node][cell.Person] = values[next++];
        }

        return table;
    }
}
