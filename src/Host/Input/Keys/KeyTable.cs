using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Keys;

/// <summary>The keys of one kind of section.</summary>
internal abstract class KeyTable(string header)
{
    /// <summary>As it is typed, such as [[cost]].</summary>
    public string Header => header;

    public OrderedDictionary<string, Key> Keys { get; } = [];

    /// <summary>What any other key means, in a section that takes the user's own names; else null.</summary>
    public string? OtherKeys { get; init; }

    /// <summary>Reports each key that is not one of these.</summary>
    public static void RefuseUnknown(Section section, ICollection<string> known)
    {
        foreach (var (name, value) in section.Entries)
        {
            if (!known.Contains(name))
            {
                var meant = Spelling.Nearest(name, known);
                var message = $"unknown key {section.PathOf(Spelling.Shorten(name))}. {Advice(name, meant, known)}";
                section.Report(value.Error(Codes.UnknownKey, message, section.PathOf(name)));
                section.Distrust(meant is not null && !section.Has(meant) ? meant : name);
            }
        }
    }

    private static string Advice(string name, string? meant, IEnumerable<string> known) =>
        (meant, AnalysisKeys.HomeOf(name)) switch
        {
            (null, null) => $"The keys here are: {string.Join(", ", known)}.",
            (null, var home) => $"It belongs under {home}.",
            (_, null) => $"Did you mean {meant}?",
            (_, var home) => $"Did you mean {meant}? Otherwise it belongs under {home}.",
        };
}

/// <summary>The keys of one kind of section, each tied to its place in a record.</summary>
/// <param name="header">As it is typed.</param>
/// <param name="blank">The record of a section that has no key, which holds the defaults.</param>
internal sealed class KeyTable<TSpec>(string header, TSpec blank) : KeyTable(header)
{
    private readonly List<Tie> ties = [];

    public TSpec Blank => blank;

    /// <summary>Declares a key.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="shape">Its type and bounds.</param>
    /// <param name="affects">What it bears on.</param>
    /// <param name="get">Its value in a record; null where that has none.</param>
    /// <param name="set">The record with another value.</param>
    /// <param name="help">What it means.</param>
    /// <param name="usual">As <see cref="Key.Usual"/>.</param>
    /// <param name="required">As <see cref="Key.Required"/>.</param>
    /// <param name="isFree">Whether it leaves this analysis's model alone, although it affects others.</param>
    public KeyTable<TSpec> Add<T>(
        string name,
        Shape<T> shape,
        Affects affects,
        Func<TSpec, T?> get,
        Func<TSpec, T, TSpec> set,
        string help,
        string? usual = null,
        string? required = null,
        Func<TSpec, Analysis, bool>? isFree = null
    )
        where T : class =>
        Add(
            new Key(name, shape, affects, help) { Usual = usual, Required = required },
            (section, spec) => set(spec, shape.Read(section, name)),
            spec => get(spec) is { } value ? shape.Write(value) : null,
            isFree
        );

    /// <summary>Declares a key whose value is a number, a flag or a choice.</summary>
    public KeyTable<TSpec> Add<T>(
        string name,
        Shape<T> shape,
        Affects affects,
        Func<TSpec, T?> get,
        Func<TSpec, T, TSpec> set,
        string help,
        string? usual = null,
        Func<TSpec, Analysis, bool>? isFree = null
    )
        where T : struct =>
        Add(
            new Key(name, shape, affects, help) { Usual = usual },
            (section, spec) => set(spec, shape.Read(section, name)),
            spec => get(spec) is { } value ? shape.Write(value) : null,
            isFree
        );

    /// <summary>Reports every key that is unknown, missing or misshapen, and gives the record of the others.</summary>
    /// <param name="section">The section.</param>
    /// <param name="applies">Which keys to read; null for all.</param>
    public TSpec Read(Section section, Predicate<string>? applies = null)
    {
        RefuseUnknown(section, Keys.Keys);
        var spec = blank;
        foreach (var (key, read, _, _) in ties)
        {
            if (key.Required is not null && ListSetting.ItemsOf(section[key.Name]).Count == 0)
            {
                section.Refuse(key.Name, $"is missing. Add it: {key.Required}.");
            }
            else if (section.Has(key.Name) && applies?.Invoke(key.Name) != false)
            {
                spec = ReadKey(section, key.Name, spec, read);
            }
        }

        return spec;
    }

    /// <summary>The record as the keys that have a value in it.</summary>
    public TableSetting Write(TSpec spec) => Write(tie => tie.Write(spec));

    /// <summary>Those of the keys that affect all of <paramref name="aspects"/> in this analysis.</summary>
    public TableSetting Write(TSpec spec, Analysis analysis, Affects aspects) =>
        Write(tie =>
        {
            if ((tie.Key.Affects & aspects) != aspects)
            {
                return null;
            }

            // Where it is not free, its having no value must differ from its being free.
            return tie.IsFree is null || !aspects.HasFlag(Affects.Model) ? tie.Write(spec)
                : tie.IsFree(spec, analysis) ? null
                : tie.Write(spec) ?? Shapes.Setting("");
        });

    /// <summary>For each key that is not at its default, the record in which it is.</summary>
    public IEnumerable<(Key Key, TSpec Without)> WithoutEach(TSpec spec)
    {
        var written = Write(spec);
        foreach (var key in Keys.Values.Where(key => written[key.Name]?.ToString() != key.Default?.ToString()))
        {
            yield return (key, Read(new Section(written.With(key.Name, null), "", new Errors(), "")));
        }
    }

    private static TSpec ReadKey(Section section, string name, TSpec spec, Func<Section, TSpec, TSpec> read) =>
        section.Read(name, spec, () => read(section, spec));

    private KeyTable<TSpec> Add(
        Key key,
        Func<Section, TSpec, TSpec> read,
        Func<TSpec, Setting?> write,
        Func<TSpec, Analysis, bool>? isFree
    )
    {
        key = key with { Default = key.Required is null ? write(blank) : null, IsSometimesFree = isFree is not null };
        Keys.Add(key.Name, key);
        ties.Add(new Tie(key, read, write, isFree));
        return this;
    }

    private TableSetting Write(Func<Tie, Setting?> valueOf)
    {
        var table = new TableSetting([], Shapes.Stored);
        foreach (var tie in ties)
        {
            if (valueOf(tie) is { } value)
            {
                table.Entries.Add(tie.Key.Name, value);
            }
        }

        return table;
    }

    private sealed record Tie(
        Key Key,
        Func<Section, TSpec, TSpec> Read,
        Func<TSpec, Setting?> Write,
        Func<TSpec, Analysis, bool>? IsFree
    );
}
