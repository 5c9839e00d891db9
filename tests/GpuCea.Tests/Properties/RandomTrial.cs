using System.Globalization;
using GpuCea.Estimation;
using GpuCea.Execution;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Sampling;
using GpuCea.Tests.Harness;

namespace GpuCea.Tests.Properties;

/// <summary>A question of the trial, with the months at which it is asked. A one-off has none.</summary>
internal sealed record Item(string Name, double[] Months, double Price = 1, double? Recall = null, double Factor = 1);

/// <summary>All that was recorded of one person. NaN is blank, or for <paramref name="Died"/> alive.</summary>
internal sealed record Participant(int Id, int Arm, double Age, int Sex, double Died)
{
    public Dictionary<(string Column, double Month), double> Cells { get; } = [];

    /// <summary>The month in which each visit's form was completed.</summary>
    public Dictionary<double, double> Completed { get; } = [];

    /// <summary>What their rows of each log come to, by the month that ends the period.</summary>
    public Dictionary<(string Item, double Month), double> Logged { get; } = [];

    public double this[string column, double month] =>
        Cells.GetValueOrDefault((column, month), Logged.GetValueOrDefault((column, month), double.NaN));
}

/// <summary>
/// A small trial with a random mixture of designs: variants, arms, schedules, recall, deaths, early forms, answers,
/// refunds, drop-out, and logs with prices, in any <see cref="RandomWriting"/>. Every time in it is a whole number of
/// <see cref="Tick"/>s.
/// </summary>
internal sealed class RandomTrial : IDisposable
{
    public const double Tick = 0.125;
    public const string Utility = "u",
        Score = "score",
        Kit = "kit";

    public static readonly string[] Dimensions = ["mo", "sc", "ua", "pd", "ad"];

    private const int PeoplePerArm = 30;

    private readonly Random random;
    private readonly bool isRenamed;
    private readonly string variant;
    private readonly Scratch folder = new();
    private readonly RandomLogs? logs;
    private readonly RandomWriting writing;

    /// <param name="seed">Decides everything.</param>
    /// <param name="isRenamed">
    /// The same trial, with other names for its arms and items, which sort and are listed the other way round.
    /// </param>
    public RandomTrial(int seed, bool isRenamed = false)
    {
        (random, this.isRenamed) = (new Random(seed), isRenamed);
        SumsScore = seed % 5 == 0;
        variant = seed / 2 % 2 == 0 ? "empirical" : "pooled";
        string[] arms = isRenamed ? ["a", "z", "m"] : ["usual", "new", "other"];
        Arms = arms[..(random.Next(3) == 0 ? 3 : 2)];
        var gaps = random.GetItems([1.5, 3, 6, 12], random.Next(2, 5));
        Months = [.. Enumerable.Range(0, gaps.Length + 1).Select(visit => gaps.Take(visit).Sum())];
        (HasDeaths, HasAnswers) = (random.Next(4) > 0, random.Next(2) == 0);
        ImputesAnswers = HasAnswers && random.Next(2) == 0;
        UtilityMonths = Schedule(withBaseline: true);
        Items =
        [
            new("gp", Schedule(withBaseline: true), Price: 40, Recall()),
            new("care", Schedule(withBaseline: random.Next(2) == 0), Price: 1, Recall()),
            new("drugs", Schedule(withBaseline: true), Price: 1, Recall()),
            new(Kit, []),
        ];
        People = [.. Enumerable.Range(0, PeoplePerArm * Arms.Length).Select(Person)];
        writing = new(this, seed);
        Array.ForEach(People, writing.Prepare);
        folder.Write("trial.csv", string.Join('\n', People.SelectMany(Rows).Prepend(string.Join(',', Header))));
        if (seed % 3 == 0)
        {
            logs = new RandomLogs(seed, Months, People);
            logs.Write(folder);
            Items = [Items[0] with { Price = RandomLogs.PriceOf("gp"), Factor = 0.8 }, .. Items[1..], .. logs.Items];
        }
    }

    public string[] Arms { get; }

    public double[] Months { get; }

    public double[] UtilityMonths { get; }

    public bool HasDeaths { get; }

    public bool HasAnswers { get; }

    public bool ImputesAnswers { get; }

    /// <summary>Whether the score is a period's total, which a relative may give for the period of a death.</summary>
    public bool SumsScore { get; }

    public Item[] Items { get; }

    public Participant[] People { get; }

    private string[] UtilityColumns => HasAnswers ? Dimensions : [Utility];

    private IEnumerable<string> Measured =>
        [.. UtilityColumns, Score, .. Items.Select(item => item.Name), .. RandomWriting.Headers];

    private IEnumerable<string> Header => ["id", "arm", "month", "age", "sex", "died", "completed", .. Measured];

