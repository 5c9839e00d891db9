using System.Globalization;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Properties.RandomTrial;

namespace GpuCea.Tests.Properties;

/// <summary>
/// A random trial's other files: a log of stays and one of spells of drugs, a price list with its index, and each
/// person's dates. What each period cost is worked out from the manual's definitions, a day at a time.
/// </summary>
internal sealed class RandomLogs
{
    public const string Stays = "stays",
        Pills = "pills";

    private const double DaysInAMonth = 30.4375;

    private static readonly Dictionary<string, double> Index = new()
    {
        ["2020/21"] = 100,
        ["2021/22"] = 104.5,
        ["2022/23"] = 111.2,
    };

    private static readonly (string Code, double Cost, string Year)[] Prices =
    [
        ("gp", 36, "2020/21"),
        ("AA 01", 900, "2020/21"),
        ("AA 02", 2150.5, "2022/23"),
        ("Drug A", 0.37, "2021/22"),
        ("Drug B", 2.05, "2022/23"),
    ];

    private readonly Random random;
    private readonly double[] months;
    private readonly double? lookback;
    private readonly bool staysHaveAmounts;
    private readonly string dateFormat;
    private readonly List<string> people = ["Patient,began,left"];
    private readonly List<string> stays = ["id,day,code,paid,times"];
    private readonly List<string> pills = ["id,first,last,code,doses"];

    /// <summary>Puts what each person's logs come to in their <see cref="Participant.Logged"/>.</summary>
    public RandomLogs(int seed, double[] months, IEnumerable<Participant> participants)
    {
        (random, this.months) = (new Random(seed + 1_000_000), months);
        lookback = random.GetItems<double?>([null, 1.5, 6], 1)[0];
        staysHaveAmounts = random.Next(3) == 0;
        dateFormat = random.GetItems(["yyyy-MM-dd", "dd/MM/yyyy", "M/d/yy", "ddMMMyyyy"], 1)[0];
        Items =
        [
            new(Stays, lookback is null ? months[1..] : months, Factor: random.Next(2) == 0 ? 1 : 1.25),
            new(Pills, months[1..]),
        ];
        foreach (var person in participants)
        {
            Add(person);
        }
    }

    public Item[] Items { get; }

    public static string Keys =>
        "start = 'began'\n[[data.join]]\nfile = 'people.csv'\nid = 'patient'\n"
        + "[prices]\nfile = 'prices.csv'\nindex = 'index.csv'\nyear = '2022/23'";

    public static double PriceOf(string code) =>
        Prices
            .Where(price => price.Code == code)
            .Select(price => price.Cost * Index["2022/23"] / Index[price.Year])
            .Single();

    /// <summary>An item's key; null for one that is no log.</summary>
    public string? LogOf(Item item) =>
        item.Name switch
        {
            Stays =>
                $"log = {{ file = 'stays.csv', date = 'day', quantity = 'times', {(staysHaveAmounts ? "amount = 'paid'" : "code = 'code'")}"
                    + $"{(lookback is { } length ? $", lookback = {Text(length)}" : "")} }}\n",
            Pills =>
                "log = { file = 'pills.csv', from = 'first', to = 'last', code = 'code', quantity = 'doses', until = 'left' }\n",
            _ => null,
        };

    public void Write(Scratch folder)
    {
        folder.Write("people.csv", string.Join('\n', people));
        folder.Write("stays.csv", string.Join('\n', stays));
        folder.Write("pills.csv", string.Join('\n', pills));
        folder.Write(
            "prices.csv",
            "code,unit_cost,year\n"
                + string.Concat(Prices.Select(price => $"{price.Code},{Text(price.Cost)},{price.Year}\n"))
        );
        folder.Write(
            "index.csv",
            "year,index\n" + string.Concat(Index.Select(year => $"{year.Key},{Text(year.Value)}\n"))
        );
    }

    private void Add(Participant person)
    {
        var began = new DateOnly(2019, 1, 1).AddDays(random.Next(700));
        string Date(int? day) =>
            day is null ? "" : began.AddDays(day.Value).ToString(dateFormat, CultureInfo.InvariantCulture);
        var beyond = (int)(months[^1] * DaysInAMonth) + 20;
        var lastAlive = double.IsNaN(person.Died) ? beyond : (int)Math.Ceiling(person.Died * DaysInAMonth) - 1;
        int? left = random.Next(5) == 0 ? random.Next(beyond) : null;
        people.Add($"{person.Id},{Date(0)},{Date(left)}");
        foreach (var item in Items)
        {
            Array.ForEach(item.Months, month => person.Logged[(item.Name, month)] = 0);
        }

        for (var count = random.Next(6); count > 0; count--)
        {
            var (day, code, paid, times) = (
                Day(lastAlive),
                Prices[random.Next(1, 3)].Code,
                random.Next(50, 3000),
                Quantity()
            );
            stays.Add($"{person.Id},{Date(day)},{Respelt(code)},{paid},{Text(times)}");
            Charge(person, Stays, day, times * (staysHaveAmounts ? paid : PriceOf(code)));
        }

        for (var count = random.Next(4); count > 0; count--)
        {
            var (first, code, doses) = (Day(lastAlive), Prices[random.Next(3, 5)].Code, Quantity());
            int? last = random.Next(4) == 0 ? null : first + random.Next(300);
            pills.Add($"{person.Id},{Date(first)},{Date(last)},{Respelt(code)},{Text(doses)}");
            for (var day = first; day <= Math.Min(last ?? lastAlive, lastAlive); day++)
            {
                Charge(person, Pills, day, doses * PriceOf(code));
            }
        }

        foreach (
            var month in months[1..]
                .Where(month => left < month * DaysInAMonth && (double.IsNaN(person.Died) || left < lastAlive))
        )
        {
            person.Logged[(Pills, month)] = double.NaN;
        }
    }

    // Many fall on either side of a period's edge, or on the day of a death.
    private int Day(int lastAlive)
    {
        var edge = (int)(random.GetItems([-lookback ?? 0, .. months], 1)[0] * DaysInAMonth) + random.Next(-1, 2);
        return Math.Min(random.Next(3) == 0 ? edge : random.Next(-200, lastAlive + 10), lastAlive);
    }

    private double Quantity() => random.Next(25) == 0 ? double.NaN : random.Next(1, 4);

    private string Respelt(string code) => random.Next(3) == 0 ? code.Replace(" ", "").ToLowerInvariant() : code;

    private void Charge(Participant person, string item, int day, double money)
    {
        var month = day / DaysInAMonth;
        var isCounted = month < months[^1] && month >= (item == Stays ? -lookback ?? 0 : 0);
        if (isCounted)
        {
            person.Logged[(item, months.First(end => month < end))] += money;
        }
    }
}
