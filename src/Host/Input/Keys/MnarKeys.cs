using GpuCea.Models.Analyses;
using static GpuCea.Input.Keys.Shapes;

namespace GpuCea.Input.Keys;

/// <summary>The keys of [mnar]. The kind comes first, and gives the record that its own keys then fill in.</summary>
internal static class MnarKeys
{
    private static readonly ByOutcomeAndArm None = new([]);

    private static readonly (string Name, Mnar? Blank, string[] Keys)[] Kinds =
    [
        ("none", null, []),
        ("pattern", new PatternMixture([], null), ["items", "upper"]),
        ("shift", new Shift(None, None), ["factor", "add", "correlation"]),
        ("selection", new Selection(None), ["coefficient", "correlation"]),
        (
            "reference",
            new ReferenceBased(default, null, []),
            ["method", "reference", "outcomes", "factor", "add", "correlation"]
        ),
    ];

    public static KeyTable<Mnar?> All { get; } =
        new KeyTable<Mnar?>("[mnar]", null)
            .Add(
                "kind",
                Choice([.. Kinds.Select(kind => kind.Name)]),
                Affects.Model | Affects.Assumption,
                KindOf,
                (_, value) => Array.Find(Kinds, kind => kind.Name == value).Blank,
                "Missing at random. Or `shift` or `reference`, which need no new fit; or `pattern` or "
                    + "`selection`.",
                isFree: (mnar, _) => Refitting.IsAfterFit(mnar)
            )
            .Add(
                "factor",
                ByOutcome.Of(isFactor: true),
                Affects.Assumption,
                mnar => ShiftOf(mnar)?.Factor,
                (mnar, value) => Shifted(mnar, shift => shift with { Factor = value }),
                "For `shift` and `reference`: what imputed values are multiplied by, as `factor.OUTCOME.ARM`.",
                usual: "1"
            )
            .Add(
                "add",
                ByOutcome.Of(isFactor: false),
                Affects.Assumption,
                mnar => ShiftOf(mnar)?.Add,
                (mnar, value) => Shifted(mnar, shift => shift with { Add = value }),
                "For `shift` and `reference`: what is then added, as `add.OUTCOME.ARM`.",
                usual: "0"
            )
            .Add(
                "method",
                Choice(
                    ("jump", ReferenceMethod.Jump),
                    ("increments", ReferenceMethod.Increments),
                    ("copy", ReferenceMethod.Copy)
                ),
                Affects.Assumption,
                mnar => (mnar as ReferenceBased)?.Method,
                (mnar, value) => (ReferenceBased)mnar! with { Method = value },
                "Required for `reference`: `jump`, `increments` or `copy`."
            )
            .Add(
                "reference",
                Name,
                Affects.Assumption,
                mnar => (mnar as ReferenceBased)?.Reference,
                (mnar, value) => (ReferenceBased)mnar! with { Reference = value },
                "For `reference`: the arm that drop-outs come to resemble.",
                usual: "control"
            )
            .Add(
                "outcomes",
                Names,
                Affects.Assumption,
                mnar => (mnar as ReferenceBased)?.Outcomes,
                (mnar, value) => (ReferenceBased)mnar! with { Outcomes = value },
                "For `reference`: the outcomes that it moves.",
                usual: "every repeated one"
            )
            .Add(
                "items",
                Names,
                Affects.Model,
                mnar => (mnar as PatternMixture)?.Items,
                (mnar, value) => (PatternMixture)mnar! with { Items = value },
                "Required for `pattern`: the repeated cost items that are missing not at random."
            )
            .Add(
                "upper",
                PositiveOr("paper"),
                Affects.Model,
                mnar => mnar is PatternMixture pattern ? pattern.Upper ?? double.NaN : null,
                (mnar, value) => (PatternMixture)mnar! with { Upper = double.IsNaN(value) ? null : value },
                "Required for `pattern`: the largest departure (money for a Normal item, else on the log "
                    + "scale), or `\"paper\"`."
            )
            .Add(
                "coefficient",
                ByOutcome.Of(isFactor: false),
                Affects.Model,
                mnar => (mnar as Selection)?.Coefficient,
                (mnar, value) => (Selection)mnar! with { Coefficient = value },
                "Required for `selection`, as `coefficient.OUTCOME.ARM`: how the log odds of being missing go "
                    + "with the value. It needs `fit_on = \"all\"`."
            )
            .Add(
                "correlation",
                Number(new("a number from -1 to 1", From: -1, To: 1)),
                Affects.Model | Affects.Assumption,
                mnar => (mnar as Selection)?.Correlation ?? ShiftOf(mnar)?.Correlation,
                (mnar, value) =>
                    mnar is Selection selection
                        ? selection with
                        {
                            Correlation = value,
                        }
                        : Shifted(mnar, shift => shift with { Correlation = value }),
                "Between the arms, of numbers that are given as beliefs.",
                usual: "0",
                isFree: (mnar, _) => Refitting.IsAfterFit(mnar)
            );

    public static string KindOf(Mnar? mnar) => Array.Find(Kinds, kind => kind.Blank?.GetType() == mnar?.GetType()).Name;

    /// <summary>The kinds that have a key.</summary>
    public static List<string> KindsWith(string key) =>
        [.. Kinds.Where(kind => key == "kind" || kind.Keys.Contains(key)).Select(kind => kind.Name)];

    private static Shift? ShiftOf(Mnar? mnar) => mnar as Shift ?? (mnar as ReferenceBased)?.Then;

    public static Mnar Shifted(Mnar? mnar, Func<Shift, Shift> change)
    {
        var shift = change(ShiftOf(mnar) ?? new Shift(None, None));
        if (mnar is ReferenceBased based)
        {
            return based with { Then = shift };
        }

        return shift;
    }
}
