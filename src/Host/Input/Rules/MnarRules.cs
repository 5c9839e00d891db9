using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Models.Graph.Variants;

namespace GpuCea.Input.Rules;

/// <summary>
/// Reads [mnar], and holds it to the outcomes and the model. Its arms are checked later, against the data.
/// </summary>
internal sealed class MnarRules(Section section, Analysis analysis)
{
    /// <param name="section">The section.</param>
    /// <param name="analysis">Null where errors leave it unknown what the outcomes are.</param>
    public static Mnar? Read(Section section, Analysis? analysis)
    {
        var kind = MnarKeys.KindOf(MnarKeys.All.Read(section, key => key == "kind"));
        if (!section.IsSound("kind"))
        {
            return null;
        }

        bool Applies(string key) => MnarKeys.KindsWith(key).Contains(kind);
        foreach (
            var (key, value) in section.Entries.Where(entry =>
                section.IsSound(entry.Key) && MnarKeys.All.Keys.ContainsKey(entry.Key)
            )
        )
        {
            // A scenario that changes the kind leaves the file's keys for the old one behind.
            if (!Applies(key) && (section["kind"] is not { IsOverride: true } || IsOverridden(value)))
            {
                var given = section.Has("kind") ? $"\"{kind}\"" : "missing";
                section.Refuse(
                    key,
                    $"belongs to kind = \"{MnarKeys.KindsWith(key)[0]}\", and mnar.kind is {given}. "
                        + "Set the kind, or take the key out."
                );
            }
        }

        var mnar = MnarKeys.All.Read(section, Applies);
        return analysis is null ? null : new MnarRules(section, analysis).Resolved(mnar);
    }

    private static bool IsOverridden(Setting value) =>
        value.IsOverride || (value is TableSetting table && table.Entries.Values.Any(IsOverridden));

    private Mnar? Resolved(Mnar? mnar) =>
        mnar switch
        {
            PatternMixture pattern => Resolved(pattern),
            Shift shift => Resolved(shift),
            ReferenceBased based => Resolved(based),
            Selection selection => Resolved(selection),
            _ => null,
        };

    private Shift Resolved(Shift shift) =>
        shift with
        {
            Factor = Parted("factor", shift.Factor),
            Add = Parted("add", shift.Add),
        };

    private Selection Resolved(Selection selection)
    {
        if (analysis.Model.FitOn is FitOn.Complete)
        {
            section.Refuse(
                "kind",
                "cannot be \"selection\" with model.fit_on = \"complete\", since no complete case is missing. "
                    + "Set fit_on = \"all\"."
            );
        }

        if (selection.Coefficient.Entries.Count == 0)
        {
            section.Refuse(
                "coefficient",
                $"is missing. Add a line such as coefficient.{analysis.Outcomes.First().Name}.all = -1."
            );
        }

        var coefficient = Parted("coefficient", selection.Coefficient);
        bool IsNamed(OutcomeSpec outcome) =>
            coefficient.Entries.Any(entry => coefficient.EntryFor(outcome, entry.Arm) is not null);
        RefuseBinned("selection", analysis.Outcomes.Where(IsNamed));
        return selection with { Coefficient = coefficient };
    }

    // Their numbers are on the scale of a mean or of a value, and a regression of bins has neither.
    private void RefuseBinned(string kind, IEnumerable<OutcomeSpec> named)
    {
        var binned = named.Where(outcome => Variant.FamilyOf(outcome, analysis.Model).IsBinned);
        if (binned.Select(outcome => outcome.Name).ToList() is [_, ..] names)
        {
            section.Refuse(
                "kind",
                $"cannot be \"{kind}\" for {Spelling.List(names)} under the empirical family, which imputes bins of "
                    + "observed values. Use kind = \"shift\" or \"reference\", or model.variant = \"pooled\"."
            );
        }
    }

    private PatternMixture Resolved(PatternMixture pattern)
    {
        List<string> repeated = [.. analysis.Costs.Where(cost => !cost.Once).Select(cost => cost.Name)];
        if (pattern.Items.Count == 0)
        {
            section.Refuse(
                "items",
                $"is missing. List the cost items that are missing not at random, from: {Spelling.List(repeated)}."
            );
        }

        if (!section.Has("upper"))
        {
            section.Refuse(
                "upper",
                "is missing. Give the largest departure: "
                    + "a number (money for a Normal item, else on the log scale), or \"paper\"."
            );
        }

        string Item(string name) =>
            repeated.Find(known => Spelling.Same(known, name))
            ?? throw section.Error(
                "items",
                $"lists {name}, which is not a repeated cost item. {Spelling.Suggest(name, repeated)}"
            );
        var items = section.Read("items", [], () => Errors.Each(pattern.Items, Item));
        RefuseBinned("pattern", analysis.Costs.Where(cost => items.Contains(cost.Name)));
        return pattern with { Items = items };
    }

