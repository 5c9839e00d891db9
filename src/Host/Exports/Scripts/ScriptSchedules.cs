using GpuCea.Models.Analyses;
using static GpuCea.Exports.Scripts.RCode;

namespace GpuCea.Exports.Scripts;

/// <summary>Where people die, writes the lists that tell deaths.R when each item was asked, and about how long.</summary>
internal sealed class ScriptSchedules(ScriptData data)
{
    private const string Scores = "score_items";
    private const string Costs = "cost_items";
    private const string Summed = "summed_items";

    private readonly ILookup<string, ScriptItem> lists = data
        .Items.Where(item => item.FollowUps.Any())
        .ToLookup(ListOf);

    public bool HasScores => lists.Contains(Scores);

    public bool HasCosts => lists.Contains(Costs);

    public bool HasPeriods => HasCosts || lists.Contains(Summed);

    public string All => Vector(lists.Select(list => list.Key));

    public static string Of(ScriptItem item) => $"{ListOf(item)}${item.Name}";

    /// <summary>Items that were asked alike share a call.</summary>
    public IEnumerable<string> Statements()
    {
        foreach (var list in lists)
        {
            var calls = list.GroupBy(Timing).Select(Call).ToList();
            yield return calls is [var one]
                ? $"{list.Key} <- {one}"
                : $"{list.Key} <- c(\n  {string.Join(",\n  ", calls)}\n)";
        }
    }

    private static string Call(IGrouping<string, ScriptItem> alike)
    {
        var function = alike.First().Outcome.Accrues ? "periods" : "visits";
        return $"{function}(trial, {Vector(alike.Select(item => Quoted(item.Name)))}, {alike.Key})";
    }

    private static string ListOf(ScriptItem item) =>
        item.Outcome is CostSpec ? Costs
        : item.Outcome.Accrues ? Summed
        : Scores;

    private static string Timing(ScriptItem item)
    {
        var months = (item.Outcome.Accrues ? item.FollowUps : item.Columns).Select(column => Exact(column.Month));
        return $"months = {Vector(months)}" + (item.Recall is { } recall ? $", recall = {Number(recall)}" : "");
    }
}
