using GpuCea.Models.Analyses;
using GpuCea.Models.Families;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Input.Settings;

/// <summary>Reads [utility], each [[measure]] and each [[cost]].</summary>
internal sealed class OutcomeSections(DataSpec data, Sources sources)
{
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="file">The analysis file.</param>
    /// <param name="data">Its [data].</param>
    /// <param name="folder">What a value set's path is relative to.</param>
    public static Analysis Read(Section file, DataSpec data, string folder) =>
        new OutcomeSections(data, new Sources(file.Table("data", KnownKeys.Data), data)).Read(file, folder);

    /// <summary>What an outcome or a part is called: its name, or else its column.</summary>
    public static string? NameOf(TableSetting table) =>
        (table["name"] ?? table["column"]) is (TextSetting or NumberSetting) and var name ? name.ToString() : null;

    private Analysis Read(Section file, string folder)
    {
        var (measures, costs) = (
            file.Tables("measure", "measure", KnownKeys.Measure),
            file.Tables("cost", "cost", KnownKeys.Cost)
        );
        List<Section> utilities =
            file["utility"] is null && measures.Count > 0 ? [] : [file.Table("utility", KnownKeys.Utility)];
        if (
            data is { Time: null, Months: [] }
            && (utilities.Count > 0 || !measures.Concat(costs).All(section => section.Flag("once")))
        )
        {
            throw DataSection.NoMonths(file.Table("data", KnownKeys.Data), data);
        }

        var analysis = new Analysis(
            data,
            utilities.Select(section => Utility(section, folder)).SingleOrDefault(),
            [.. costs.Select(Cost)]
        )
        {
            Measures = [.. measures.Select(Measure)],
        };
        if (costs.Count == 0 || costs.Count + measures.Count > Limits.Items)
        {
            throw file.Error(
                "cost",
                costs.Count == 0
                    ? "is missing. Add a [[cost]] section for each cost item, with a line such as column = \"gp\"."
                    : $"has {costs.Count + measures.Count} items, past the limit of {Limits.Items}. Pool the small ones as parts of one item."
            );
        }

        var withCovariates = analysis
            .Outcomes.Zip([.. measures, .. utilities, .. costs], (outcome, section) =>
                outcome with
                {
                    Covariates = Covariates(section, outcome, analysis),
                }
            )
            .ToList();
        return new Analysis(
            data,
            withCovariates.OfType<UtilitySpec>().SingleOrDefault(),
            [.. withCovariates.OfType<CostSpec>()]
        )
        {
            Measures = [.. withCovariates.OfType<MeasureSpec>()],
        };
    }

    // What is recorded once may name a repeated outcome, or in a wide file its first column, for its baseline value.
    private List<string> Covariates(Section section, OutcomeSpec outcome, Analysis analysis) =>
        [
            .. section
                .Names("covariates")
                .Select(name =>
                {
                    var named = analysis.Outcomes.FirstOrDefault(other =>
                        Spelling.Same(other.Name, name)
                        || (other.Source.Slots is [[var first, ..]] && Spelling.Same(first, name))
                    );
                    var hasBaseline =
                        named is { Timing: { Once: false, SkipsBaseline: false } timing }
                        && !(
                            timing.Months.Count > 0 && timing.Months[0] > (data.Months is [var first, ..] ? first : 0)
                        );
                    return named is null && sources.JobOf(name) is null ? name
                        : outcome.Once && hasBaseline ? named!.Name
                        : throw section.Error(
                            "covariates",
                            $"lists {name}, which is {sources.JobOf(name) ?? "an outcome"}. Take it out: "
                                + (
                                    outcome.Once
                                        ? "of the outcomes, only a repeated one's baseline value can be a covariate."
                                        : "each arm has its own regressions, and repeated outcomes already predict one another."
                                )
                        );
                })
                .Distinct(),
        ];

    private UtilitySpec Utility(Section section, string folder)
    {
        var timing = Schedule(section);
        var utility = section["dimensions"] is null
            ? new UtilitySpec(Name(section)) { Source = sources.Read(section, timing) }
            : new UtilitySpec(Name(section, "utility"))
            {
                Source = Sources.OfDimensions(section),
                Dimensions = sources.Dimensions(section, timing),
            };
        return AnswerKeys.Read(
            section,
            WithFamily(
                section,
                utility with
                {
                    Timing = timing,
                    Lower = section.Number("lower", lower => lower < 1, "a number below 1") ?? 0,
                }
            ),
            folder
        );
    }

