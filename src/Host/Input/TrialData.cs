using System.Globalization;
using GpuCea.Input.Records;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input;

/// <summary>A cell that a cleaning rule changed, or found to contradict another and kept. A visit with no row has no <paramref name="Row"/>.</summary>
internal sealed record ChangedCell(
    int? Row,
    string Column,
    string Id,
    double? Month,
    string Recorded,
    string Value,
    string Rule
)
{
    public static IReadOnlyList<string> Header { get; } =
    ["row", "column", "id", "month", "recorded", "value", "rule", "cells"];

    /// <summary>How many cells the line stands for, where it names only the first.</summary>
    public int Cells { get; init; } = 1;

    public IReadOnlyList<string> Fields =>
        [
            Row?.ToString(CultureInfo.InvariantCulture) ?? "",
            Column,
            Id,
            Month?.ToString(CultureInfo.InvariantCulture) ?? "",
            Recorded,
            Value,
            Rule,
            Invariant($"{Cells}"),
        ];
}

/// <summary>A data file as it was read, for every analysis with the same <see cref="TrialKey"/>.</summary>
internal sealed record TrialData(
    Trial Trial,
    IReadOnlyList<Finding> Findings,
    IReadOnlyList<ChangedCell> Changes,
    string Sha256
)
{
    public PlacedValue? LowestUtility { get; init; }

    /// <summary>By item, a cell that is not a whole number.</summary>
    public IReadOnlyDictionary<string, PlacedValue?> Fractions { get; init; } = new Dictionary<string, PlacedValue?>();

    /// <summary>By item, a cell that is negative.</summary>
    public IReadOnlyDictionary<string, PlacedValue?> Refunds { get; init; } = new Dictionary<string, PlacedValue?>();

    /// <summary>Refuses an analysis whose floor, families or arms do not suit these data.</summary>
    public void Check(Analysis analysis)
    {
        if (LowestUtility is { } lowest && lowest.Value < analysis.Utility!.Lower)
        {
            throw new InputException(
                Invariant(
                    $"{lowest.Place}: the utility {lowest.Value} is below utility.lower, which is {analysis.Utility.Lower}. "
                )
                    + "Set lower under [utility] to the instrument's floor, such as -0.594 for the UK EQ-5D-3L."
                    + (
                        MissingCodes.IsCommon(lowest.Value) || lowest.Value < -1
                            ? Invariant(
                                $" If it is a code for missing, add missing = [{lowest.Value}] under [utility]."
                            )
                            : ""
                    )
            );
        }

        foreach (var cost in analysis.Costs)
        {
            if (
                Refunds.GetValueOrDefault(cost.Name) is { } refund
                && Variant.FamilyOf(cost, analysis.Model) is { Law.Support: not Models.Laws.Support.Real } positive
            )
            {
                throw new InputException(
                    Invariant(
                        $"{refund.Place}: {refund.Value} is negative, which the {positive.Name} family cannot be. Correct it; "
                    )
                        + $"or if it is a refund, give {cost.Name} family = \"normal\" or \"student\".{MissingCodes.Advice(refund.Value, refund.Column)}"
                );
            }

            if (
                Fractions.GetValueOrDefault(cost.Name) is { } fraction
                && Variant.FamilyOf(cost, analysis.Model) is { Law.Support: Models.Laws.Support.Count } family
            )
            {
                throw new InputException(
                    Invariant(
                        $"{fraction.Place}: {fraction.Value} is not a whole number, and the {family.Name} family models {cost.Name} as counts. "
                    ) + $"Correct it, or give {cost.Name} a family for amounts, such as family = \"gamma\"."
                );
            }
        }

        switch (analysis.Mnar)
        {
            case Shift shift:
                Check(shift);
                break;
            case ReferenceBased based:
                Check(based.Then);
                if (based.Reference is { } arm && !Trial.Arms.Contains(arm, ArmName.Comparer))
                {
                    throw new InputException(
                        $"{Trial.Source}: nobody is in the arm \"{arm}\", which mnar.reference names. {Spelling.Suggest(arm, Trial.Arms)}"
                    );
                }

                break;
            case Selection selection:
                CheckArms("coefficient", selection.Coefficient);
                CheckCorrelation(selection.Correlation);
                break;
        }
    }

    private void Check(Shift? shift)
    {
        if (shift is not null)
        {
            CheckArms("factor", shift.Factor);
            CheckArms("add", shift.Add);
            CheckCorrelation(shift.Correlation);
        }
    }

    private void CheckCorrelation(double correlation)
    {
        if (-1.0 / (Trial.Arms.Count - 1) is var least && correlation < least)
        {
            throw new InputException(
                Invariant(
                    $"{Trial.Source}: {Trial.Arms.Count} arms cannot all have a correlation of {correlation}. Set mnar.correlation to {least:0.##} or more."
                )
            );
        }
    }

    private void CheckArms(string key, ByOutcomeAndArm values)
    {
        foreach (var (outcome, arm, _, _) in values.Entries)
        {
            if (Trial.Arms.Contains(arm, ArmName.Comparer) == (arm == ByOutcomeAndArm.EveryArm))
            {
                throw new InputException(
                    arm == ByOutcomeAndArm.EveryArm
                        ? $"{Trial.Source}: in mnar.{key}.{outcome}.all, all means every arm and is also one arm's name. Rename that arm."
                        : $"{Trial.Source}: nobody is in the arm \"{arm}\", which mnar.{key}.{outcome}.{arm} names. {Spelling.Suggest(arm, [.. Trial.Arms, ByOutcomeAndArm.EveryArm])}"
                );
            }
        }
    }
}
