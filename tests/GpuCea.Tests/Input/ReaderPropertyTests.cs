using System.Globalization;
using System.Text;
using CsCheck;
using GpuCea.Input;
using GpuCea.Input.Settings;
using GpuCea.Input.Tables;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class ReaderPropertyTests
{
    private static readonly AnalysisFile Small = new(
        TomlSettings.Parse(SmallAnalysis, "small.toml").Root!,
        Path.GetTempPath()
    );

    [Fact]
    public void Any_table_comes_back_from_text_under_any_delimiter()
    {
        var cell = Gen.String[Gen.Char["ab1 ,;|\"é"], 1, 8].Select(text => $"x{text}x");
        ForAll(Gen.Select(cell.Array[3].Array[1, 6], Gen.Char[",;\t|"]), 300, each =>
        {
            var (rows, delimiter) = each;
            var lines = rows.Select(row =>
                string.Join(delimiter, row.Select(text => $"\"{text.Replace("\"", "\"\"")}\""))
            );
            var bytes = Encoding.UTF8.GetBytes($"one{delimiter}two{delimiter}three\n{string.Join("\r\n", lines)}");

            var table = DataFile.Read(bytes, new TableRequest("a.txt", ["one", "two", "three"]));

            Assert.Equal(rows.Select(row => Spelling.Tidy(row[1])), Cells(table, "two"));
        });
    }

    [Fact]
    public void Any_padding_between_numbers_separates_them() =>
        ForAll(Gen.Select(Gen.Int[-999, 999], Gen.Int[1, 5]).Array[3].Array[1, 6], 300, rows =>
        {
            var lines = rows.Select(row => string.Concat(row.Select(cell => new string(' ', cell.Item2) + cell.Item1)));

            var table = DataFile.Read(
                Encoding.UTF8.GetBytes($"one two three\n{string.Join('\n', lines)}"),
                new TableRequest("a.txt", [])
            );

            Assert.Equal(rows.Select(row => $"{row[2].Item1}"), Cells(table, "three"));
        });

    [Fact]
    public void Money_is_read_back_as_either_convention_writes_it() =>
        ForAll(Gen.Long[-100_000_000_000, 100_000_000_000], 1000, pence =>
        {
            var british = (pence / 100m).ToString("N2", CultureInfo.InvariantCulture);
            var german = british.Replace(',', '|').Replace('.', ',').Replace('|', '.');

            Assert.Equal((double)(pence / 100m), NumberText.Parse($"£{british}").Point);
            Assert.Equal((double)(pence / 100m), NumberText.Parse($"{german} €").Comma);
        });

    [Theory]
    [InlineData("stata-8.dta")]
    [InlineData("stata-13.dta")]
    [InlineData("packed.sav")]
    [InlineData("zipped.zsav")]
    public void A_binary_file_with_any_bytes_changed_is_read_or_refused_with_its_name(string name)
    {
        var sound = File.ReadAllBytes(Fixture(name));
        ForAll(Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte).Array[1, 4], 500, edits =>
        {
            byte[] bytes = [.. sound];
            Array.ForEach(edits, edit => bytes[edit.Item1] = edit.Item2);

            var error = Record.Exception(() => DataFile.Read(bytes, new TableRequest(name, [])));

            Assert.True(
                error is null || (error is InputException && error.Message.StartsWith(name, StringComparison.Ordinal)),
                error?.ToString()
            );
        });
    }

    [Fact]
    public void The_last_set_of_a_key_wins_and_leaves_the_others_alone() =>
        ForAll(Gen.Double[0.001, 1e6].Array[1, 4], 200, prices =>
        {
            var analysis = Small.Resolve(
                prices.Select(price => Override.Parse(FormattableString.Invariant($"cost.GP.unit_cost={price}")))
            );

            Assert.Equal([prices[^1], null], analysis.Costs.Select(cost => cost.UnitCost));
        });

    [Fact]
    public void Any_text_after_set_is_taken_or_refused_with_a_message()
    {
        string[] keys =
        [
            "data.months",
            "data.id",
            "data.missing_in",
            "cost.gp.months",
            "cost",
            "mnar.add.u.all",
            "economics.exclude",
            "measure.x.column",
            "",
        ];
        ForAll(
            Gen.Select(
                Gen.Int[0, keys.Length - 1].Select(index => keys[index]),
                Gen.String[Gen.Char["[]{}\"',.= a01-"], 0, 12]
            ),
            2000,
            each =>
                Assert.True(
                    Record.Exception(() => (object)Small.Resolve([Override.Parse($"{each.Item1}={each.Item2}")]))
                        is null
                            or InputException
                )
        );
    }

    [Fact]
    public void Brackets_and_keys_nested_past_the_limit_are_refused()
    {
        Refused(
            () => Override.Parse($"data.months={new string('[', 60_000)}{new string(']', 60_000)}"),
            "nested more than 16 deep"
        );
        Refused(
            () => Small.Resolve([Override.Parse($"{string.Concat(Enumerable.Repeat("a.", 60_000))}b=1")]),
            "more than 16 parts"
        );
    }

    [Fact]
    public void Two_letter_cases_of_a_swept_key_are_one_key()
    {
        var file = new AnalysisFile(
            TomlSettings.Parse(SmallAnalysis + "[sweep]\ncost.gp.unit_cost = [1, 2]\n", "a.toml").Root!,
            Path.GetTempPath()
        );

        Assert.Equal(
            "[3, 4]",
            Assert.Single(file.With([Override.Parse("sweep.cost.GP.unit_cost=[3, 4]")]).Sweep().Grid).Value.ToString()
        );
        var twice = TomlSettings.Parse(
            SmallAnalysis + "[sweep]\ncost.gp.unit_cost = [1]\ncost.GP.unit_cost = [2]\n",
            "a.toml"
        );
        Refused(
            () => new AnalysisFile(twice.Root!, Path.GetTempPath()).Sweep(),
            "given twice, also as cost.gp.unit_cost"
        );
    }

    // Sample seeds only its first case; drawing from one generator makes every case the same on every run.
    private static void ForAll<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 1);
        for (var done = 0; done < count; done++)
        {
            check(cases.Generate(random, null, out _));
        }
    }
}
