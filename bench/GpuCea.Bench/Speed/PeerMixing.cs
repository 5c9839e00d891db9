using System.Globalization;
using CsvHelper;

namespace GpuCea.Bench.Speed;

/// <summary>A row of bench/peers.csv: what a long run of a peer showed, and what carries over from one machine to another.</summary>
/// <param name="Case">The case's name.</param>
/// <param name="Engine">jags or stan.</param>
/// <param name="EssPerIteration">The smallest bulk ESS of any parameter, over both chains, per iteration of each.</param>
/// <param name="StepsPerIteration">Stan's gradients per iteration after warm-up; 1 for JAGS.</param>
/// <param name="Source">Which runs the figures come from.</param>
internal sealed record PeerMixing(string Case, string Engine, double EssPerIteration, double StepsPerIteration, string Source)
{
    private static readonly string FilePath = Path.Combine(Speed.Case.BenchFolder, "peers.csv");

    public static List<PeerMixing> Read()
    {
        using var csv = new CsvReader(new StreamReader(FilePath), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<PeerMixing>()];
    }

    public void Save()
    {
        var rows = Read().Where(row => (row.Case, row.Engine) != (Case, Engine)).Append(this).OrderBy(row => (row.Case, row.Engine)).ToList();
        using var csv = new CsvWriter(new StreamWriter(FilePath), new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
        csv.WriteRecords(rows);
    }
}
