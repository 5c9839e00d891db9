using System.Text;
using GpuCea.Input;
using GpuCea.Input.Drafts;
using GpuCea.Input.Expressions;
using GpuCea.Input.Files;
using GpuCea.Input.Tables;
using GpuCea.Models.Analyses;

namespace GpuCea.Bench.Fuzzing;

/// <summary>The parsers of expressions and of a trial in several files. Those are one input, with a | after each.</summary>
internal static class ExportParsers
{
    private const string Analysis = """
        [data]
        file = "people.csv"
        id = "id"
        arm = "arm"
        control = "usual"
        time = "month"
        start = "rand_date"
        died = "Death"
        join = [{ file = "forms.csv" }, { file = "status.csv", names_from = "event", values_from = "date" }]
        derive.old = "age > 70"
        [prices]
        file = "prices.csv"
        index = "index.csv"
        year = "2022/23"
        [utility]
        column = "utility"
        [[cost]]
        column = "gp"
        price = "gp"
        [[cost]]
        name = "stays"
        log = { file = "log.csv", date = "start_date", amount = "paid", lookback = 3, where = "paid > 0" }
        [[cost]]
        name = "drugs"
        log = { file = "log.csv", from = "start_date", to = "stop_date", code = "drug", quantity = "doses * 2", until = "Withdrawal" }
        [economics]
        only = "old"

        """;

    private const string People =
        "id,arm,rand_date,age,site\n1,usual,25/01/2021,80,North\n2,new,03/02/2021,,South\n3,new,04/02/2021,71,\n";

    private const string Files =
        People
        + "|id,month,utility,gp\n1,0,0.5,1\n1,6,0.6,2\n2,0,0.7,3\n3,0,0.4,0\n3,6,,5\n"
        + "|id,event,date\n2,Death,44300\n3,Withdrawal,44310\n"
        + "|id,drug,doses,paid,start_date,stop_date\n1,A 5,1,20.5,2021-01-02,3 Mar 2021\n2,b,,7,2021-03-01,\n1,a5,2,9,2021-02-02,\n"
        + "|code,unit_cost,year\ngp,40,2021/22\nA 5,0.5,22/23\nB,£1.20,2021-22\n"
        + "|year,index\n2021/22,100\n2022/23,107\n|";

    private static readonly string[] Names = ["people", "forms", "status", "log", "prices", "index"];
    private static readonly Table Operands = DataFile.Read(
        Encoding.UTF8.GetBytes(People),
        new TableRequest("people.csv", [])
    );
    private static readonly TemporaryFolder Scratch = new();

    static ExportParsers() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Scratch.Dispose();

    public static IEnumerable<Parser> All =>
        [
            new(
                "expression",
                true,
                Parser.Texts(
                    "not age >= 75 or (site = 'North' and !missing([rand_date]))",
                    "if(site in ('a', \"South\"), -age ^ 2 / (id - 1), blank)",
                    "rand_date + 30.5 * id <= '2021-03-01'"
                ),
                Derive
            ),
            new("export", true, Parser.Texts(Files), bytes => Read(Analysis, Written(bytes))),
            new("export-keys", true, Parser.Texts(Analysis), bytes =>
                Read(Parser.Text(bytes), Written(Encoding.UTF8.GetBytes(Files)))
            ),
            new("folder", true, Parser.Texts(Files), bytes =>
                DraftText.Of(Guesser.Guess(Written(bytes), sheet: null), Scratch.FullName, "a.csv")
            ),
        ];

    private static void Read(string analysis, string folder) =>
        TrialReader.Read(AnalysisFile.Parse(analysis, "fuzzed", folder).Resolve());

    private static void Derive(byte[] bytes)
    {
        var text = Parser.Text(bytes);
        var data = new DataSpec("people.csv", "id", "arm", "usual")
        {
            Derived = [new("x", Grammar.Fault(text) is { } fault ? throw new InputException(fault) : text)],
        };
        Derivation.Apply(new Values(Operands, [], null), new(data, null, []), new RowAccount());
    }

    // Each thread has a folder.
    private static string Written(byte[] files)
    {
        var folder = Directory
            .CreateDirectory(Path.Combine(Scratch.FullName, $"{Environment.CurrentManagedThreadId}"))
            .FullName;
        var rest = files.AsSpan();
        foreach (var name in Names)
        {
            var end = rest.IndexOf((byte)'|') is >= 0 and var bar ? bar : rest.Length;
            using var file = File.Open(Path.Combine(folder, $"{name}.csv"), FileMode.OpenOrCreate);
            file.Write(rest[..end]);
            file.SetLength(end);
            rest = rest[Math.Min(end + 1, rest.Length)..];
        }

        return folder;
    }
}
