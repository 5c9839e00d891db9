using GpuCea.App.Projects;

namespace GpuCea.App.Forms;

/// <summary>One file, or one sheet, with the sections of the analysis that read it.</summary>
internal sealed record UsedTable(DataFile File, TableOutline Outline, IReadOnlyList<FileUse> Uses)
{
    public string Name => Outline.Sheet is null ? File.Name : $"{File.Name}, sheet {Outline.Sheet}";

    public bool IsOfPeople => Uses.Any(use => use.Kind is FileUses.First or FileUses.Join);

    public ColumnOutline? Column(string? name) =>
        Outline.Columns.FirstOrDefault(column => KeyPaths.Same(column.Name, name));
}

/// <param name="Kind">Its section in the schema, or index.</param>
/// <param name="Key">The same in the analysis, with any name.</param>
internal sealed record FileUse(string Kind, string Key)
{
    public string FileKey => Kind is FileUses.PriceIndex ? "prices.index" : $"{Key}.file";

    public string SheetKey => Kind is FileUses.PriceIndex ? "prices.index_sheet" : $"{Key}.sheet";
}

/// <summary>Which part each file has in the analysis, and the changes that give it another.</summary>
internal static class FileUses
{
    public const string First = "data",
        Join = "data.join",
        Log = "cost.log",
        Prices = "prices",
        PriceIndex = "index",
        ValueSet = "values",
        None = "";
    private const string InPlaceOf = "for:";

    public static IEnumerable<string> PathsIn(AnalysisText text) =>
        UsesIn(text).Select(use => text.Word(use.FileKey)).Append(text.Word("utility.value_set")).OfType<string>();

    public static List<UsedTable> Tables(AnalysisText text, IReadOnlyList<DataFile> files, Shelf shelf)
    {
        string? PathOf(FileUse use) =>
            text.Word(use.FileKey)
            ?? (use.Kind is PriceIndex ? text.Word("prices.file") : null)
            ?? text.Word("data.file");
        TableOutline? TableOf(FileUse use)
        {
            var tables = files.FirstOrDefault(file => KeyPaths.Same(file.Name, shelf.NameOf(PathOf(use))))?.Tables
                ?? [];
            var named = text
                .Keys.Where(key => KeyPaths.IsWithin(key, use.Key) || use.Kind is First)
                .SelectMany(text.Words)
                .ToHashSet(StringComparer.OrdinalIgnoreCase);
            return text.Word(use.SheetKey) is { } sheet
                ? tables.FirstOrDefault(table => table.Sheet is null || KeyPaths.Same(table.Sheet, sheet))
                : tables.MaxBy(table =>
                    tables.Count == 1 ? 0 : table.Columns.Count(column => named.Contains(column.Name))
                );
        }

        var uses = UsesIn(text).ToLookup(TableOf);
        FileUse[] Scoring(DataFile file) =>
            KeyPaths.Same(file.Name, shelf.NameOf(text.Word("utility.value_set"))) ? [new(ValueSet, "utility")] : [];
        string[] order = [First, Join, Log, Prices, PriceIndex, ValueSet, None];
        return
        [
            .. from file in files
            from table in file.Tables
            let used = new UsedTable(file, table, [.. uses[table], .. Scoring(file)])
            orderby Array.IndexOf(order, KindOf(used))
            select used,
        ];
    }

    public static string KindOf(UsedTable table) => table.Uses.Count > 0 ? table.Uses[0].Kind : None;

    public static List<Choice> Choices(UsedTable table, IEnumerable<UsedTable> all)
    {
        Choice first = new(First, "Says who is in the trial");
        var replaced = all.Where(other =>
            table.Uses.Count == 0 && other.Uses.Count > 0 && KindOf(other) is not ValueSet
        );
        return KindOf(table) is First
            ? [first]
            :
            [
                new(None, "Not used"),
                first,
                new(Join, "More about people or their visits"),
                new(Log, "A log of dated care, to be costed"),
                new(Prices, "The price list"),
                new(PriceIndex, "The price index"),
                new(ValueSet, "A value set of your own"),
                .. replaced.Select(other => new Choice(InPlaceOf + other.Name, $"In place of {other.Name}")
                {
                    Group = "A newer version",
                }),
            ];
    }

    public static AnalysisText Given(AnalysisText text, UsedTable table, string part, IEnumerable<UsedTable> all)
    {
        if (all.FirstOrDefault(other => part == InPlaceOf + other.Name) is { } older)
        {
            return older.Uses.Aggregate(text, (changed, use) => Pointed(changed, use, table));
        }

        text = text.With(table.Uses.Select(Release));
        var (file, sheet) = (AnalysisText.Quote(table.File.Name), table.Outline.Sheet);
        var place = $"file = {file}" + (sheet is null ? "" : $", sheet = {AnalysisText.Quote(sheet)}");
        var name = KeyPaths.Unused(sheet ?? Path.GetFileNameWithoutExtension(table.File.Name), text.Names("cost"));
        return part switch
        {
            First or Prices => Pointed(text, new(part, part), table),
            PriceIndex => Pointed(text, new(PriceIndex, Prices), table),
            Join => text.With($"data.join+={{ {place} }}"),
            Log => text.With($"cost+={{ name = {AnalysisText.Quote(name)}, log = {{ {place} }} }}"),
            ValueSet => text.With($"utility.value_set={file}"),
            _ => text,
        };
    }

    private static IEnumerable<FileUse> UsesIn(AnalysisText text) =>
        new FileUse[] { new(First, "data") }
            .Concat(text.Names("data.join").Select(name => new FileUse(Join, KeyPaths.Of("data.join", name))))
            .Concat(text.Names("cost").Select(name => new FileUse(Log, KeyPaths.Of("cost", name) + ".log")))
            .Append(new(Prices, "prices"))
            .Append(new(PriceIndex, "prices"))
            .Where(use => (text.Word(use.FileKey) ?? text.Word(use.SheetKey)) is not null);

    private static string Release(FileUse use) =>
        use.Kind switch
        {
            Log => $"{use.Key[..^".log".Length]}=",
            PriceIndex => "prices.index=",
            ValueSet => "utility.value_set=",
            _ => $"{use.Key}=",
        };

    // A join goes by its sheet or its file, so its name may change between the two steps.
    private static AnalysisText Pointed(AnalysisText text, FileUse use, UsedTable table)
    {
        var place = text.Names("data.join").Select(name => KeyPaths.Of("data.join", name)).ToList().IndexOf(use.Key);
        text = text.With($"{use.FileKey}={AnalysisText.Quote(table.File.Name)}");
        use = place < 0 ? use : use with { Key = KeyPaths.Of("data.join", text.Names("data.join")[place]) };
        return text.With($"{use.SheetKey}={AnalysisText.Quote(table.Outline.Sheet ?? "")}");
    }
}
