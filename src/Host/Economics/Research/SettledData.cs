using GpuCea.Completed;
using GpuCea.Models.Analyses;
using GpuCea.Models.Trials;

namespace GpuCea.Economics.Research;

/// <summary>Completed data in which only one outcome's gaps differ between data sets.</summary>
internal sealed class SettledData(CompletedData data)
{
    // By arm and visit.
    private readonly List<Visit[]> visits = [.. data.Cells.Arms.Zip(data.Arms, VisitsOf)];

    /// <summary>Every other outcome's gaps hold their posterior means, as if those had been observed.</summary>
    public CompletedData But(OutcomeSpec outcome)
    {
        bool Varies(Visit visit) => visit.Cells.At.Outcome.Name == outcome.Name;
        var cells = data.Cells.Arms.Zip(visits, (arm, own) =>
            arm with
            {
                Visits = Array.ConvertAll(own, visit => Varies(visit) ? visit.Cells : visit.Settled),
            }
        );
        var imputed = data.Arms.Zip(visits, (arm, own) =>
            arm with
            {
                Cells = [.. own.Where(Varies).SelectMany(visit => visit.Imputed)],
            }
        );
        return data with { Cells = data.Cells with { Arms = [.. cells] }, Arms = [.. imputed] };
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