    public static string Text(double number) =>
        double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture);

    /// <summary>What the analysis calls an outcome.</summary>
    public string NameOf(string column) =>
        isRenamed && Items.Any(item => item.Name == column) ? string.Concat(column.Reverse()) : column;

    public string Folder(string name) => folder.Path(name);

    /// <summary>Writes its analysis file, and returns the path.</summary>
    public string WriteAnalysis() => folder.Write("analysis.toml", Toml());

    /// <summary>Saves the run in the <see cref="Folder"/> of that name.</summary>
    public Fit Fit(string name, SamplerSettings settings, IEnumerable<string> overrides)
    {
        var analysis = AnalysisFile.Load(WriteAnalysis()).Resolve(overrides.Select(Override.Parse));
        return FitRun
            .Run(
                analysis,
                settings,
                new Destination(Folder(name), Report: false),
                null,
                TestContext.Current.CancellationToken
            )
            .Fit;
    }

    public void Dispose() => folder.Dispose();

    private static string List(IEnumerable<double> months) => $"[{string.Join(", ", months.Select(Text))}]";

    private string Toml()
    {
        string Cost(Item item) =>
            $"[[cost]]\nname = '{NameOf(item.Name)}'\n"
            + (
                logs?.LogOf(item)
                ?? $"column = '{item.Name}'\n"
                    + (item.Months.Length == 0 ? "once = true\n" : $"months = {List(item.Months)}\n")
            )
            + (
                item.Price == 1 ? ""
                : logs is null ? $"unit_cost = {item.Price}\n"
                : $"price = '{item.Name}'\n"
            )
            + writing.KeysOf(item)
            + (item.Factor == 1 ? "" : $"price_factor = {Text(item.Factor)}\n")
            + (item.Recall is { } recall ? $"recall = {Text(recall)}\n" : "")
            + (item.Name == "drugs" && variant == "pooled" ? "family = 'normal'\n" : "");
        return $"""
            [data]
            file = 'trial.csv'
            id = 'id'
            arm = 'arm'
            control = '{Arms[0]}'
            time = 'month'
            {(HasDeaths ? "died = 'died'\ncompleted = 'completed'" : "")}
            {writing.DataKeys}
            {(logs is null ? "" : RandomLogs.Keys)}
            [utility]
            months = {List(UtilityMonths)}
            {writing.UtilityKeys}
            {(
                HasAnswers
                    ? $"name = 'u'\ndimensions = ['{string.Join("', '", Dimensions)}']\nvalue_set = 'uk-3l'"
                    : "column = 'u'\nlower = -0.594"
            )}
            {(ImputesAnswers ? "family = 'ordinal'" : "")}
            [[measure]]
            column = 'score'
            {(SumsScore ? "summary = 'sum'" : "")}
            {string.Concat((isRenamed ? Items.Reverse() : Items).Select(Cost))}
            [model]
            variant = '{variant}'
            """;
    }

    // It may end before the trial does.
    private double[] Schedule(bool withBaseline)
    {
        var kept = Months[random.Next(1, Months.Length)];
        return [.. Months.Where(month => month == 0 ? withBaseline : month == kept || random.Next(4) > 0)];
    }

    private double? Recall() => random.GetItems<double?>([null, null, 1, 3, 9], 1)[0];

    private double Time(double from, double to) => from + Tick * random.Next((int)((to - from) / Tick) + 1);

    private Participant Person(int id)
    {
        var died =
            !HasDeaths || random.Next(3) > 0 ? double.NaN
            : random.Next(4) == 0 ? random.GetItems(Months, 1)[0]
            : Time(Tick, Months[^1]);
        var person = new Participant(id, id % Arms.Length, random.Next(50, 90), id / Arms.Length % 2, died);
        var (health, left) = (
            random.NextDouble(),
            random.Next(5) == 0 ? random.GetItems(Months, 1)[0] : double.PositiveInfinity
        );
        person.Cells[(Kit, 0)] = random.Next(10) == 0 ? double.NaN : 100 * person.Arm + random.Next(1, 50);
        foreach (var (visit, month) in Months.Index())
        {
            var isEarly = visit > 0 && died > Months[visit - 1] && died <= month && random.Next(2) == 0;
            var isSeen = visit == 0 || isEarly || !(died <= month);
            person.Completed[month] =
                isEarly ? Time(Months[visit - 1] + Tick, died)
                : isSeen ? month
                : double.NaN;
            if (month <= left)
            {
                Answer(person, month, health, isSeen);
            }
        }

        return person;
    }

    // A relative may give the costs of the period of a death.
    private void Answer(Participant person, double month, double health, bool isSeen)
    {
        void Record(string column, double value, int oneBlankIn) =>
            person.Cells[(column, month)] = random.Next(oneBlankIn) == 0 ? double.NaN : value;

        foreach (var column in isSeen && UtilityMonths.Contains(month) ? UtilityColumns : [])
        {
            var level = Math.Clamp(Math.Round(2.6 - 2 * health + random.NextDouble() - 0.5), 1, 3);
            Record(
                column,
                HasAnswers ? level : Math.Round(0.1 + 0.5 * health + 0.3 * random.NextDouble(), 3),
                HasAnswers ? 20 : 8
            );
        }

        if (isSeen || (SumsScore && person.Died > Months.Last(earlier => earlier < month)))
        {
            Record(Score, Math.Round(30 + 20 * health + 10 * random.NextDouble(), 1), isSeen ? 8 : 3);
        }

        foreach (var item in Items.Where(item => item.Months.Contains(month)))
        {
            if (month == 0 || !(person.Died <= item.Months.LastOrDefault(earlier => earlier < month)))
            {
                var amount =
                    item.Name == "gp"
                        ? random.Next(6)
                        : Math.Round(300 * random.NextDouble() * (1.5 - health), 2)
                            - (item.Name == "drugs" ? 20.005 : 0);
                Record(item.Name, amount, isSeen ? 8 : 3);
            }
        }
    }

    private IEnumerable<string> Rows(Participant person) =>
        Months.Select(month =>
            string.Join(
                ',',
                (IEnumerable<string>)
                    [
                        $"{person.Id}",
                        Arms[person.Arm],
                        Text(month),
                        Text(person.Age),
                        $"{person.Sex}",
                        writing.Died(person),
                        Text(person.Completed[month]),
                        .. Measured.Select(column => writing.Cell(person, column, month)),
                    ]
            )
        );
}
