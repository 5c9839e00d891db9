using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Prices;

/// <summary>The price codes that an analysis file calls for, even one that has errors.</summary>
internal static class CodesInUse
{
    public static IEnumerable<(string Code, string Item)> Of(TableSetting root, DataSpec data, string folder) =>
        from item in ListSetting.ItemsOf(root["cost"]).OfType<TableSetting>()
        let named = ListSetting
            .ItemsOf(item["part"])
            .OfType<TableSetting>()
            .Prepend(item)
            .Select(own => own["price"]?.ToString())
        let logged = item["log"] is TableSetting log ? new Errors().Try(() => Logged(log, data, folder)) : null
        from code in named.OfType<string>().Concat(logged ?? [])
        select (code, item.Name ?? "");

    // Commonest first.
    private static List<string> Logged(TableSetting log, DataSpec data, string folder)
    {
        if (log["code"]?.ToString() is not { } name)
        {
            return [];
        }

        var path = log["file"] is { } file ? Paths.Resolve(file.ToString().Trim(), folder) : data.File;
        var own = log["encoding"]?.ToString();
        var request = new TableRequest(path, [name])
        {
            Sheet = log["sheet"]?.ToString(),
            Encoding = own is not null && EncodedText.Named(own) is not null ? own : data.Encoding,
            MayBeEmpty = true,
        };
        var column = DataFile.Read(request).Find(name, "code");
        var counts = column.Counts();
        return
        [
            .. from entry in column.Entries.Index()
            where !entry.Item.IsMissing
            orderby counts[entry.Index] descending
            select entry.Item.ToString(),
        ];
    }
}
