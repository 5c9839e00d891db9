using GpuCea.Estimation;
using GpuCea.Exports;
using GpuCea.Exports.Documents;
using GpuCea.Exports.Peers;
using GpuCea.Exports.Scripts;
using GpuCea.Input;
using GpuCea.Storage;
using GpuCea.Sweeps;

namespace GpuCea.Execution;

/// <summary>One export, from a saved run to its file or folder, whole or not at all.</summary>
internal sealed class ExportRun(
    string format,
    string path,
    bool force,
    int? imputations,
    CancellationToken cancellation
)
{
    private readonly string name = Formats.Keys.FirstOrDefault(known =>
        known.Equals(format, StringComparison.OrdinalIgnoreCase)
    ) ?? throw Codes.BadOption.Error($"--as must be one of {string.Join(", ", Formats.Keys)}, not \"{format}\".");

    public static IReadOnlyDictionary<string, string> Formats { get; } =
        new Dictionary<string, string>
        {
            ["docx"] = "the economic chapter of a funder's report, for Word",
            ["xlsx"] = "the same chapter and the draws, for Excel",
            ["html"] = "the same chapter, as one page",
            ["ledger"] = "what each cell adds to its person's totals, and its source, as a CSV file",
            ["draws"] = "every draw, as a CSV file",
            ["bcea"] = "a folder with the cost and effect matrices that BCEA takes",
            ["jags"] = "a folder with the model, its data and an R script for JAGS",
            ["stan"] = "the same for Stan, where no unknown is discrete",
            ["imputations"] = "completed data sets for R's mice and Stata's mi, as a .csv or .dta file",
            ["r-script"] = "a folder with the cleaned data and an R script that does mice and SUR by itself",
        }.AsReadOnly();

    /// <summary>Whether the format has a place for a sweep's scenarios.</summary>
    public bool IsChapter => name is "docx" or "xlsx" or "html";

    public static InputException QuestionBesideSweep() =>
        Codes.CannotExport.Error(
            "--set would change the base case and not the sweep's scenarios. "
                + "Run the sweep with that --set, and export it."
        );

    /// <summary>Returns what whoever uses the files must know of the results.</summary>
    public List<Finding> Write(Headline shown, OpenSweep? sweep)
    {
        if (sweep is not null && !IsChapter)
        {
            throw Codes.BadOption.Error($"--sweep is for --as docx, xlsx and html, not {name}.");
        }

        MixedBenefits.RefuseReport(sweep?.Sweep.Scenarios.Select(result => result.Scenario) ?? []);
        NamedFiles.All(shown.Fit.Analysis).ToList().ForEach(spec => RefuseOwnFiles(spec.File));
        ChapterExport? chapter = null;
        WholeOutput.Write(path, force, staged =>
        {
            chapter = IsChapter ? new(shown, sweep) : null;
            Write(shown.Fit, chapter, staged);
            cancellation.ThrowIfCancellationRequested();
        });

        Finding[] unconverged = shown.Fit.Posterior.Sampling.Converged
            ? []
            : [Codes.NotConverged.Says("This fit did not converge, so do not rely on its draws.")];
        var doubts = shown.Fit.Findings.Where(finding => finding is { IsWarning: true, Kind.CanBeAccepted: true });
        return
        [
            .. doubts,
            .. shown.Findings,
            .. shown.Fit.Findings.On(Topic.StoredEstimates, Topic.StoredModel),
            .. unconverged,
            .. chapter?.Findings ?? [],
        ];
    }

    // A run knows its data files by name alone.
    private void RefuseOwnFiles(string dataFile)
    {
        if (File.Exists(path))
        {
            Paths.RefuseDataFile(
                path,
                Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(dataFile))
            );
        }

        if (!string.IsNullOrWhiteSpace(path))
        {
            Paths.RefuseDataFile(path, dataFile);
            RunFolder.RefuseOwnFile(path);
        }
    }

    private void Write(Fit fit, ChapterExport? chapter, string staged)
    {
        var forStata = path.EndsWith(".dta", StringComparison.OrdinalIgnoreCase);
        Action write = name switch
        {
            "docx" => () => chapter!.WriteWord(staged),
            "xlsx" => () => chapter!.WriteExcel(staged),
            "html" => () => chapter!.WriteHtml(staged),
            "ledger" => () => LedgerExport.Write(fit, staged, cancellation),
            "draws" => () => DrawsExport.Write(fit, staged, cancellation),
            "bcea" => () => BceaExport.Write(fit, staged),
            "jags" => () => PeerExport.WriteJags(fit.Trial, fit.Model, fit.Analysis, staged),
            "stan" => () => PeerExport.WriteStan(fit.Trial, fit.Model, fit.Analysis, staged),
            "r-script" => () => RScriptExport.Write(fit, staged, imputations ?? ImputationsExport.UsualCount),
            _ => () =>
                ImputationsExport.Write(
                    fit,
                    staged,
                    imputations ?? ImputationsExport.UsualCount,
                    forStata,
                    cancellation
                ),
        };
        write();
    }
}
