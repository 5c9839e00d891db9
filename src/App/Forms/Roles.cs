namespace GpuCea.App.Forms;

/// <summary>The roles of one table's columns, as keys of the analysis.</summary>
internal sealed class Roles
{
    private const string Trial = "The trial",
        Prices = "Prices",
        Log = "Log";

    private readonly AnalysisText text;
    private readonly OutcomeRoles outcomes;

    public Roles(AnalysisText text, UsedTable table)
    {
        (this.text, outcomes) = (text, new(text));
        All =
        [
            .. table.Uses.SelectMany(use => Of(use, isOnlyUse: table.Uses.Count == 1)).DistinctBy(role => role.Words),
        ];
    }

    public IReadOnlyList<Role> All { get; }

    /// <summary>The first is the one that the list shows.</summary>
    public List<Role> Of(string column) => [.. All.Where(role => role.IsOf(column))];

    /// <param name="column">The column.</param>
    /// <param name="words">Its new role's; empty for none.</param>
    public AnalysisText Given(string column, string words)
    {
        var (earlier, role) = (Of(column), All.FirstOrDefault(each => each.Words == words));
        var leaving = role is null
            ? earlier
            : earlier.Take(1).Where(own => own.Family is null || own.Family != role.Family);
        var changed = leaving.Aggregate(text, (each, own) => own.Release(each, column));
        return role?.Take(changed, column) ?? changed;
    }

    private Role One(string words, string group, string key, params string[] usual) =>
        Role.One(text, words, group, key, usual);

    private IEnumerable<Role> Of(FileUse use, bool isOnlyUse) =>
        use.Kind switch
        {
            FileUses.First or FileUses.Join =>
            [
                .. OfDesign(use),
                .. outcomes.OfHealth(),
                .. outcomes.OfCosts(),
                .. OfOthers(use),
            ],
            FileUses.Log => OfLog(use.Key, isOnlyUse ? "" : $" ({outcomes.NameOf(use.Key[..^".log".Length])})"),
            FileUses.Prices =>
            [
                One("Code", Prices, "prices.code", "code"),
                One("Price", Prices, "prices.unit_cost", "unit_cost"),
                One("The price's year", Prices, "prices.year_column", "year"),
                One("What it is the price of", Prices, "prices.unit", "unit"),
                One("Where it came from", Prices, "prices.source", "source"),
            ],
            FileUses.PriceIndex => [Role.Fixed("Year", ["year"]), One("Index", Prices, "prices.index_column", "index")],
            _ => [],
        };

    private IEnumerable<Role> OfDesign(FileUse use) =>
        [
            One("Person's id", Trial, $"{use.Key}.id", [.. text.Words("data.id")]),
            One("Arm", Trial, "data.arm"),
            One("Visit", Trial, outcomes.IsWide ? "data.time" : $"{use.Key}.time", [.. text.Words("data.time")]),
            One("Date of baseline", Trial, "data.start"),
            One("Death: its time or date", Trial, "data.died"),
            One("Cluster or centre", Trial, "data.cluster") with
            {
                Family = Role.Others,
            },
            One("Names of events or questions", Trial, $"{use.Key}.names_from"),
            One("Their dates or values", Trial, $"{use.Key}.values_from"),
        ];

    private IEnumerable<Role> OfOthers(FileUse use) =>
        [
            .. outcomes.Keys.Count > 0
                ? [Role.Listed(text, "Baseline covariate", [.. outcomes.Keys.Select(key => $"{key}.covariates")])]
                : (Role[])[],
            Role.Listed(text, "Subgroup", "economics.subgroups"),
            Role.Listed(text, "Adjusted for", "economics.adjust_for"),
            One("Date of the form", Role.Others, "data.completed"),
            Role.Listed(text, "Left out of the join", $"{use.Key}.skip") with
            {
                IsFixed = true,
                Family = null,
            },
            .. outcomes.Keys.SelectMany(outcomes.SetElsewhere),
        ];

    private IEnumerable<Role> OfLog(string log, string whose) =>
        [
            One($"Person's id{whose}", Log, $"{log}.id", [.. text.Words("data.id")]),
            One($"Date on which it is charged{whose}", Log, $"{log}.date"),
            One($"First day of a spell{whose}", Log, $"{log}.from"),
            One($"Last day of a spell{whose}", Log, $"{log}.to"),
            One($"Price code{whose}", Log, $"{log}.code"),
            One($"Quantity{whose}", Log, $"{log}.quantity"),
            One($"Cost of one unit{whose}", Log, $"{log}.amount"),
        ];
}
