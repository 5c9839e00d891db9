namespace GpuCea.App.Forms;

/// <summary>What a column can be in the analysis.</summary>
/// <param name="Words">As the list has it.</param>
/// <param name="Group">The heading that it stands under.</param>
/// <param name="Take">Gives a column the role.</param>
/// <param name="Release">Takes it away.</param>
internal sealed record Role(
    string Words,
    string Group,
    Func<AnalysisText, string, AnalysisText> Take,
    Func<AnalysisText, string, AnalysisText> Release
)
{
    /// <summary>The columns that have it.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>It is shown for a column that has it, and set on another page.</summary>
    public bool IsFixed { get; init; }

    /// <summary>A column keeps its item, with the item's other keys, when it moves between two such roles.</summary>
    public bool IsCost { get; init; }

    public bool IsOf(string column) => Columns.Any(own => KeyPaths.Same(own, column));
}

/// <summary>The roles of one table's columns, as keys of the analysis.</summary>
internal sealed class Roles
{
    private const string Trial = "The trial",
        Health = "Health",
        Costs = "Costs",
        Other = "Other uses";
    private static readonly string[] Dimensions = ["mobility", "self-care", "usual activities", "pain", "anxiety"];

    private readonly AnalysisText text;

    public Roles(AnalysisText text, UsedTable table)
    {
        this.text = text;
        All =
        [
            .. table.Uses.SelectMany(use => Of(use, isOnlyUse: table.Uses.Count == 1)).DistinctBy(role => role.Words),
        ];
    }

    public IReadOnlyList<Role> All { get; }

    private bool IsWide => text.Word("data.time") is null;

    private IEnumerable<string> Outcomes =>
        [.. text.Value("utility") is null ? [] : (string[])["utility"], .. Sections("measure"), .. Sections("cost")];

    /// <summary>The first is the one that the list shows.</summary>
    public List<Role> Of(string column) => [.. All.Where(role => role.IsOf(column))];

    /// <param name="column">The column.</param>
    /// <param name="words">Its new role's; empty for none.</param>
    public AnalysisText Given(string column, string words)
    {
        var (earlier, role) = (Of(column), All.FirstOrDefault(each => each.Words == words));
        var leaving = role is null ? earlier : earlier.Take(1).Where(own => !(own.IsCost && role.IsCost));
        var changed = leaving.Aggregate(text, (each, own) => own.Release(each, column));
        return role?.Take(changed, column) ?? changed;
    }

    private static string Quote(string name) => AnalysisText.Quote(name);

    private static AnalysisText Without(AnalysisText text, string key, string column) =>
        Typing.IsNested(text.Value(key))
            ? throw new InputException($"{column} is in a list of lists. Change it under Outcomes.")
        : text.Words(key).Where(own => !KeyPaths.Same(own, column)).ToList() is var rest
        && rest.Count == text.Words(key).Count
            ? text
        : text.With($"{key}={(rest.Count > 0 ? Typing.List(rest) : "")}");

    private IEnumerable<string> Sections(string list) => text.Names(list).Select(name => KeyPaths.Of(list, name));

    private string NameOf(string outcome) =>
        text.Word($"{outcome}.name") ?? text.Word($"{outcome}.column") ?? "the utility";

    private IEnumerable<Role> Of(FileUse use, bool isOnlyUse) =>
        use.Kind switch
        {
            FileUses.First or FileUses.Join => [.. OfDesign(use), .. OfHealth(), .. OfCosts(), .. OfOthers(use)],
            FileUses.Log => OfLog(use.Key, isOnlyUse ? "" : $" ({NameOf(use.Key[..^".log".Length])})"),
            FileUses.Prices =>
            [
                One("Code", "Prices", "prices.code", "code"),
                One("Price", "Prices", "prices.unit_cost", "unit_cost"),
                One("The price's year", "Prices", "prices.year_column", "year"),
                One("What it is the price of", "Prices", "prices.unit", "unit"),
                One("Where it came from", "Prices", "prices.source", "source"),
            ],
            FileUses.PriceIndex => [Fixed("Year", ["year"]), One("Index", "Prices", "prices.index_column", "index")],
            _ => [],
        };

