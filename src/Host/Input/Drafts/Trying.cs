using GpuCea.Input.Doubts;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph;
using GpuCea.Models.Trials;

namespace GpuCea.Input.Drafts;

/// <summary>
/// Reads the data as a draft says, takes the remedies that the values make plain, and sees that it can be fitted. Any other
/// doubt is left for the user.
/// </summary>
internal static class Trying
{
    private const double UsualRate = 0.035;
    private const int MostRounds = 4;

    // Only the user knows the country, and any set will do to see the answers.
    private const string AnySet = "england-5l";

    /// <param name="draft">The draft from the columns' names.</param>
    /// <param name="ofFile">What was found as the file was read.</param>
    /// <param name="months">The visits' likely months.</param>
    public static Draft Of(Draft draft, IReadOnlyList<Finding> ofFile, IReadOnlyList<double> months)
    {
        var untried = draft with { Analysis = Discounted(draft.Analysis, months), Findings = ofFile };
        if (draft.PossibleArms.Count > 0 || draft.Analysis.Data.Start is "")
        {
            return untried;
        }

        try
        {
            var (analysis, read) = Mended(draft.Analysis);
            List<string> leftOut = [.. LeftOut(draft, analysis)];
            var used = NamedColumns.Used(analysis with { Economics = new() });
            return draft with
            {
                Analysis = Discounted(Fittable(analysis, read.Trial, leftOut), read.Trial.Months),
                Visits =
                    read.Trial.Months.Count > draft.Visits.Count && draft.Visits.Count > 0
                        ? ["baseline", .. draft.Visits]
                        : draft.Visits,
                Baseline =
                [
                    .. draft.Baseline.Where(name => !used.Contains(name) && !IsLater(name, analysis, read.Trial)),
                ],
                LeftOut = leftOut,
                Findings = [.. ofFile.Union(read.Findings).Where(finding => finding.Kind != Codes.ValueSetLevels)],
            };
        }
        catch (InputException refusal)
        {
            return untried with
            {
                Findings = refusal
                    .Reworded(error => $"The analysis will not run until this is put right. {error}")
                    .Findings,
            };
        }
    }

    private static Analysis Scored(Analysis analysis) =>
        analysis.Utility is { ValueSet: "" } utility
            ? analysis with
            {
                Utility = utility with { ValueSet = AnySet },
            }
            : analysis;

    private static (Analysis, TrialData) Mended(Analysis analysis)
    {
        var read = TrialReader.Read(Scored(analysis));
        for (var round = 0; round < MostRounds; round++)
        {
            var plain = read
                .Suspicions.Concat(Suspicions.OfQuestion(analysis, read.Trial))
                .Where(each => each is { IsPlain: true, Mend: not null })
                .ToList();
            var mended = Marked(plain.Aggregate(analysis, (own, each) => each.Mend!(own)), analysis);
            if (plain.Count == 0 || new Errors().Try(() => TrialReader.Read(Scored(mended))) is not { } again)
            {
                break;
            }

            (analysis, read) = (mended, again);
        }

        return (analysis, read);
    }

    // A guess that decides the result is repeated until the user has checked it.
    private static Analysis Marked(Analysis mended, Analysis before)
    {
        var data = mended.Data;
        string?[] guesses =
        [
            data.Months.SequenceEqual(before.Data.Months) ? null : "months",
            data.HasDeaths && !before.Data.HasDeaths && data.DeadCodes.Count == 0 ? "died" : null,
        ];
        var used = NamedColumns.Used(mended);
        return mended with
        {
            Data = data with
            {
                Unconfirmed = [.. data.Unconfirmed.Union(guesses.OfType<string>())],
                Factors =
                [
                    .. data.Factors.Where(name =>
                        !used.Contains(name) || NamedColumns.Traits(mended).Any(trait => trait.Name == name)
                    ),
                ],
            },
        };
    }

    private static IEnumerable<string> LeftOut(Draft draft, Analysis mended)
    {
        var used = NamedColumns.Of(mended).Concat(mended.Outcomes.Select(outcome => outcome.Name));
        var dropped = draft.Analysis.Costs.Where(item => !used.Contains(item.Name));
        return draft
            .LeftOut.Where(line => !used.Any(name => line.StartsWith($"{name}: ", StringComparison.Ordinal)))
            .Concat(dropped.Select(item => $"{item.Name}: it follows the visit's time."));
    }

    private static bool IsLater(string name, Analysis analysis, Trial trial) =>
        WhenMeasured.Of(name, trial.TermsOf(name), analysis, trial) is Measured.After;

    private static Analysis Discounted(Analysis analysis, IReadOnlyList<double> months)
    {
        var rate = months.Count > 0 && months[^1] - months[0] > 12 ? UsualRate : 0;
        return analysis with
        {
            Economics = analysis.Economics with
            {
                DiscountCosts = analysis.Costs.Any(cost => !cost.Once) ? rate : 0,
                DiscountQalys = analysis.Utility is not null || analysis.Effect is { Once: false } ? rate : 0,
            },
        };
    }

    // With many items, each may have too many predictors; in groups of their own they have few.
    private static Analysis Fittable(Analysis analysis, Trial trial, List<string> leftOut)
    {
        string? Refusal(params IReadOnlyList<CostSpec> costs)
        {
            try
            {
                GraphBuilder.Build(trial, Scored(analysis) with { Costs = costs });
                return null;
            }
            catch (InputException refusal)
            {
                return refusal.Message;
            }
        }

        if (Refusal(analysis.Costs) is not { } whole)
        {
            return analysis;
        }

        var alone = analysis
            .Costs.Select(cost => (Cost: cost, Refusal: Refusal(cost)))
            .ToLookup(each => each.Refusal is null);
        List<CostSpec> kept = alone[true].Any()
            ? [.. alone[true].Select(each => each.Cost)]
            : throw Codes.BadFile.Error(whole);
        leftOut.AddRange(
            alone[false].Select(each => $"{each.Cost.Name}: it cannot be modelled as it stands. {each.Refusal}")
        );
        return analysis with
        {
            Costs = Refusal(kept) is null
                ? kept
                : kept.ConvertAll(cost => cost.Once ? cost : cost with { Group = cost.Name }),
        };
    }
}
