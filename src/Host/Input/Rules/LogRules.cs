using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Input.Rules;

/// <summary>Holds a log's keys to one another, to its item's and to [data].</summary>
internal static class LogRules
{
    /// <summary>The item, with the timing that its log gives it.</summary>
    /// <param name="file">The whole analysis.</param>
    /// <param name="item">The item's section.</param>
    /// <param name="cost">The item, which has a log.</param>
    /// <param name="data">What [data] says.</param>
    public static CostSpec Check(Section file, Section item, CostSpec cost, DataSpec data)
    {
        var section = item.Table("log");
        var log = FileRules.Located(section, cost.Source.Log!, data);
        FileRules.CheckIds(section, log.Id, data);
        CheckDays(section, log);
        CheckPrice(file, item, log);
        RefuseOthers(item, cost);
        if (log.Until.FirstOrDefault(Dates.HasAnOrder) is { } date)
        {
            section.Refuse("until", $"has the date {date}. Write it year first, as \"2024-03-31\".");
        }

        if (data.Start is null)
        {
            file.Table("data")
                .Refuse(
                    "start",
                    "is missing. A log's days count from it: name the column of each person's baseline date."
                );
        }

        return cost with
        {
            Source = cost.Source with { Log = log },
            Timing = TimingOf(item, cost.Timing, log, data),
            Routine = true,
        };
    }

    private static void CheckDays(Section section, LogSpec log)
    {
        if (!section.IsSound("date", "from", "to"))
        {
            return;
        }

        if (log.Date is not null && (log.From ?? log.To) is not null)
        {
            section.Refuse(
                log.From is null ? "to" : "from",
                "cannot stand beside date. A row falls on one day, or on each day of a spell."
            );
        }
        else if (log is { Date: null, From: null, To: null })
        {
            section.Refuse("date", "is missing. Name the column of each row's date; or for spells, from and to.");
        }
        else if (log.Date is null && (log.From is null || log.To is null))
        {
            section.Refuse(
                log.From is null ? "from" : "to",
                "is missing. A spell needs the columns of its first and last days."
            );
        }
    }

    private static void CheckPrice(Section file, Section item, LogSpec log)
    {
        var section = item.Table("log");
        var own = Array.Find(["price", "unit_cost"], item.Has);
        if (log.Code is not null && log.Amount is not null)
        {
            section.Refuse("amount", "cannot stand beside code. Keep one of them.");
        }
        else if ((log.Code ?? log.Amount) is not null && own is not null)
        {
            item.Refuse(own, "cannot price a log that is money already. To scale its costs, use price_factor.");
        }
        else if (log.Code is not null)
        {
            PriceRules.RequireList(file, section, "code");
        }
        else if (
            log.Amount is null
            && own is null
            && section.IsSound("code", "amount")
            && item.IsSound("price", "unit_cost")
        )
        {
            section.Refuse(
                "code",
                "is missing. Name the column of codes to look up, or of money as amount; or give the item one price for all its rows."
            );
        }
    }

    private static void RefuseOthers(Section item, CostSpec cost)
    {
        (string Key, bool IsGiven, string Why)[] keys =
        [
            ("once", cost.Once, "whose rows fall in periods"),
            ("recall", cost.Recall is not null, "which covers the whole of each period"),
            ("gate", cost.Source.Gate.Count > 0, "in which no row means no use"),
            ("fill_zeros", cost.Source.Filling is not Filling.None, "in which no row means no use"),
            ("form", cost.Source.Form.Count > 0, "in which no row means no use"),
            ("prefilled", cost.IsPrefilled, "in which no row means no use"),
            ("cumulative", cost.Running is not Running.No, "whose rows are added up"),
            ("zero_in", cost.Source.ZeroIn.Count > 0, "in which no row means no use"),
            (
                "routine",
                item.Has("routine") && !cost.Routine,
                "which is always routine; until says when it stops for a person"
            ),
        ];
        foreach (var (key, _, why) in keys.Where(key => key.IsGiven))
        {
            item.Refuse(key, $"does not suit a log, {why}. Take it out.");
        }
    }

    private static Timing TimingOf(Section item, Timing timing, LogSpec log, DataSpec data)
    {
        var hasBaseline = log.Lookback is not null;
        var listsBaseline = timing.Months is [var own, ..] && own == (data.Months is [var first, ..] ? first : 0);
        if (timing.Months.Count > 0 && listsBaseline != hasBaseline && data.Months.Count > 0)
        {
            item.Refuse(
                "months",
                "must start at baseline if the log has a lookback, and only then. Correct one of the two."
            );
        }

        // A stored analysis has the key as it was worked out here.
        if (
            item["baseline"] is FlagSetting given
            && given.Value != hasBaseline
            && timing.Months.Count == 0
            && (given.IsOverride || !given.Value)
        )
        {
            item.Refuse("baseline", "does not suit a log, which has a baseline if it has a lookback. Take it out.");
        }

        return timing with
        {
            SkipsBaseline = !hasBaseline && timing.Months.Count == 0,
            Once = false,
        };
    }
}
