using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Input.Rules;

/// <summary>Reads [utility], each [[measure]] and each [[cost]], and holds them to [data] and to one another.</summary>
internal sealed class OutcomeRules(Section file, DataSpec data)
{
    private readonly Sources sources = new(file.Table("data"), data);
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The analysis of the data and the outcomes alone. An outcome whose name could not be read has an empty one.
    /// </summary>
    public Analysis Read()
    {
        var measureSections = file.Tables("measure", "measure");
        var costSections = file.Tables("cost", "cost");
        var hasUtility = file.Has("utility") || (measureSections.Count == 0 && file.IsSound("measure"));
        List<Section> utilitySections = hasUtility ? [file.Table("utility")] : [];
        var utility = hasUtility ? OutcomeKeys.Utility.Read(utilitySections[0]) : null;
        var costs = costSections.ConvertAll(section => OutcomeKeys.Cost.Read(section));
        var measures = measureSections.ConvertAll(section => OutcomeKeys.Measure.Read(section));

        var areTotals =
            !hasUtility && measures.TrueForAll(measure => measure.Once) && costs.TrueForAll(cost => cost.Once);
        if (data is { Time: null, Months: [] } && !areTotals && DataRules.HasLayout(file.Table("data")))
        {
            DataRules.RefuseNoMonths(file.Table("data"), data);
        }

        CheckCount(costs.Count, measures.Count);
        var analysis = new Analysis(
            data,
            utility is null ? null : Utility(utilitySections[0], utility),
            [.. costSections.Zip(costs, Cost)]
        )
        {
            Measures = [.. measureSections.Zip(measures, Measure)],
        };
        List<OutcomeSpec> outcomes =
        [
            .. analysis.Outcomes.Zip([.. measureSections, .. utilitySections, .. costSections], (outcome, section) =>
                WithCovariates(section, outcome, analysis)
            ),
        ];
        return new Analysis(data, outcomes.OfType<UtilitySpec>().SingleOrDefault(), [.. outcomes.OfType<CostSpec>()])
        {
            Measures = [.. outcomes.OfType<MeasureSpec>()],
        };
    }

    private static void CheckFamily(Section section, OutcomeSpec outcome)
    {
        var kind = Variant.KindOf(outcome);
        if (outcome.Family is { } name && !Family.Named(name).Holds.HasFlag(kind) && section.IsSound("unit_cost"))
        {
            var holds = kind switch
            {
                Holds.Utility => "utilities",
                Holds.Measure => "a measure",
                Holds.Counts => "counts",
                _ => "money (it has no unit_cost)",
            };
            var suitable = Family.All.Where(family => family.Holds.HasFlag(kind)).Select(family => family.Name);
            section.Refuse(
                "family",
                $"cannot be {name}, since {outcome.Name} holds {holds}. Choose from: {string.Join(", ", suitable)}."
            );
        }
    }

    private void CheckCount(int costs, int measures)
    {
        if (costs == 0)
        {
            file.Refuse(
                "cost",
                "is missing. Add a [[cost]] section for each cost item, with a line such as column = \"gp\"."
            );
        }
        else if (costs + measures > Limits.Items)
        {
            throw file.Error(
                "cost",
                $"has {costs + measures} items, past the limit of {Limits.Items}. "
                    + "Pool the small ones as parts of one item."
            );
        }
    }

    private UtilitySpec Utility(Section section, UtilitySpec utility)
    {
        if (section.Has("dimensions"))
        {
            sources.CheckDimensions(section, utility, Schedule(section, utility.Timing));
            utility = Named(section, utility, utility.Name is "" ? "utility" : utility.Name);
        }
        else
        {
            utility = WithSource(section, utility);
        }

        if (utility.FirstLevel is 0 && !section.Has("dimensions"))
        {
            section.Refuse("first_level", "is for answers in a column each. Name those as dimensions, or take it out.");
        }

        CheckFamily(section, utility);
        return section.Read(ValueSetRules.Key, utility, () => ValueSetRules.Resolve(section, utility));
    }

    private MeasureSpec Measure(Section section, MeasureSpec measure)
    {
        measure = WithSource(section, measure);
        CheckFamily(section, measure);
        if (measure is { Once: true, Summary: not MeasureSummary.Last })
        {
            section.Refuse(
                "summary",
                "is for a measure that is asked at visits, and this one is recorded once. Take it out."
            );
        }

        if (measure.Upper <= measure.Lower)
        {
            section.Refuse("upper", $"must be a number above lower, not {section["upper"]}.");
        }

        var lacksEnds = (measure.Lower is null || measure.Upper is null) && section.IsSound("lower", "upper");
        if (measure.Family is { } family && Family.Named(family).NeedsEnds && lacksEnds)
        {
            section.Refuse("family", $"is {family}, which needs the ends of the scale. Add lower and upper.");
        }

        return measure;
    }

