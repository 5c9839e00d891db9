namespace GpuCea.Input.Settings;

/// <summary>
/// One table of the analysis file. It remembers which of its keys have had an error, so that a rule about them is not
/// tried, and one slip gives one message.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="prefix">What its keys' dotted paths start with.</param>
/// <param name="errors">Takes the errors of the whole file.</param>
/// <param name="folder">What paths in it are relative to.</param>
internal sealed class Section(TableSetting table, string prefix, Errors errors, string folder)
{
    private readonly HashSet<string> unsound = [];
    private readonly Dictionary<string, List<Section>> inner = [];

    public string Folder => folder;

    public IEnumerable<KeyValuePair<string, Setting>> Entries => table.Entries;

    public Setting? this[string key] => table[key];

    public string PathOf(string key) => prefix + key;

    public bool Has(string key) => table[key] is not null;

    public bool IsSound(params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (unsound.Contains(key))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Takes a key for one that has had an error, such as the key that a misspelling meant.</summary>
    public void Distrust(string key) => unsound.Add(key);

    /// <summary>An error about a key, at its line or else the section's.</summary>
    public InputException Error(string key, string message)
    {
        Distrust(key);
        return (this[key] ?? table).Error(
            Has(key) ? Codes.BadKey : Codes.MissingKey,
            $"{PathOf(key)} {message}",
            PathOf(key)
        );
    }

    /// <summary>Reports an error unless the key has had one, and goes on.</summary>
    public void Refuse(string key, string message)
    {
        if (IsSound(key))
        {
            errors.Add(Error(key, message));
        }
    }

    public void Report(InputException error) => errors.Add(error);

    /// <summary>Takes a step that may throw an error about the key, unless the key has had one.</summary>
    public T Read<T>(string key, T otherwise, Func<T> step)
    {
        try
        {
            return IsSound(key) ? step() : otherwise;
        }
        catch (InputException error)
        {
            Distrust(key);
            errors.Add(error);
            return otherwise;
        }
    }

    /// <summary>A table within this one; an absent one is empty.</summary>
    public Section Table(string key)
    {
        if (!inner.TryGetValue(key, out var only))
        {
            if (this[key] is not (null or TableSetting))
            {
                Refuse(key, $"must be one section: write [{PathOf(key)}] on a line of its own, in single brackets.");
            }

            // What a misspelt or misshapen section lacks is no news.
            var own = this[key] as TableSetting ?? new TableSetting([], table.Origin);
            inner[key] = only = [
                new Section(
                    own,
                    $"{PathOf(key)}.",
                    IsSound(key) || own.Entries.Count > 0 ? errors : new Errors(),
                    folder
                ),
            ];
        }

        return only[0];
    }

    /// <summary>A repeated table, each under the name that --set knows it by.</summary>
    public List<Section> Tables(string key, string header)
    {
        Section Of(TableSetting item) =>
            new(item, item.Name is { } name ? $"{PathOf(key)}.{name}." : $"{PathOf(key)}.", errors, folder);
        if (!inner.TryGetValue(key, out var all))
        {
            var items = ListSetting.ItemsOf(this[key]);
            if (Has(key) && !(this[key] is ListSetting && items.All(item => item is TableSetting)))
            {
                Refuse(key, $"must be repeated sections: start each with [[{header}]], in double brackets.");
            }

            inner[key] = all = [.. items.OfType<TableSetting>().Select(Of)];
        }

        return all;
    }
}