    private MeasureSpec Measure(Section section)
    {
        var timing = Schedule(section);
        var lower = section.Number("lower", _ => true, "a number");
        var measure = WithFamily(
            section,
            new MeasureSpec(Name(section))
            {
                Source = sources.Read(section, timing),
                Timing = timing,
                Lower = lower,
                Upper = section.Number("upper", upper => !(upper <= lower), "a number above lower"),
            }
        );
        return
            measure.Family is { } family
            && Family.Named(family).NeedsEnds
            && (measure.Lower is null || measure.Upper is null)
            ? throw section.Error("family", $"is {family}, which needs the ends of the scale. Add lower and upper.")
            : measure;
    }

    private CostSpec Cost(Section section)
    {
        var timing = Schedule(section);
        var source = sources.Read(section, timing);
        if (source.Parts.Count > 0 && section["unit_cost"] is not null)
        {
            throw section.Error(
                "unit_cost",
                "cannot price a sum of parts, which is money already. Give each [[cost.part]] its own unit_cost."
            );
        }

        if (
            timing.Once
            && (
                section["recall"] is not null ? "recall"
                : section.Flag("routine") ? "routine"
                : null
            )
                is { } key
        )
        {
            throw section.Error(
                key,
                "is for an item that is asked at visits, and this cost is a one-off. Take it out."
            );
        }

        return WithFamily(
            section,
            new CostSpec(Name(section))
            {
                Source = source,
                UnitCost = section.Positive("unit_cost"),
                Group = section.Text("group") ?? "main",
                Recall = section.Positive("recall"),
                Routine = section.Flag("routine"),
                Timing = timing,
            }
        );
    }

    private Timing Schedule(Section section)
    {
        var (once, skipsBaseline, months) = (
            section.Flag("once"),
            section["baseline"] is not null && !section.Flag("baseline"),
            section.Numbers("months")
        );
        if (once && (skipsBaseline || months.Count > 0))
        {
            throw section.Error(
                skipsBaseline ? "baseline" : "months",
                "is for an item that is asked at visits, and this one is a one-off. Take one of the two lines out."
            );
        }

        if (section["months"] is null)
        {
            return once ? Timing.OneOff
                : skipsBaseline ? Timing.AfterBaseline
                : Timing.EveryVisit;
        }

        return skipsBaseline
                ? throw section.Error(
                    "baseline",
                    "cannot stand beside months, which says whether baseline is asked. Take it out."
                )
            : months.Count == 0 || months.Zip(months.Skip(1)).Any(pair => pair.Second <= pair.First)
                ? throw section.Error("months", "must list months, each later than the one before.")
            : data.Months.Count > 0 && months.Except(data.Months).Any()
                ? throw section.Error(
                    "months",
                    FormattableString.Invariant(
                        $"lists {months.Except(data.Months).First()}, which data.months does not. Correct one of the two lists."
                    )
                )
            : new Timing { Months = months };
    }

    private static T WithFamily<T>(Section section, T outcome)
        where T : OutcomeSpec
    {
        if (section["family"] is null)
        {
            return outcome;
        }

        var family = Family.All[section.Choice("family", [.. Family.All.Select(f => f.Name)])!.Value];
        var kind = Variant.KindOf(outcome);
        if (!family.Holds.HasFlag(kind))
        {
            var holds = kind switch
            {
                Holds.Utility => "utilities",
                Holds.Measure => "a measure",
                Holds.Counts => "counts",
                _ => "money (it has no unit_cost)",
            };
            throw section.Error(
                "family",
                $"cannot be {family.Name}, since {outcome.Name} holds {holds}. "
                    + $"Choose from: {string.Join(", ", Family.All.Where(f => f.Holds.HasFlag(kind)).Select(f => f.Name))}."
            );
        }

        return (T)((OutcomeSpec)outcome with { Family = family.Name });
    }

    private string Name(Section section, string? usual = null)
    {
        if (usual is null)
        {
            Sources.KeyOf(section);
        }

        var name = section.Text("name") ?? usual ?? Sources.Name(section);
        return names.Add(name)
            ? name
            : throw section.Error("name", $"is {name}, as another outcome's is. Give each its own.");
    }
}
