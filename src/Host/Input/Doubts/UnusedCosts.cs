using GpuCea.Input.Drafts;
using GpuCea.Input.Records;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;
using GpuCea.Models.Laws;

namespace GpuCea.Input.Doubts;

/// <summary>Finds columns that count in no total, and look like use or money or differ between the arms.</summary>
internal sealed class UnusedCosts(Evidence evidence)
{
    // Past this many, looking for sums among them takes more than a moment.
    private const int MostCompared = 60;

    private readonly Models.Trials.Trial trial = evidence.Trial;

    /// <param name="others">The columns that other doubts are about.</param>
    /// <param name="knowsVisits">Whether the visits' months can be trusted, so that an item can be given its own.</param>
    public List<Suspicion> Find(IReadOnlySet<string> others, bool knowsVisits)
    {
        List<Candidate> candidates =
        [
            .. evidence.Spare.Where(spare => !others.Overlaps(spare.Question)).Select(Judged).OfType<Candidate>(),
        ];
        if (candidates.Count > 0 && candidates.Count + evidence.Analysis.Costs.Count <= MostCompared)
        {
            var counted = new CountedAlready(evidence).Among(candidates.ConvertAll(each => each.Spare));
            candidates.RemoveAll(each => counted.Contains(each.Spare));
        }

        return candidates.ConvertAll(each => Doubt(each, knowsVisits));
    }

    private static bool IsOfAnotherKind(string name) =>
        Redcap.IsBookkeeping(name)
        || (
            !Vocabulary.Money.IsMatch(name)
            && Array.Exists(
                [
                    Vocabulary.Id,
                    Vocabulary.NotACost,
                    Vocabulary.Date,
                    Vocabulary.Death,
                    Vocabulary.Clinical,
                    Vocabulary.Survival,
                    Vocabulary.Staff,
                ],
                kind => kind.IsMatch(name)
            )
        );

    private Candidate? Judged(SpareColumn spare)
    {
        var name = spare.Name;
        if (IsOfAnotherKind(name) || spare.Numbers is not { } cells || evidence.Contents.AreUtilities(spare.Columns))
        {
            return null;
        }

        var amounts = new Amounts(cells);
        if (!amounts.CouldBeUsed || (!spare.IsOnce && Drift.FollowsTime(cells, spare.Visits, trial.Months)))
        {
            return null;
        }

        // A visit that few came to was rightly left out.
        if (spare.ItemOfOtherVisits is not null && amounts.Count < ThinVisits.Few * evidence.People * cells.Length)
        {
            return null;
        }

        var blankArms = BlankArms(spare);
        double[] sums =
        [
            .. spare.Sums.Select((sum, person) => blankArms.Contains(trial.Arms[trial.ArmOf[person]]) ? 0 : sum),
        ];
        var gap = ArmGap.Of(trial, sums) is { } found && !DescribesDesign(spare, sums) ? found : null;
        var isBaseline = spare.IsOnce && (VisitNames.NamesBaseline(name) || Vocabulary.Earlier.IsMatch(name));
        var isNamedUse = Vocabulary.Service.IsMatch(name) || Vocabulary.Occasions.IsMatch(name);
        var isAnswer = Vocabulary.DimensionOf(name) >= 0 && amounts.Largest <= 9;
        var looksSo =
            !isBaseline
            && !isAnswer
            && (
                Vocabulary.Money.IsMatch(name) ? amounts.Largest > 1
                : spare.IsOnce ? isNamedUse && amounts.HaveATail
                : amounts.HaveATail || (isNamedUse && amounts.Largest > 2)
            );

        // A score differs by the treatment's effect, and does not start at zero.
        var differs =
            gap is not null
            && !isAnswer
            && (Math.Min(gap.Mean, gap.ControlMean) < 0.5 * Math.Max(gap.Mean, gap.ControlMean) || gap.Size > 1);
        return looksSo || differs ? new(spare, amounts, looksSo, gap, blankArms) : null;
    }

    // An intervention's cost is often left blank for the controls.
    private List<string> BlankArms(SpareColumn spare) =>
        [.. trial.Arms.Where((_, arm) => trial.PeopleOf(arm).All(person => double.IsNaN(spare.Sums[person])))];