    private ReferenceBased Resolved(ReferenceBased based)
    {
        List<string> repeated = [.. analysis.Outcomes.Where(outcome => !outcome.Once).Select(outcome => outcome.Name)];
        if (repeated.Count == 0)
        {
            section.Refuse(
                "kind",
                "cannot be \"reference\" in a trial of totals, which has no visit to drop out after. "
                    + "Use kind = \"shift\"."
            );
        }

        if (analysis.Model.FitOn is FitOn.Complete)
        {
            section.Refuse(
                "kind",
                "cannot be \"reference\" with model.fit_on = \"complete\", which learns nothing from drop-outs. "
                    + "Set fit_on = \"all\"."
            );
        }

        if (!section.Has("method") && section.IsSound("kind"))
        {
            section.Refuse("method", "is missing. Choose from: jump, increments, copy.");
        }

        IEnumerable<string> Named(string name) =>
            repeated.Find(known => Spelling.Same(known, name)) is { } known ? [known]
            : Spelling.Same(name, ByOutcomeAndArm.EveryItem)
                ? analysis.Costs.Where(cost => !cost.Once).Select(cost => cost.Name)
            : throw section.Error(
                "outcomes",
                $"lists {name}, which is not a repeated outcome. {Spelling.Suggest(name, repeated)}"
            );
        var named = section.Read("outcomes", [], () => Errors.Each(based.Outcomes, Named));
        var shifts = based.Then is { } then && then.Factor.Entries.Count + then.Add.Entries.Count > 0;
        return based with
        {
            Outcomes = [.. named.SelectMany(names => names).Distinct()],
            Then = shifts ? Resolved(based.Then!) : null,
        };
    }

    // Where two paths name one outcome and arm, the later wins.
    private ByOutcomeAndArm Parted(string key, ByOutcomeAndArm byPath)
    {
        var leaves = byPath.Entries.Zip(ByOutcome.Leaves(section[key]), (entry, leaf) => (Entry: entry, leaf.Value));
        var entries = new List<OutcomeArmValue>();
        foreach (
            var entry in section.Read(key, [], () => Errors.Each(leaves, leaf => Parted(key, leaf.Entry, leaf.Value)))
        )
        {
            entries.RemoveAll(earlier =>
                earlier.Outcome == entry.Outcome
                && (Spelling.Same(earlier.Arm, entry.Arm) || ArmName.Same(earlier.Arm, entry.Arm))
            );
            entries.Add(entry);
        }

        return new([
            .. entries
                .OrderBy(entry => entry.Outcome, StringComparer.Ordinal)
                .ThenBy(entry => entry.Arm, StringComparer.Ordinal),
        ]);
    }

    // Outcomes and arms may have dots in their names, so the outcome is the longest one that starts the path.
    private OutcomeArmValue Parted(string key, OutcomeArmValue entry, Setting value)
    {
        var path = entry.Outcome;
        var whole = section.PathOf($"{key}.{path}");
        InputException Error(string message) => value.Error(Codes.BadKey, whole + message, whole);
        bool StartsPath(string name) =>
            path.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            && (path.Length == name.Length || path[name.Length] == '.');

        List<string> outcomes = [.. analysis.Outcomes.Select(outcome => outcome.Name), ByOutcomeAndArm.EveryItem];
        var first = path.Split('.')[0];
        var outcome = outcomes.Where(StartsPath).MaxBy(name => name.Length)
            ?? throw Error($": no outcome is called {first}. {Spelling.Suggest(first, outcomes)}");
        if (path.Length <= outcome.Length + 1)
        {
            throw Error($" needs an arm after the outcome. For every arm, write {whole.TrimEnd('.')}.all.");
        }

        if (
            outcome == ByOutcomeAndArm.EveryItem
            && analysis.Costs.Count > 1
            && analysis.Costs.Any(cost => cost.Name == outcome)
        )
        {
            throw Error(": costs means every repeated item, and is also one item's name. Give that item another name.");
        }

        var arm = Spelling.Tidy(path[(outcome.Length + 1)..]);
        return entry with
        {
            Outcome = outcome,
            Arm = Spelling.Same(arm, ByOutcomeAndArm.EveryArm) ? ByOutcomeAndArm.EveryArm : arm,
        };
    }
}
