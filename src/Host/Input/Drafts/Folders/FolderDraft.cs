using GpuCea.Input.Prices;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Drafts.Folders;

/// <summary>Adds what several files bring to the draft of their joined table. It takes their columns out of the layout.</summary>
internal sealed class FolderDraft
{
    private readonly FolderGuess folder;
    private readonly Contents contents;
    private readonly Layout layout;
    private readonly Column? start;
    private readonly Column? died;
    private readonly List<Column> left;

    public FolderDraft(FolderGuess folder, Contents contents, Layout layout)
    {
        this.folder = folder;
        this.contents = contents;
        this.layout = layout;
        if (layout.Visits.Count == 0)
        {
            const string Why =
                "it seems to be a log, which is added up between visits, and the trial seems to have none.";
            folder.LeftOut.AddRange(folder.Logs.Select(log => $"{log.Table.Found.Called}: {Why}"));
            folder.Logs.Clear();
        }

        var dates = layout.Baseline.FindAll(contents.AreDates);
        died = dates.Find(column =>
            folder.DatesIn(Vocabulary.Death).Contains(column.Name) && !Vocabulary.Death.IsMatch(column.Name)
        );
        left = dates.FindAll(column =>
            FileWords.Left.IsMatch(column.Name) || folder.DatesIn(FileWords.Left).Contains(column.Name)
        );
        var others = dates
            .Except([.. left, died!])
            .Where(column => !Vocabulary.Death.IsMatch(column.Name) && !FileWords.OtherDay.IsMatch(column.Name));
        start = DesignGuess.Start(contents, layout)
            ?? (
                others.Where(column => contents.Table.HomeOf(column).Section is Table.First).ToList() is [var only]
                    ? only
                    : null
            );
        layout.Baseline.RemoveAll(column => column == died || left.Contains(column));
    }

    public Draft Into(Draft draft)
    {
        var (analysis, files) = (draft.Analysis, folder.Data);
        var taken = analysis.Outcomes.Select(outcome => outcome.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string Free(string name) => taken.Add(name) ? name : Free($"{name}_log");
        var logs = folder.Logs.ConvertAll(log =>
            (log.Code, Item: log.Item(Free(log.Name), contents.Values, layout.Id, left))
        );
        var (costs, prices) = folder.Prices.Priced(
            [.. analysis.Costs, .. logs.Select(log => log.Item)],
            logs.Where(log => log.Code is not null).Select(log => (log.Item.Name, log.Code!))
        );
        var usesDied = died is not null && analysis.Data.Died.Count == 0;
        var data = analysis.Data with
        {
            File = files.File,
            Sheet = files.Sheet,
            Visit = files.Visit,
            NamesFrom = files.NamesFrom,
            ValuesFrom = files.ValuesFrom,
            Joins = files.Joins,
            Died = usesDied ? [died!.Name] : analysis.Data.Died,
            Start = analysis.Data.Start ?? (usesDied || logs.Count > 0 ? start?.Name ?? "" : null),
        };
        return draft with
        {
            Analysis = analysis with { Data = data, Costs = costs, Prices = prices is null ? null : AllAtOne(prices) },
            Baseline = [.. draft.Baseline.Except([data.Start ?? ""])],
            Prices = prices,
            FilesLeftOut = folder.LeftOut,
        };
    }

    // To see whether the draft can be read, any price will do.
    private static PricesSpec AllAtOne(DraftPrices prices)
    {
        var ones = prices.InUse.ToDictionary(
            code => Pricing.KeyOf(code.Listed.Code),
            code => new ListedPrice(code.Listed.Code, 1, null, null, null)
        );
        return new() { List = new(ones, new Dictionary<string, double>(), "", null) };
    }
}
