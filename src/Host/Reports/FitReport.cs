using GpuCea.Documents;
using GpuCea.Documents.Text;
using GpuCea.Estimation;
using GpuCea.Phrasing;
using GpuCea.Reports.Chapters;
using GpuCea.Reports.Figures;
using GpuCea.Reports.Fits;

namespace GpuCea.Reports;

/// <summary>What a fit's report.html and its summary for a terminal each hold.</summary>
internal static class FitReport
{
    private const string ForAnalyst = "Notes for the analyst";

    /// <summary>The page, with its figures and its tables as files.</summary>
    public static void Write(Fit fit, string folder)
    {
        var numbers = new FitNumbers(fit);
        Report.Write(Page(numbers), folder);
        FitFiles.Write(numbers, folder);
        CheckFiles.Write(numbers, folder);
        ResearchFiles.Write(numbers.Research, folder);
        CrossCheckFile.Write(numbers.Evaluation.CrossCheck, fit, folder);
    }

    /// <summary>The results in whole lines, 80 columns wide. Warnings are left to the caller.</summary>
    public static string Text(Fit fit)
    {
        var results = new ResultTables(fit);
        List<Block> blocks =
        [
            new Paragraph(ResultWording.WhatMoved(fit)),
            results.Listing(),
            .. results.Frontier(),
            results.Chances(),
            new Paragraph(ResultWording.Precision(fit, "Converged", "NOT CONVERGED")),
        ];
        var basis = $"Per person, {ResultWording.Basis(fit)}; {Wording.Model(fit.Analysis)}; ";
        return TextRenderer.Render(new("", blocks) { Subtitle = $"{basis}{Wording.Assumption(fit.Analysis.Mnar)}." });
    }

    // The chapter, between what its analyst should check before reading it and after. The first screen has the result.
    private static Document Page(FitNumbers numbers)
    {
        var (fit, evaluation) = (numbers.Fit, numbers.Evaluation);
        var counted = new Counted(fit.Trial, fit.Analysis);
        var sections = Chapter.Sections(evaluation, new SensitivityAnalyses(evaluation));
        var summary = sections[0];

        var doubts = Caveats.Doubts(fit.Findings);
        List<Block> blocks =
        [
            Caveats.Leading(doubts),
            new Bullets([.. counted.Lines(), Footing(fit)]) { IsSmall = true },
            summary.Blocks[0],
            new DecisionSection(evaluation).Preview(),
            summary with
            {
                Blocks = [.. summary.Blocks.Skip(1)],
            },
            .. sections.Skip(1),
            new Section(ForAnalyst, new Bullets(Caveats.Notes(fit.Findings.Where(Caveats.IsForAnalyst)))),
            new Section("What was counted", counted.InFull()),
            MissingDataSection.Of(numbers),
            ByThreshold(evaluation),
            ResearchSection.Of(numbers),
            CheckSections.ModelChecks(numbers),
            ConvergenceSection.Of(fit),
            Caveats.InFull(doubts),
        ];
        return new(Chapter.Title, blocks) { Subtitle = Chapter.Subject(evaluation) };
    }

    private static Section ByThreshold(Evaluation evaluation)
    {
        var curves = new ThresholdFigures(evaluation.Units);
        return new(
            "Other thresholds",
            new SideBySide([
                curves.NetBenefit(evaluation.Draws, evaluation.Curves).ToPicture(),
                curves.ValueOfInformation(evaluation.Curves).ToPicture(),
            ])
        );
    }

    // What the results rest on, and where on the page to read more.
    private static string Footing(Fit fit)
    {
        var draws = ResultWording.IsApproximate(fit)
            ? "These results are approximate: see Convergence, below."
            : $"The chains {(fit.Posterior.Sampling.Converged ? "have" : "have not")} converged.";
        var own = Caveats.Notes(fit.Findings.Where(Caveats.IsForAnalyst)).Count;
        var notes = Caveats.Notes(fit.Findings).Count - own;
        return Wording.Sentences(
            $"Fitted to {Path.GetFileName(fit.Trial.Source)}: {Wording.Model(fit.Analysis)}; {Wording.Assumption(fit.Analysis.Mnar)}.",
            ResultWording.WhatMoved(fit),
            draws,
            notes > 0 ? $"Appendix A ends with {Units.Count(notes, "note")} on this analysis." : "",
            own > 0 ? $"See “{ForAnalyst}”, after the appendices." : ""
        );
    }
}