    // Another way of writing the arm, the clusters that were randomised, or the rows' numbers.
    private bool DescribesDesign(SpareColumn spare, double[] values)
    {
        var known = values.Index().Where(each => !double.IsNaN(each.Item)).ToList();
        var levels = known.GroupBy(each => each.Item, each => trial.ArmOf[each.Index]).ToList();
        if (!known.TrueForAll(each => double.IsInteger(each.Item)) || Vocabulary.Money.IsMatch(spare.Name))
        {
            return false;
        }

        var isNested = levels.TrueForAll(arms => arms.Distinct().Count() == 1);
        var isArm =
            levels.Count <= trial.Arms.Count
            && levels.TrueForAll(level => level.Key < 10)
            && (isNested || Vocabulary.Arm.IsMatch(spare.Name));
        var areClusters =
            isNested
            && levels.Count > trial.Arms.Count
            && levels.TrueForAll(level => level.Count() < 0.4 * known.Count);
        return isArm || (areClusters && !Vocabulary.Service.IsMatch(spare.Name));
    }

    private Suspicion Doubt(Candidate found, bool knowsVisits)
    {
        var (spare, amounts) = (found.Spare, found.Amounts);
        var isUse =
            amounts.SeemToBeUse(spare.Name)
            || (amounts.AreWhole && Vocabulary.Quantity.IsMatch(spare.Name) && !Vocabulary.Money.IsMatch(spare.Name));
        var isTotal = Vocabulary.Total.IsMatch(spare.Name) && !Vocabulary.Intervention.IsMatch(spare.Name);
        var canBeAdded =
            !isTotal
            && spare.ItemOfOtherVisits is null
            && amounts.Largest > 1
            && (spare.IsOnce || (knowsVisits && !spare.Visits.Contains(SpareColumn.NoVisit)))
            && !evidence.Analysis.Outcomes.Any(outcome => Spelling.Same(outcome.Name, spare.Name));
        var subject = spare.Columns.Count == 1 ? "it is" : $"{Spelling.List(spare.Question, most: 6)} are";
        string?[] signs =
        [
            found.LooksSo ? $"looks like {(isUse ? "an amount of use" : "money")}" : null,
            found.Gap is null ? null : $"differs between the arms far beyond chance, with {found.Gap}",
        ];
        var advice =
            spare.ItemOfOtherVisits is { } item
                ? $"If it is {item} at another visit, add it to that item's columns, and the visit to its months."
            : isTotal ? "It is not the sum of the items that are counted, so one of its parts may be left out."
            : $"If it is something that was paid for, give it a [[cost]] section{(spare.IsOnce ? " with once = true" : "")}"
                + $"{(isUse ? ", and its unit_cost" : "")}.";
        var message = $"{subject} not counted, and yet it {string.Join(", and ", signs.OfType<string>())}. {advice}";
        var hasPence = !amounts.AreWhole && !isUse;
        return new((found.LooksSo ? Codes.UnusedCost : Codes.UnusedDiffers).At(spare.Place, message).About("cost"))
        {
            Mend = canBeAdded ? analysis => With(analysis, found, isUse) : null,
            IsPlain = spare.IsOnce && hasPence && found.Gap is { } gap && Math.Min(gap.Mean, gap.ControlMean) == 0,
        };
    }

    private Analysis With(Analysis analysis, Candidate found, bool isUse)
    {
        var spare = found.Spare;
        var item = new CostSpec(spare.Name)
        {
            Source = new() { Slots = [spare.Question], ZeroIn = found.BlankArms },
            Timing = spare.IsOnce
                ? Timing.OneOff
                : Timing.At([.. spare.Visits.Select(visit => trial.Months[visit])], trial.Months),
            UnitCost = isUse ? 1 : null,
        };
        var ranges = analysis.Data.Ranges ?? (evidence.Contents.HasRanges(spare.Columns) ? RangeRule.Middle : null);
        var hasFractions = !found.Amounts.AreWhole || evidence.Contents.HasRanges(spare.Columns);
        if (hasFractions && Variant.FamilyOf(item, analysis.Model).Law.Support is Support.Count)
        {
            item = item with { Family = "hurdle-gamma" };
        }

        return analysis with
        {
            Costs = [.. analysis.Costs, item],
            Data = analysis.Data with { Ranges = ranges },
        };
    }

    private sealed record Candidate(
        SpareColumn Spare,
        Amounts Amounts,
        bool LooksSo,
        ArmGap? Gap,
        List<string> BlankArms
    );
}