    // A key that names one column. Where it is left out, some usual ones serve.
    private Role One(string words, string group, string key, params string[] usual) =>
        new(
            words,
            group,
            (each, column) => each.With($"{key}={Quote(column)}"),
            (each, column) => Without(each, key, column)
        )
        {
            Columns = text.Value(key) is null ? usual : text.Words(key),
        };

    private static Role Fixed(string words, IEnumerable<string> columns) =>
        new(
            words,
            Other,
            (each, _) => each,
            (_, column) =>
                throw new InputException($"{column} is used as: {words}. Change that under Design or Outcomes.")
        )
        {
            Columns = [.. columns],
            IsFixed = true,
        };

    // A key that names several, under any of some sections. A new one goes under the first.
    private Role Listed(string words, string group, params string[] keys) =>
        new(
            words,
            group,
            (each, column) => each.With($"{keys[0]}+={Quote(column)}"),
            (each, column) => keys.Aggregate(each, (own, key) => Without(own, key, column))
        )
        {
            Columns = [.. keys.SelectMany(text.Words)],
        };

    private IEnumerable<Role> OfDesign(FileUse use) =>
        [
            One("Person's id", Trial, $"{use.Key}.id", [.. text.Words("data.id")]),
            One("Arm", Trial, "data.arm"),
            One("Visit", Trial, IsWide ? "data.time" : $"{use.Key}.time", [.. text.Words("data.time")]),
            One("Date of baseline", Trial, "data.start"),
            One("Death: its time or date", Trial, "data.died"),
            One("Cluster or centre", Trial, "data.cluster"),
            One("Names of events or questions", Trial, $"{use.Key}.names_from"),
            One("Their dates or values", Trial, $"{use.Key}.values_from"),
        ];

    private IEnumerable<Role> OfHealth()
    {
        string[] ofAnswers = ["utility.dimensions=", "utility.value_set=", "utility.first_level=", "utility.family="];
        AnalysisText Named(AnalysisText each) =>
            each.Word("utility.name") is null ? each.With("utility.name=utility") : each;
        AnalysisText Scored(AnalysisText each) =>
            each.Value("utility.dimensions") is null ? each : each.With(ofAnswers);
        var utility = IsWide
            ? Listed("Utility, at the next visit", Health, "utility.columns")
            : One("Utility", Health, "utility.column");
        yield return utility with
        {
            Words = "Utility",
            Take = (each, column) => utility.Take(IsWide ? Named(Scored(each)) : Scored(each), column),
        };

        var answers = text.Words("utility.dimensions");
        if (IsWide || answers.Count > Dimensions.Length)
        {
            yield return Fixed("An answer to the utility questionnaire", answers);
            yield break;
        }

        foreach (var (place, dimension) in Dimensions.Index())
        {
            AnalysisText Put(AnalysisText each, string column) =>
                Named(each)
                    .With(
                        "utility.column=",
                        "utility.lower=",
                        "utility.dimensions="
                            + Typing.List(
                                Dimensions.Select(
                                    (_, own) =>
                                        own == place
                                            ? column
                                            : each.Words("utility.dimensions").ElementAtOrDefault(own) ?? ""
                                )
                            )
                    );
            yield return new($"EQ-5D answer: {dimension}", Health, Put, (each, _) => Put(each, ""))
            {
                Columns = [.. answers.Skip(place).Take(1)],
            };
        }
    }

    private IEnumerable<Role> OfCosts()
    {
        foreach (
            var (isOnce, isCount) in IsWide
                ? [(true, true), (true, false)]
                : ((bool, bool)[])[(false, true), (false, false), (true, true), (true, false)]
        )
        {
            yield return Cost(isOnce, isCount);
        }

        yield return Outcome("Another outcome", Health, "measure", IsWide ? ", once = true" : "") with
        {
            Columns = [.. Sections("measure").SelectMany(key => text.Words($"{key}.column"))],
        };
        if (IsWide)
        {
            yield return new(
                "A new repeated cost, at baseline",
                Costs,
                (each, column) =>
                    each.With(
                        $"cost+={{ name = {Quote(KeyPaths.Unused(column, each.Names("cost")))}, columns = [{Quote(column)}], unit_cost = 1 }}"
                    ),
                (each, _) => each
            );
            foreach (var key in Outcomes.Where(key => key != "utility" && text.Value($"{key}.columns") is not null))
            {
                yield return Listed($"One visit of {NameOf(key)}", Costs, $"{key}.columns");
            }
        }
    }

