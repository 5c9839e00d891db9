using System.Text.RegularExpressions;
using GpuCea.Estimation;

namespace GpuCea.Phrasing;

/// <summary>What a fit saved in words about its model. That has the data's names, since labels may come later.</summary>
internal static class StoredText
{
    /// <summary>An outcome's name may be a common word, so it gives way only at the start or in a list.</summary>
    public static string Labelled(string text, Fit fit)
    {
        static string Any(IEnumerable<string> names) =>
            string.Join('|', names.OrderByDescending(name => name.Length).Select(Regex.Escape));
        string Label(Match found) =>
            found.Groups["arm"] is { Success: true } arm
                ? fit.Labels.Arm(arm.Value)
                : fit.Labels.OfColumn(found.Value) ?? found.Value;

        var (outcomes, arms) = (Any(fit.Analysis.Outcomes.Select(outcome => outcome.Name)), Any(fit.Trial.Arms));
        return Regex.Replace(
            text,
            $@"(?<=^|\(|[,;] |lacks )({outcomes})(?=[,;)]| (in|at|for) )|\barm (?<arm>{arms})(?!\w)",
            Label
        );
    }
}
