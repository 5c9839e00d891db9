using System.Globalization;
using GpuCea.Input;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class CleaningTests : IDisposable
{
    private const double Missing = double.NaN;

    private const string Head = """
        [data]
        file = "a.csv"
        id = "id"
        arm = "arm"
        control = "a"
        time = "month"
        [utility]
        column = "u"

        """;

    private const string Pooled = """
        [[cost]]
        name = "rest"
        gate = "used"
        [[cost.part]]
        column = "x"
        unit_cost = 10
        [[cost.part]]
        name = "other"
        slots = ["y", "z"]
        """;

    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("no,,,", 0, "x 0 gate answered no", "y 0 gate answered no", "z 0 gate answered no")]
    [InlineData("0,0,,0", 0, "y 0 gate answered no")]
    [InlineData(",0,0,0", 0, "used no follow-ups all zero")]
    [InlineData(",0,0,", 0, "z 0 unused slot", "used no follow-ups all zero")]
    [InlineData(",0,,", Missing)]
    [InlineData(",,,", Missing)]
    [InlineData("Yes,2,5,", 25, "z 0 unused slot")]
    [InlineData("yes,2,,5", Missing)]
    [InlineData("yes,,5,1", Missing)]
    [InlineData("no,3,0,0", 30, "x 3 contradiction: used is no")]
    [InlineData("no,3,,", Missing, "x 3 contradiction: used is no")]
    [InlineData("yes,0,0,0", 0, "used yes contradiction: follow-ups all zero")]
    public void Each_rule_changes_the_cells_that_it_should_and_lists_them(
        string answers,
        double total,
        params string[] changes
    )
    {
        var data = Read(Pooled, answers);

        Assert.Equal(total, data.Trial.Outcomes["rest"][0][0]);
        Assert.Equal(changes, data.Changes.Select(cell => $"{cell.Place.Column} {cell.Value} {cell.Rule}"));
        Assert.All(data.Changes, cell => Assert.Equal((2, "1", 0), (cell.Place.Row, cell.Id, cell.Month)));
        Assert.Equal(
            changes.Any(change => change.Contains("contradiction")),
            data.Findings.Warnings().Any(warning => warning.Contains("row 2") && warning.Contains("contradiction"))
        );
    }

    [Fact]
    public void Items_that_share_a_gate_are_judged_together()
    {
        const string Shared = "[[cost]]\ncolumn = \"x\"\ngate = \"used\"\n[[cost]]\ncolumn = \"y\"\ngate = \"used\"";

        Assert.Empty(Read(Shared, "yes,0,2,").Changes);
        Assert.Equal(Missing, Read(Shared, "no,,2,").Trial.Outcomes["x"][0][0]);
    }

    [Fact]
    public void A_gate_with_its_own_codes_is_refused_until_they_are_declared()
    {
        Refused(() => Read(Pooled, "2,,,"), "row 2, column used", "no = [2]");
        Assert.Equal(0, Read(Pooled, "2,,,", "data.no=2").Trial.Outcomes["rest"][0][0]);
        Assert.Equal(0, Read(Pooled, "1,,,", "data.no=1", "data.yes=2").Trial.Outcomes["rest"][0][0]);
    }

    [Fact]
    public void Filling_with_zeros_reaches_visits_that_have_no_row()
    {
        var data = Read("[[cost]]\ncolumn = \"x\"\nfill_zeros = true", ",4,,");

        Assert.Equal(
            [
                [4, 0],
                [0, 1],
            ],
            data.Trial.Outcomes["x"]
        );
        Assert.Equal(
            [(null, "2", 0), (null, "1", 6)],
            data.Changes.Select(cell => (cell.Place.Row, cell.Id, cell.Month))
        );
    }

    [Fact]
    public void Random_answers_are_cleaned_as_the_rules_read_in_either_layout()
    {
        var random = new Random(6);
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        var answers = Enumerable
            .Range(0, 1000)
            .Select(_ => new[] { Any("", "yes", "no"), Any("", "0", "3"), Any("", "0", "7.5"), Any("", "0", "2") })
            .ToList();
        var expected = answers.ConvertAll(cells =>
        {
            var (x, y, z) = (Sheet.Number(cells[1]), Sheet.Number(cells[2]), Sheet.Number(cells[3]));
            return cells[0] == "no" && !(x > 0 || y > 0 || z > 0) ? 0 : 10 * x + y + (z ?? 0) ?? Missing;
        });
        var longFile =
            "id,arm,month,u,used,x,y,z\n"
            + string.Concat(
                answers.Select((cells, i) => $"{i / 2},{"ab"[i / 2 % 2]},{i % 2 * 6},1,{string.Join(',', cells)}\n")
            );
        var wideFile =
            "id,arm,u0,u6,used0,x0,y0,z0,used6,x6,y6,z6\n"
            + string.Concat(
                answers
                    .Chunk(2)
                    .Select(
                        (visits, i) => $"{i},{"ab"[i % 2]},1,1,{string.Join(',', visits.SelectMany(cells => cells))}\n"
                    )
            );
        var wideAnalysis = "u used x y z"
            .Split(' ')
            .Aggregate(
                (Head + Pooled)
                    .Replace("time = \"month\"", "months = [0, 6]")
                    .Replace("column = \"u\"", "name = 'u'\ncolumns = \"u\"")
                    .Replace("column = \"x\"", "name = 'x'\ncolumns = \"x\""),
                (text, name) => text.Replace($"\"{name}\"", $"['{name}0', '{name}6']")
            );

        foreach (var (analysis, file) in new[] { (Head + Pooled, longFile), (wideAnalysis, wideFile) })
        {
            var data = folder.Read(analysis, folder.Write("a.csv", file));

            Assert.Equal(expected, answers.Select((_, i) => data.Trial.Outcomes["rest"][i % 2][i / 2]));
            Assert.Equal(file, File.ReadAllText(folder.Path("a.csv")));

            // Typing the listed changes into the file leaves nothing more to change, and the same trial.
            var sheet = new Sheet([.. file.TrimEnd().Split('\n').Select(line => line.Split(','))]);
            foreach (var cell in data.Changes)
            {
                Assert.Equal(
                    cell.Recorded,
                    sheet.Rows[cell.Place.Row!.Value - 1][Array.IndexOf(sheet.Header, cell.Place.Column)]
                );
                sheet.Rows[cell.Place.Row.Value - 1][Array.IndexOf(sheet.Header, cell.Place.Column)] = cell.Value;
            }

            var again = folder.Read(analysis, sheet.Save(folder, "b.csv"));
            Same(data.Trial, again.Trial);
            Assert.All(again.Changes, cell => Assert.StartsWith("contradiction", cell.Rule));
        }
    }

    [Fact]
    public void A_runs_folder_lists_every_changed_cell()
    {
        var blanks = Sheet
            .Example.Rows.Index()
            .Where(row => row.Item[8] == "")
            .Select(row => (row.Index + 1).ToString(CultureInfo.InvariantCulture));

        var fit = Programs.GpuCea(
            "fit",
            Checkout.Path("examples", "analysis.toml"),
            "--set",
            "cost.gp.fill_zeros=true",
            "--out",
            folder.Path("run"),
            "--draws",
            "20",
            "--warmup",
            "20",
            "--no-report"
        );

        Assert.True(fit.ExitCode is 0 or 3, fit.Error);
        Assert.Equal(
            blanks.Order(),
            File.ReadLines(folder.Path("run", "cleaning.csv")).Skip(1).Select(line => line.Split(',')[0]).Order()
        );
    }

    private TrialData Read(string costs, string answers, params string[] overrides) =>
        folder.Read(
            Head + costs,
            folder.Write("a.csv", $"id,arm,month,u,used,x,y,z\n1,a,0,1,{answers}\n2,b,6,1,yes,1,1,1\n"),
            overrides
        );
}
