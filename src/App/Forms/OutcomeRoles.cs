namespace GpuCea.App.Forms;

/// <summary>The roles that make a column a utility, an answer, a cost or another outcome.</summary>
internal sealed class OutcomeRoles(AnalysisText now)
{
    private const string Health = "Health",
        Costs = "Costs",
        Utility = "utility";
    private static readonly string[] Dimensions = ["mobility", "self-care", "usual activities", "pain", "anxiety"];

    public bool IsWide => now.Word("data.time") is null;

    /// <summary>Each outcome's dotted path.</summary>
    public List<string> Keys { get; } =
    [.. now.Value(Utility) is null ? [] : (string[])[Utility], .. now.Sections("measure"), .. now.Sections("cost")];

    /// <summary>The months for which a wide file has a column of an outcome.</summary>
    public static List<string> MonthsOf(AnalysisText text, string outcome) =>
        text.Words($"{outcome}.months") is [_, ..] own
            ? own
            : [.. text.Words("data.months").Skip(text.Word($"{outcome}.baseline") is "false" ? 1 : 0)];

    public string NameOf(string outcome) =>
        now.Word($"{outcome}.name") ?? now.Word($"{outcome}.column") ?? "the utility";

    public IEnumerable<Role> OfHealth()
    {
        static AnalysisText Named(AnalysisText text) =>
            text.Word("utility.name") is null ? text.With("utility.name=utility") : text;
        static AnalysisText Scored(AnalysisText text) =>
            text.Value("utility.dimensions") is null
                ? text
                : text.With("utility.dimensions=", "utility.value_set=", "utility.first_level=", "utility.family=");
        Role Answer(string dimension, int place) =>
            Role.Placed(now, $"EQ-5D answer: {dimension}", Health, "utility.dimensions", place, Dimensions.Length)
                .After(text => Named(text).With("utility.column=", "utility.lower="));

        var answers = now.Words("utility.dimensions");
        var measure = Item("Another outcome", Health, "measure", IsWide ? ", once = true" : "");
        return
        [
            .. IsWide
                ? ByVisit(Utility, "Utility", Health).Select(role => role.After(text => Named(Scored(text))))
                : [Role.One(now, "Utility", Health, "utility.column").After(Scored)],
            .. IsWide || answers.Count > Dimensions.Length
                ? [Role.Fixed("An answer to the utility questionnaire", answers)]
                : Dimensions.Select(Answer),
            measure with
            {
                Columns = [.. now.Sections("measure").SelectMany(key => now.Words($"{key}.column"))],
            },
            .. Repeated("measure", Health),
        ];
    }

    public IEnumerable<Role> OfCosts()
    {
        Role[] once = [Cost(isOnce: true, isCount: true), Cost(isOnce: true, isCount: false)];
        if (!IsWide)
        {
            return [Cost(isOnce: false, isCount: true), Cost(isOnce: false, isCount: false), .. once];
        }

        static AnalysisText Begin(AnalysisText text, string column)
        {
            var columns = Typing.List(text.Words("data.months").Skip(1).Select(_ => "").Prepend(column));
            return text.With(
                $"cost+={{ name = {AnalysisText.Quote(KeyPaths.Unused(column, text.Names("cost")))}, columns = {columns}, unit_cost = 1 }}"
            );
        }

        return
        [
            .. once,
            new("A new repeated cost, at baseline", Costs, Begin, (text, _) => text),
            .. Repeated("cost", Costs),
        ];
    }

    /// <summary>Those of an outcome's columns that only its own keys can name.</summary>
    public IEnumerable<Role> SetElsewhere(string outcome)
    {
        var keys = now.Keys.Where(key => KeyPaths.IsWithin(key, outcome)).ToList();
        IEnumerable<string> Under(params string[] names) =>
            keys.Where(key => names.Contains(key[(key.LastIndexOf('.') + 1)..])).SelectMany(now.Words);
        var parts = Under("slots", "column", "columns")
            .Except(now.Words($"{outcome}.column"))
            .Except(now.Words($"{outcome}.columns"));
        return
        [
            Role.Fixed($"Part of {NameOf(outcome)}", parts),
            Role.Fixed($"Says whether {NameOf(outcome)} was used or answered", Under("gate", "form")),
            Role.Fixed($"Ends the log of {NameOf(outcome)}", Under("until")),
        ];
    }

    private static string? ItemOf(AnalysisText text, string list, string column) =>
        text.Sections(list).Find(key => KeyPaths.Same(text.Word($"{key}.column"), column));

    private static Role Item(string words, string group, string list, string more) =>
        new(
            words,
            group,
            (text, column) => text.With($"{list}+={{ column = {AnalysisText.Quote(column)}{more} }}"),
            (text, column) => ItemOf(text, list, column) is { } item ? text.With($"{item}=") : text
        );

    private IEnumerable<Role> Repeated(string list, string group) =>
        now.Sections(list)
            .Where(key => now.Value($"{key}.columns") is not null)
            .SelectMany(key => ByVisit(key, NameOf(key), group));

    // Until the months are given there is always room for one more visit.
    private IEnumerable<Role> ByVisit(string outcome, string name, string group)
    {
        var (key, months) = ($"{outcome}.columns", MonthsOf(now, outcome));
        var places = Math.Max(months.Count, now.Words(key).Count + (months.Count == 0 ? 1 : 0));
        string When(int place) => place < months.Count ? $"month {months[place]}" : $"visit {place + 1}";
        return Enumerable
            .Range(0, places)
            .Select(place =>
                Role.Placed(now, $"{name} at {When(place)}", group, key, place, Math.Max(months.Count, place + 1))
            );
    }

    // A count starts at a unit cost of 1, which the library doubts until it is filled in.
    private Role Cost(bool isOnce, bool isCount)
    {
        static bool HasPrice(AnalysisText text, string key) =>
            (text.Value($"{key}.unit_cost") ?? text.Value($"{key}.price")) is not null;
        var added = Item(
            (isCount ? "Use, to be priced" : "Cost, in money") + (isOnce ? ", once a person" : ""),
            Costs,
            "cost",
            ""
        );
        AnalysisText Take(AnalysisText text, string column)
        {
            text = ItemOf(text, "cost", column) is null ? added.Take(text, column) : text;
            var item = ItemOf(text, "cost", column)!;
            string[] price =
                !isCount ? [$"{item}.unit_cost=", $"{item}.price="]
                : HasPrice(text, item) ? []
                : [$"{item}.unit_cost=1"];
            return text.With([$"{item}.once={(isOnce ? "true" : "")}", .. price]);
        }

        var own = now.Sections("cost")
            .Where(key => (now.Word($"{key}.once") is "true") == isOnce && HasPrice(now, key) == isCount);
        return added with
        {
            Take = Take,
            Family = Costs,
            Columns = [.. own.SelectMany(key => now.Words($"{key}.column"))],
        };
    }
}
