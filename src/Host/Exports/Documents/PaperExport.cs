using GpuCea.Sweeps;

namespace GpuCea.Exports.Documents;

/// <summary>What a trial's paper reports, for Word and for Excel.</summary>
internal static class PaperExport
{
    public static void WriteWord(Headline headline, Sweep? sweep, string path) =>
        WordFile.Write(new ResultTables(headline, sweep).Paper(), path);

    public static void WriteExcel(Headline headline, Sweep? sweep, string path) =>
        ExcelFile.Write(new ResultTables(headline, sweep).Paper(), path);
}