    private CostSpec Cost(Section section, CostSpec cost)
    {
        const string NotForOneOffs = "is for an item that is asked at visits, and this cost is a one-off. Take it out.";
        cost = WithCodes(section, WithSource(section, cost));
        cost = cost.Source.Log is null ? cost : LogRules.Check(file, section, cost, data);
        if (cost.Source.Parts.Count > 0 && Array.Find(["unit_cost", "price"], section.Has) is { } price)
        {
            section.Refuse(
                price,
                $"cannot price a sum of parts, which is money already. Give each [[cost.part]] its own {price}."
            );
        }

        if (cost is { Once: true, Recall: not null })
        {
            section.Refuse("recall", NotForOneOffs);
        }

        if (cost is { Once: true, Routine: true })
        {
            section.Refuse("routine", NotForOneOffs);
        }

        CheckForm(section, cost);
        CheckRunning(section, cost);
        CheckFamily(section, cost);
        return cost;
    }

    private static void CheckForm(Section section, CostSpec cost)
    {
        if (cost.IsPrefilled && (cost.Once || cost.Routine))
        {
            section.Refuse(
                "prefilled",
                "goes by who answered at each visit, which says nothing of a one-off or a routine item. "
                    + "Take it out, or name the flag of its form as form."
            );
        }
    }

    private static void CheckRunning(Section section, CostSpec cost)
    {
        (string Key, bool IsGiven)[] others =
        [
            ("once", cost.Once),
            ("recall", cost.Recall is not null),
            ("slots", cost.Source.Slots.Count > 1),
            ("part", cost.Source.Parts.Count > 0),
            ("gate", cost.Source.Gate.Count > 0),
        ];
        if (cost.Running is not Running.No && Array.Find(others, other => other.IsGiven).Key is { } key)
        {
            section.Refuse(
                "cumulative",
                $"cannot stand beside {key}: a running total is one amount at each visit, for all the time so far. Keep one of them."
            );
        }
    }

    // An item with a code holds counts, whatever its price turns out to be.
    private CostSpec WithCodes(Section section, CostSpec cost)
    {
        var parts = cost.Source.Parts.Zip(section.Tables("part", "cost.part"), (part, own) =>
            part with
            {
                PriceCode = PriceRules.CodeOf(file, own, part.PriceCode),
            }
        );
        var code = PriceRules.CodeOf(file, section, cost.PriceCode);
        return cost with
        {
            PriceCode = code,
            UnitCost = code is null ? cost.UnitCost : 1,
            Source = cost.Source with { Parts = [.. parts] },
        };
    }

    private T WithSource<T>(Section section, T outcome)
        where T : OutcomeSpec
    {
        var source = sources.Check(section, outcome.Source, Schedule(section, outcome.Timing));
        return Named(section, outcome with { Source = source }, Sources.Name(section, outcome.Name, source));
    }

    private T Named<T>(Section section, T outcome, string name)
        where T : OutcomeSpec
    {
        if (name != "" && !names.Add(name) && section.IsSound("column"))
        {
            section.Refuse("name", $"is {name}, as another outcome's is. Give each its own.");
        }

        return outcome with
        {
            Name = name,
        };
    }

    // Null where the keys that say when it was asked have an error.
    private Timing? Schedule(Section section, Timing timing)
    {
        var strays = data.Months.Count > 0 ? timing.Months.Except(data.Months).ToList() : [];
        if (timing.Once && (timing.SkipsBaseline || timing.Months.Count > 0))
        {
            section.Refuse(
                timing.SkipsBaseline ? "baseline" : "months",
                "is for an item that is asked at visits, and this one is a one-off. Take one of the two lines out."
            );
        }
        else if (timing.SkipsBaseline && timing.Months.Count > 0)
        {
            section.Refuse(
                "baseline",
                "cannot stand beside months, which says whether baseline is asked. Take it out."
            );
        }
        else if (strays.Count > 0)
        {
            section.Refuse(
                "months",
                FormattableString.Invariant(
                    $"lists {strays[0]}, which data.months does not. Correct one of the two lists."
                )
            );
        }

        return section.IsSound("once", "baseline", "months") ? timing : null;
    }

    private OutcomeSpec WithCovariates(Section section, OutcomeSpec outcome, Analysis analysis) =>
        section.Read("covariates", outcome, () =>
            outcome with
            {
                Covariates =
                [
                    .. outcome.Covariates.Select(name => Covariate(section, name, outcome, analysis)).Distinct(),
                ],
            }
        );

    // What is recorded once may name a repeated outcome, or in a wide file its first column, for its baseline value.
    private string Covariate(Section section, string name, OutcomeSpec outcome, Analysis analysis)
    {
        bool IsCalledSo(OutcomeSpec other) =>
            Spelling.Same(other.Name, name) || (other.Source.Slots is [[var first, ..]] && Spelling.Same(first, name));
        var named = analysis.Outcomes.FirstOrDefault(IsCalledSo);
        if (named is null && sources.JobOf(name) is null)
        {
            return name;
        }

        if (outcome.Once && named is not null && HasBaseline(named.Timing))
        {
            return named.Name;
        }

        var why = outcome.Once
            ? "of the outcomes, only a repeated one's baseline value can be a covariate."
            : "each arm has its own regressions, and repeated outcomes already predict one another.";
        throw section.Error(
            "covariates",
            $"lists {name}, which is {sources.JobOf(name) ?? "an outcome"}. Take it out: {why}"
        );
    }

    private bool HasBaseline(Timing timing)
    {
        var baseline = data.Months is [var first, ..] ? first : 0;
        return timing is { Once: false, SkipsBaseline: false } && !(timing.Months is [var own, ..] && own > baseline);
    }
}