    private static string? ItemOf(AnalysisText each, string list, string column) =>
        each.Names(list)
            .Select(name => KeyPaths.Of(list, name))
            .FirstOrDefault(key => KeyPaths.Same(each.Word($"{key}.column"), column));

    private static Role Outcome(string words, string group, string list, string more) =>
        new(
            words,
            group,
            (each, column) => each.With($"{list}+={{ column = {Quote(column)}{more} }}"),
            (each, column) => ItemOf(each, list, column) is { } item ? each.With($"{item}=") : each
        );

    // A count starts at a unit cost of 1, which the library doubts until it is filled in.
    private Role Cost(bool isOnce, bool isCount)
    {
        static bool HasPrice(AnalysisText each, string key) =>
            (each.Value($"{key}.unit_cost") ?? each.Value($"{key}.price")) is not null;
        var added = Outcome(
            (isCount ? "Use, to be priced" : "Cost, in money") + (isOnce ? ", once a person" : ""),
            Costs,
            "cost",
            ""
        );
        AnalysisText Take(AnalysisText each, string column)
        {
            each = ItemOf(each, "cost", column) is null ? added.Take(each, column) : each;
            var item = ItemOf(each, "cost", column)!;
            string[] price =
                !isCount ? [$"{item}.unit_cost=", $"{item}.price="]
                : HasPrice(each, item) ? []
                : [$"{item}.unit_cost=1"];
            return each.With([$"{item}.once={(isOnce ? "true" : "")}", .. price]);
        }

        var own = Sections("cost")
            .Where(key => (text.Word($"{key}.once") is "true") == isOnce && HasPrice(text, key) == isCount);
        return added with
        {
            Take = Take,
            IsCost = true,
            Columns = [.. own.SelectMany(key => text.Words($"{key}.column"))],
        };
    }

    private IEnumerable<Role> OfOthers(FileUse use)
    {
        if (Outcomes.Any())
        {
            yield return Listed("Baseline covariate", Other, [.. Outcomes.Select(key => $"{key}.covariates")]);
        }

        yield return Listed("Subgroup", Other, "economics.subgroups");
        yield return Listed("Adjusted for", Other, "economics.adjust_for");
        yield return One("Date of the form", Other, "data.completed");
        yield return Listed("Left out of the join", Other, $"{use.Key}.skip") with
        {
            IsFixed = true,
        };
        foreach (var item in Outcomes)
        {
            var keys = text.Keys.Where(key => KeyPaths.IsWithin(key, item)).ToList();
            IEnumerable<string> Under(params string[] names) =>
                keys.Where(key => names.Contains(key[(key.LastIndexOf('.') + 1)..])).SelectMany(text.Words);
            yield return Fixed(
                $"Part of {NameOf(item)}",
                item is "utility"
                    ? []
                    : Under("slots", "column", "columns")
                        .Except(text.Words($"{item}.column"))
                        .Except(text.Words($"{item}.columns"))
            );
            yield return Fixed($"Says whether {NameOf(item)} was used or answered", Under("gate", "form"));
            yield return Fixed($"Ends the log of {NameOf(item)}", Under("until"));
        }
    }

    private IEnumerable<Role> OfLog(string log, string whose) =>
        [
            One($"Person's id{whose}", "Log", $"{log}.id", [.. text.Words("data.id")]),
            One($"Date on which it is charged{whose}", "Log", $"{log}.date"),
            One($"First day of a spell{whose}", "Log", $"{log}.from"),
            One($"Last day of a spell{whose}", "Log", $"{log}.to"),
            One($"Price code{whose}", "Log", $"{log}.code"),
            One($"Quantity{whose}", "Log", $"{log}.quantity"),
            One($"Cost of one unit{whose}", "Log", $"{log}.amount"),
        ];
}
