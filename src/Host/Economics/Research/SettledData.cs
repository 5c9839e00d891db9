using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics.Research;

/// <summary>Completed data without a bootstrap, in which only some outcomes' gaps differ between data sets.</summary>
internal sealed class SettledData
{
    private readonly CompletedData data;
    private readonly float[] ones;

    // By arm and visit.
    private readonly List<Visit[]> visits;

    public SettledData(CompletedData data)
    {
        this.data = data;
        ones = Array.ConvertAll(data.Keys, _ => 1f);
        visits = [.. data.Cells.Arms.Zip(data.Arms, VisitsOf)];
    }

    /// <summary>Every other outcome's gaps hold their posterior means, as if those had been observed.</summary>
    public CompletedData Varying(Func<OutcomeSpec, bool> varies)
    {
        bool Varies(Visit visit) => varies(visit.Cells.At.Outcome);
        var cells = data.Cells.Arms.Zip(visits, (arm, own) =>
            arm with
            {
                Visits = Array.ConvertAll(own, visit => Varies(visit) ? visit.Cells : visit.Settled),
            }
        );
        var imputed = data.Arms.Select(
            (arm, a) =>
                arm with
                {
                    Cells = [.. visits[a].Where(Varies).SelectMany(visit => visit.Imputed)],
                    StoredWeights = Array.ConvertAll(data.Cells.Arms[a].People, _ => ones),
                }
        );
        return data with
        {
            Cells = data.Cells with { Arms = [.. cells] },
            Arms = [.. imputed],
            Resampling = new Resampling(data.Keys, 1),
        };
    }

    private static Visit[] VisitsOf(ArmCells arm, ArmImputations imputations)
    {
        var next = 0;
        Visit Of(VisitCells cells)
        {
            var (imputed, values) = (imputations.Cells[next..(next += cells.Missing.Length)], cells.Values.ToArray());
            for (var gap = 0; gap < imputed.Length; gap++)
            {
                values[cells.Missing[gap]] = Draws.Mean(imputed[gap]);
            }

            return new(cells, imputed, cells with { Values = values, Missing = [] });
        }

        return [.. arm.Visits.Select(Of)];
    }

    private sealed record Visit(VisitCells Cells, float[][] Imputed, VisitCells Settled);
}
