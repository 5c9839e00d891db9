using GpuCea.Input.Doubts;
using GpuCea.Input.Files;
using GpuCea.Input.Prices;
using GpuCea.Input.Records;
using GpuCea.Input.Rules;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Laws;
using GpuCea.Models.Trials;
using static System.FormattableString;

namespace GpuCea.Input;

/// <summary>A trial's files as they were read, for every analysis that agrees in the keys that affect reading.</summary>
internal sealed record TrialData(
    Trial Trial,
    IReadOnlyList<Finding> Findings,
    IEnumerable<ChangedCell> Changes,
    IReadOnlyList<FileDigest> Files
)
{
    /// <summary>The first file's.</summary>
    public string Sha256 => Files[0].Sha256;

    /// <summary>Text that changes with any of the files.</summary>
    public string Digest => string.Join(' ', Files.Select(file => file.Sha256));

    /// <summary>Whether the cells came from several files or sheets, so that a row's number alone does not find it.</summary>
    public bool HasSeveralSources { get; init; }

    /// <summary>Those of the price list that the items and the logs use.</summary>
    public IReadOnlyList<UsedPrice> Prices { get; init; } = [];

    /// <summary>Those of its findings that came from the values, with their changes to the analysis.</summary>
    public IReadOnlyList<Suspicion> Suspicions { get; init; } = [];

    public PlacedValue? LowestUtility { get; init; }

    /// <summary>By item, a cell that is not a whole number.</summary>
    public IReadOnlyDictionary<string, PlacedValue?> Fractions { get; init; } = new Dictionary<string, PlacedValue?>();

    /// <summary>By item, a cell that is negative.</summary>
    public IReadOnlyDictionary<string, PlacedValue?> Refunds { get; init; } = new Dictionary<string, PlacedValue?>();

    /// <summary>Refuses an analysis whose floor, prices, families or arms do not suit these data.</summary>
    public void Check(Analysis analysis) =>
        Errors.All([
            () => CheckFloor(analysis.Utility),
            () => PriceUses.RefuseUnpriced(analysis),
            .. analysis.Costs.Select(Action (cost) => () => Check(cost, analysis.Model)),
            () => Check(analysis.Mnar),
            () => LabelRules.Check(Trial, analysis),
        ]);

    private void CheckFloor(UtilitySpec? utility)
    {
        if (LowestUtility is { } lowest && lowest.Value < utility!.Lower)
        {
            var mayBeCode = MissingCodes.IsCommon(lowest.Value) || lowest.Value < -1;
            var message =
                Invariant($"the utility {lowest.Value} is below utility.lower, which is {utility.Lower}. ")
                + "Set lower under [utility] to the instrument's floor, such as -0.594 for the UK EQ-5D-3L."
                + (
                    mayBeCode
                        ? Invariant($" If it is a code for missing, add missing = [{lowest.Value}] under [utility].")
                        : ""
                );
            var remedy = mayBeCode
                ? Invariant($"utility.missing+={lowest.Value}")
                : Invariant($"utility.lower={Math.Min(Drafts.UtilityGuess.UkFloor, lowest.Value)}");
            throw new InputException(Codes.BadCell.At(lowest.Place, message).About("utility.lower").SettledBy(remedy));
        }
    }

    private void Check(CostSpec cost, ModelSpec model)
    {
        var family = Variant.FamilyOf(cost, model);
        if (
            Refunds.GetValueOrDefault(cost.Name) is { } refund
            && family.Law.Support is not Support.Real
            && !family.IsBinned
        )
        {
            var message =
                Invariant($"{refund.Value} is negative, which the {family.Name} family cannot be. Correct it; ")
                + $"or if it is a refund, give {cost.Name} family = \"normal\", \"student\" or \"empirical\"."
                + MissingCodes.Advice(refund.Value, refund.Column);
            throw new InputException(Codes.BadCell.At(refund.Place, message).About($"{cost.Section}.family"));
        }

        if (Fractions.GetValueOrDefault(cost.Name) is { } fraction && family.Law.Support is Support.Count)
        {
            var message =
                Invariant($"{fraction.Value} is not a whole number, ")
                + Invariant($"and the {family.Name} family models {cost.Name} as counts. ")
                + $"Correct it, or give {cost.Name} a family for amounts, such as family = \"hurdle-gamma\".";
            var key = $"{cost.Section}.family";
            throw new InputException(Codes.BadCell.At(fraction.Place, message).SettledAt(key, "=hurdle-gamma"));
        }
    }

    private void Check(Mnar? mnar)
    {
        switch (mnar)
        {
            case Shift shift:
                Errors.All(
                    () => CheckArms("factor", shift.Factor),
                    () => CheckArms("add", shift.Add),
                    () => CheckCorrelation(shift.Correlation)
                );
                break;
            case ReferenceBased based:
                Errors.All(() => Check(based.Then), () => CheckReference(based.Reference));
                break;
            case Selection selection:
                Errors.All(
                    () => CheckArms("coefficient", selection.Coefficient),
                    () => CheckCorrelation(selection.Correlation)
                );
                break;
        }
    }

    private InputException Error(string key, string message) =>
        new(Codes.BadKey.At(new(Trial.Source), message).About(key));

    private void CheckReference(string? arm)
    {
        if (arm is not null && !Trial.Arms.Contains(arm, ArmName.Comparer))
        {
            throw Error(
                "mnar.reference",
                $"nobody is in the arm \"{arm}\", which mnar.reference names. {Spelling.Suggest(arm, Trial.Arms)}"
            );
        }
    }

    private void CheckCorrelation(double correlation)
    {
        if (-1.0 / (Trial.Arms.Count - 1) is var least && correlation < least)
        {
            throw Error(
                "mnar.correlation",
                Invariant($"{Trial.Arms.Count} arms cannot all have a correlation of {correlation}. ")
                    + Invariant($"Set mnar.correlation to {least:0.##} or more.")
            );
        }
    }

    private void CheckArms(string key, ByOutcomeAndArm values) =>
        Errors.All(
            values.Entries.Select(
                Action (entry) => () => CheckArm($"mnar.{key}.{entry.Outcome}.{entry.Arm}", entry.Arm)
            )
        );

    private void CheckArm(string key, string arm)
    {
        var exists = Trial.Arms.Contains(arm, ArmName.Comparer);
        if (arm == ByOutcomeAndArm.EveryArm && exists)
        {
            throw Error(key, $"in {key}, all means every arm and is also one arm's name. Rename that arm.");
        }

        if (arm != ByOutcomeAndArm.EveryArm && !exists)
        {
            var advice = Spelling.Suggest(arm, [.. Trial.Arms, ByOutcomeAndArm.EveryArm]);
            throw Error(key, $"nobody is in the arm \"{arm}\", which {key} names. {advice}");
        }
    }
}
