using GpuCea.Documents;
using GpuCea.Documents.Text;
using GpuCea.Estimation;
using GpuCea.Estimation.Conventional;
using GpuCea.Phrasing;
using GpuCea.Reports.Fits;

namespace GpuCea.Reports;

/// <summary>What a fit's report.html and its summary for a terminal each hold.</summary>
internal static class FitReport
{
    /// <summary>The page, with its figures and its tables as files.</summary>
    public static void Write(Fit fit, string folder)
    {
        var numbers = new FitNumbers(fit);
        Report.Write(Page(numbers), folder);
        FitFiles.Write(numbers, folder);
        CheckFiles.Write(numbers, folder);
        ResearchFiles.Write(numbers.Research, folder);
        CrossCheckFile.Write(CrossCheck.Of(fit), fit, folder);
    }

    /// <summary>The results in whole lines, 80 columns wide. Warnings are left to the caller.</summary>
    public static string Text(Fit fit)
    {
        var results = new ResultTables(fit);
        List<Block> blocks =
        [
            new Paragraph(ResultWording.WhatMoved(Moved.Of(fit))),
            results.Listing(),
            .. results.Frontier(),
            results.Chances(),
            new Paragraph(ResultWording.Precision(fit, "Converged", "NOT CONVERGED")),
        ];
        var basis = $"Per person, {ResultWording.Basis(fit)}; {Wording.Model(fit.Analysis)}; ";
        return TextRenderer.Render(new("", blocks) { Subtitle = $"{basis}{Wording.Assumption(fit.Analysis.Mnar)}." });
    }

    private static Document Page(FitNumbers numbers)
    {
        var fit = numbers.Fit;
        var results = new ResultTables(fit);
        var counted = new Counted(fit.Trial, fit.Analysis);
        var doubts = Caveats.Doubts(fit.Findings);
        List<Block> blocks =
        [
            Caveats.Leading(doubts),
            new Bullets(counted.Lines()) { IsSmall = true },
            results.Conclusion(),
            new Paragraph(ResultWording.Among(fit.Trial, fit.Analysis.Economics)),
            results.PerPerson() with
            {
                Note = Footing(numbers),
            },
            results.Decisions(),
            new Section("The decision", [.. results.Frontier(), DecisionFigures.Pictures(numbers)]),
            new Section("What was counted", counted.InFull()),
            DesignSections.Subgroups(numbers),
            new Section("Deaths", results.Deaths()),
            DesignSections.Clusters(numbers),
            MissingDataSection.Of(numbers),
            ResearchSection.Of(numbers),
            CheckSections.ModelChecks(numbers),
            ConvergenceSection.Of(fit),
            Methods.Section(fit),
            Caveats.InFull(doubts),
        ];
        return new("Cost-effectiveness report", blocks) { Subtitle = Subject(fit) };
    }

    private static string Subject(Fit fit)
    {
        var (analysis, trial) = (fit.Analysis, fit.Trial);
        var people = $"{Units.Number(trial.ArmOf.Length)} people in {trial.Arms.Count} arms ({analysis.Data.Arm})";
        var length = trial.Months.Count > 1 ? $" over {Units.Plain(trial.Months[^1] - trial.Months[0])} months" : "";
        return $"{Path.GetFileName(trial.Source)}: {people}{length} · "
            + $"{Wording.Model(analysis)} · {Wording.Assumption(analysis.Mnar)}";
    }

    // What the first table rests on, and where on the page to read more.
    private static string Footing(FitNumbers numbers)
    {
        var fit = numbers.Fit;
        var draws = ResultWording.IsApproximate(fit)
            ? "These results are approximate: see Convergence, below."
            : $"The chains {(fit.Posterior.Sampling.Converged ? "have" : "have not")} converged.";
        var notes = Caveats.Notes(fit.Findings).Count;
        return Wording.Sentences(
            $"{Wording.Missing(fit.Model)}.",
            ResultWording.WhatMoved(numbers.Moved),
            draws,
            notes > 0 ? $"Methods, below, ends with {Units.Count(notes, "note")} on this analysis." : ""
        );
    }
}
