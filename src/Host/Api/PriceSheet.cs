using System.Text;
using GpuCea.Input;
using GpuCea.Input.Prices;
using GpuCea.Input.Rules;
using GpuCea.Input.Settings;
using GpuCea.Models.Analyses;
using GpuCea.Storage;

namespace GpuCea;

/// <summary>An analysis's price list, with a blank row for each code that it calls for and the list lacks.</summary>
public sealed class PriceSheet
{
    private readonly AnalysisText analysis;
    private readonly string folder;
    private readonly PricesSpec? spec;
    private readonly List<Finding> doubts = [];

    private PriceSheet(AnalysisText analysis, string folder)
    {
        (this.analysis, this.folder) = (analysis, folder);
        var file = new Section(analysis.Settings, "", new Errors(), folder);
        var data = DataRules.Read(file.Table("data"), hasLogs: true);
        spec = PriceRules.Read(file, data);
        var files = new Analysis(data, null, []) { Prices = spec };
        var list = spec is null ? null : PriceFiles.Read(files, readsList: true, readsIndex: false);
        doubts.AddRange(list?.Findings.Under(files).Where(finding => finding.IsWarning) ?? []);

        var listed = list?.Prices ?? new Dictionary<string, ListedPrice>();
        var uses = CodesInUse.Of(analysis.Settings, data, folder).ToLookup(use => Pricing.KeyOf(use.Code));
        ListedPrice ListedFor(IGrouping<string, (string Code, string Item)> use) =>
            listed.GetValueOrDefault(use.Key) ?? new(use.First().Code, null, null, null, null);
        Rows =
        [
            .. uses.Where(use => use.Key != "")
                .Select(use => new PriceRow(ListedFor(use)) { UsedBy = [.. use.Select(each => each.Item).Distinct()] }),
            .. listed.Where(each => !uses.Contains(each.Key)).Select(each => new PriceRow(each.Value)),
        ];
    }

    /// <summary>Those that are called for come first.</summary>
    public IReadOnlyList<PriceRow> Rows { get; }

    /// <summary>Reads the list and the logs. The analysis may have errors elsewhere.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="folder">What its paths are relative to.</param>
    /// <exception cref="InputException">Its list cannot be read.</exception>
    public static PriceSheet Of(AnalysisText analysis, string folder)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return LibraryCall.Run(() => new PriceSheet(analysis, Path.GetFullPath(folder)));
    }

    /// <summary>Writes the list, with some rows changed or added, as a new CSV file. The old one stays as it is.</summary>
    /// <param name="path">Where no file is yet.</param>
    /// <param name="rows">Each takes the place of any that has its code.</param>
    /// <returns>The analysis that reads the new list.</returns>
    /// <exception cref="InputException">The path cannot be used, or a copy would hide a doubt about the old list.</exception>
    public AnalysisText SaveAs(string path, params IEnumerable<PriceRow> rows)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        ArgumentNullException.ThrowIfNull(rows);
        return LibraryCall.Run(() =>
        {
            if (doubts.Count > 0)
            {
                throw Codes.BadInput.Error($"Settle this before you change a price. {doubts[0].Message}");
            }

            var all = new OrderedDictionary<string, ListedPrice>();
            foreach (var row in Rows.Concat(rows))
            {
                all[Pricing.KeyOf(row.Code)] = new(row.Code, row.UnitCost, row.Year, row.Unit, row.Source);
            }

            var changed = analysis.With(Reading(path));

            // Without its mark, Excel reads UTF-8 as the local code page.
            WholeOutput.Write(path, force: false, staged =>
                File.WriteAllText(staged, PricesTable.AsList(all.Values), Encoding.UTF8)
            );
            return changed;
        });
    }

    private List<string> Reading(string path)
    {
        string Named(string file) =>
            TomlText.Quoted(Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/'));
        List<string> changes =
        [
            $"prices.file={Named(path)}",
            .. PriceRules.OfList.Except(["file"]).Select(key => $"prices.{key}="),
        ];
        if (spec is { Index: { } index } && analysis.Value("prices.index") is null)
        {
            changes.Add($"prices.index={Named(index.File)}");
        }

        // The key of the year may have named the old list's column of years.
        return spec is { Year: null } ? [.. changes, "prices.year="] : changes;
    }
}
