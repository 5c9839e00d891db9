using System.Collections.Concurrent;
using System.Text.Json;
using GpuCea.Input;
using GpuCea.Input.Editing;
using GpuCea.Input.Keys;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Storage;

namespace GpuCea;

/// <summary>
/// An analysis file's text, whose keys can be read and changed while its comments and order stay. It never changes: each
/// <c>With</c> gives another. Whether the keys make sense is for <see cref="TrialAnalysis"/> to say.
/// </summary>
public sealed class AnalysisText
{
    private readonly ConcurrentDictionary<string, JsonElement?> found = [];
    private readonly string source;
    private readonly TableSetting root;

    private AnalysisText(string text, string source)
    {
        (Text, this.source) = (text, source);
        try
        {
            (var read, Errors) = TomlSettings.Parse(text, source);
            root = read ?? new([], new(source));
        }
        catch (InputException unreadable)
        {
            (root, Errors) = (new([], new(source)), unreadable.Findings);
        }
    }

    /// <summary>What the file would hold.</summary>
    public string Text { get; }

    /// <summary>The lines that cannot be read. While there are any, no key can be changed.</summary>
    public IReadOnlyList<Finding> Errors { get; }

    /// <summary>The dotted path of each value that it gives.</summary>
    public IReadOnlyList<string> Keys => field ??= [.. Lookup.Keys(root)];

    /// <summary>Reads a file, in any of the encodings that an analysis may have.</summary>
    /// <exception cref="InputException">There is no such file, or it is too large.</exception>
    public static AnalysisText Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return LibraryCall.Run(() =>
        {
            using var reader = EncodedText.Of(Paths.Read(path, Limits.AnalysisBytes)).Open();
            return new AnalysisText(reader.ReadToEnd(), path);
        });
    }

    /// <summary>Takes some text.</summary>
    public static AnalysisText Parse(string toml)
    {
        ArgumentNullException.ThrowIfNull(toml);
        return LibraryCall.Run(() => new AnalysisText(toml, "the analysis"));
    }

    /// <summary>Any text as it must stand in a change: as a value, or as a name within a key's path.</summary>
    public static string Quote(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TomlText.Quoted(text);
    }

    /// <summary>A key's value, or a whole section; null where it is not given.</summary>
    /// <param name="key">Its dotted path, as <c>--set</c> takes it: <c>cost.gp.unit_cost</c>.</param>
    public JsonElement? Value(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return found.GetOrAdd(key, _ =>
            LibraryCall.Run<JsonElement?>(() => Lookup.Find(root, key) is { } value ? Json(value) : null)
        );
    }

    /// <summary>What can follow a path: the items' names for <c>cost</c>, and the keys that it has for a section.</summary>
    public IReadOnlyList<string> Names(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return LibraryCall.Run<List<string>>(() => [.. Lookup.Parts(Lookup.Find(root, key)).Select(part => part.Name)]);
    }

    /// <summary>
    /// The text with changes, each as <c>--set</c> takes them, though every path is relative to the analysis file. What
    /// a change overrules is taken out, as an item's <c>price</c> is by a <c>unit_cost</c>.
    /// </summary>
    /// <exception cref="InputException">A change, or the text, cannot be read.</exception>
    public AnalysisText With(params IEnumerable<string> changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return LibraryCall.Run(() =>
            changes.Aggregate(this, (text, change) => text.Saying(Revision.With(text.root, Revision.Parse(change))))
        );
    }

    /// <summary>The text with a named scenario under [sweep], in place of any of that name.</summary>
    /// <exception cref="InputException">A change, or the text, cannot be read.</exception>
    public AnalysisText WithScenario(string name, params IEnumerable<string> changes)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(changes);
        return LibraryCall.Run(() => Saying(Revision.WithScenario(root, name, [.. changes.Select(Revision.Parse)])));
    }

    /// <summary>The text without a named scenario.</summary>
    /// <exception cref="InputException">The text cannot be read.</exception>
    public AnalysisText WithoutScenario(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return LibraryCall.Run(() => Saying(Revision.WithScenario(root, name, changes: null)));
    }

    /// <summary>The text for a copy in another folder that names the same files.</summary>
    /// <param name="from">The folder that its paths are relative to.</param>
    /// <param name="to">The copy's.</param>
    /// <exception cref="InputException">The text cannot be read.</exception>
    public AnalysisText Moved(string from, string to)
    {
        var back = Path.GetRelativePath(to, from).Replace(Path.DirectorySeparatorChar, '/');
        return back is "." ? this : LibraryCall.Run(() => Saying((TableSetting)Revision.Rebased(root, back)));
    }

    /// <summary>Writes it as UTF-8, whole or not at all, in place of any file that is there.</summary>
    /// <param name="path">It must end in .toml, so that it is no data file.</param>
    /// <exception cref="InputException">The path cannot be used.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            throw Codes.BadOutput.Error(path, "an analysis file's name must end in .toml. Choose another.");
        }

        Limits.RequireBytes(path, System.Text.Encoding.UTF8.GetByteCount(Text), Limits.AnalysisBytes);
        WholeOutput.Write(path, force: true, staged => File.WriteAllText(staged, Text));
    }

    /// <summary>The <see cref="Text"/>.</summary>
    public override string ToString() => Text;

    internal TableSetting Settings => root;

    /// <summary>A run's analysis, without the prices that it keeps for itself.</summary>
    internal static AnalysisText Of(Analysis analysis)
    {
        var settings = AnalysisKeys.Settings(analysis);
        settings = settings["prices"] is TableSetting prices
            ? settings.With("prices", prices.With("saved", null))
            : settings;
        return new(string.Join('\n', TomlValues.Body([], settings)).TrimStart() + "\n", Shapes.Stored.Source);
    }

    // JSON has no inf or nan, which TOML has.
    private static JsonElement Json(Setting value)
    {
        static Setting Finite(Setting each) =>
            each switch
            {
                NumberSetting number when !double.IsFinite(number.Value) => Shapes.Setting(number.ToString()),
                ListSetting list => list with { Items = [.. list.Items.Select(Finite)] },
                TableSetting table => Shapes.Table(
                    table.Entries.Select(entry => (entry.Key, (Setting?)Finite(entry.Value)))
                ),
                _ => each,
            };
        return JsonElement.Parse(AnalysisJson.Text(Finite(value)));
    }

    private AnalysisText Saying(TableSetting target)
    {
        if (Errors.Count > 0)
        {
            throw new InputException(Errors);
        }

        var mended = TomlSettings.Mended(Text);
        var written = TomlEditor.Rewrite(mended, root, target)
            ?? throw Codes.BadKey.Error(
                source,
                "that change does not fit the way the file is laid out. Type it into the file itself."
            );
        return written == mended ? this : new(Text.Contains("\r\n") ? written.Replace("\n", "\r\n") : written, source);
    }
}
