using GpuCea.Models.Families;

namespace GpuCea.Models.Tables;

/// <summary>The two statistics of a response y that the kernels' laws read.</summary>
internal static class Responses
{
    public static (double First, double Second) Statistics(Law law, double y) => law switch
    {
        Law.LogNormal => (Math.Log(y), 0),
        Law.GammaBySd or Law.GammaByShape => (Math.Log(y), y),
        _ when law.IsBeta() => (Math.Log(y), Math.Log(1 - y)),
        _ when law.IsCount() => (y, Math.Log(Math.Max(y, 1))),
        _ => (y, 0),
    };

    /// <summary>A row's Weight and Target words: the second-order expansion of count × x − exp x about x = log rate. Only mixing depends on the rate.</summary>
    public static (int Weight, int Target) CountApproximation(double count, double rate)
    {
        rate = Math.Max(rate, 0.01);
        return (TableWriter.Word(rate), TableWriter.Word(Math.Log(rate) + count / rate - 1));
    }
}
