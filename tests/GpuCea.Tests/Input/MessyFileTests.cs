using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using GpuCea.Input;
using GpuCea.Input.Tables;
using GpuCea.Tests.Harness;
using static GpuCea.Tests.Input.Reading;

namespace GpuCea.Tests.Input;

public sealed class MessyFileTests : IDisposable
{
    private readonly Scratch folder = new();

    public MessyFileTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("contro\u0302le\u0301", "CONTRÔLÉ")]
    [InlineData("Malmo\u0308", "malmö")]
    [InlineData("новыи\u0306", "Новый")]
    public void An_accent_is_the_same_whether_it_is_joined_to_its_letter_or_follows_it(string apart, string joined)
    {
        Assert.True(Spelling.Same(apart, joined));
        Assert.False(Spelling.Same(apart[..^1], joined));
    }

    [Fact]
    public void Any_mixture_of_habits_gives_the_clean_files_trial()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
            var (wide, labelled, commas, money, sparse) = (
                Any(true, false),
                Any(true, false),
                Any(true, false),
                Any("", "£", "€ "),
                Any(true, false)
            );
            var sheet = Sheet.Example.Map(
                (column, cell, row) =>
                    column switch
                    {
                        "month" when labelled && !wide => cell == "0" ? Any("baseline", "Baseline") : $"{cell}m",
                        "arm" or "site" or "age" or "intervention_cost" when sparse && row[2] != "0" => "",
                        "arm" or "site" => random.Next(10) == 0 ? cell.ToUpperInvariant() : cell,
                        _ when cell == "" => Any("", "NA", "N/A", "n/a", ".", "-99"),
                        "remaining" or "medication" when money != "" => money
                            + Sheet.Number(cell)!.Value.ToString("N2", CultureInfo.InvariantCulture),
                        _ => cell,
                    }
            );
            sheet = sheet.Map(
                (_, cell, _) =>
                    commas && cell != "." ? cell.Replace('.', '|').Replace(',', '.').Replace('|', ',') : cell
            );
            var dropOuts = Sheet
                .Example.Rows.Select(row => sparse && !wide && row[2] != "0" && row[6..12].All(cell => cell == ""))
                .ToList();
            sheet = wide ? sheet.Wide() : new Sheet([.. sheet.Rows.Where((_, row) => !dropOuts[row])]);

            string[][] body =
            [
                .. sheet.Rows.Skip(1),
                [],
                new string[sheet.Header.Length]
                    .Select(_ => "")
                    .ToArray(),
            ];
            random.Shuffle(body);
            var gap = random.Next(sheet.Header.Length);
            var rows = body.Prepend(Array.ConvertAll(sheet.Header, name => Any(name, name.ToUpperInvariant())))
                .Select(row =>
                    row.Length == 0
                        ? row
                        :
                        [
                            .. row[..gap],
                            "",
                            .. row[gap..].Select(cell => Any(cell, cell, $" {cell} ", $"{cell}\u00A0")),
                        ]
                );
            var text =
                Any("", "Trial data; locked, \"final\n\n", "sep=;\n")
                + new Sheet([.. rows]).Text(Any(',', ';', '\t'), Any("\n", "\r\n", "\r"));
            File.WriteAllText(
                folder.Path("a.csv"),
                text,
                Any(
                    new UTF8Encoding(false),
                    Encoding.UTF8,
                    Encoding.Unicode,
                    Encoding.BigEndianUnicode,
                    new UnicodeEncoding(false, false),
                    Encoding.UTF32,
                    Encoding.GetEncoding(1252)
                )
            );

            string[] visits = labelled && !wide ? ["data.visits=[baseline, 3m, 6m]", "data.months=[0, 3, 6]"] : [];
            var data = folder.Read(
                wide ? Sheet.WideAnalysis : Sheet.ExampleAnalysis,
                folder.Path("a.csv"),
                ["data.missing=-99", .. visits]
            );

            Same(ExampleTrial, data.Trial);
            Assert.Empty(data.Findings.Warnings());
        }
    }

    [Theory]
    [InlineData("£1,234.50", 1234.5, double.NaN)]
    [InlineData("1.234,50 €", double.NaN, 1234.5)]
    [InlineData("1 234,5", double.NaN, 1234.5)]
    [InlineData("CHF 1'234.50", 1234.5, double.NaN)]
    [InlineData("12,34,567", 1234567, double.NaN)]
    [InlineData("1,234", 1234, 1.234)]
    [InlineData("0.234", 0.234, double.NaN)]
    [InlineData("−0,25", double.NaN, -0.25)]
    [InlineData("-£5", -5, -5)]
    [InlineData("０．７５", 0.75, double.NaN)]
    [InlineData("(5)", -5, -5)]
    [InlineData("£ -", 0, 0)]
    [InlineData("1,2E+03", double.NaN, 1200)]
    [InlineData("1,2,3", double.NaN, double.NaN)]
    [InlineData("1 2", double.NaN, double.NaN)]
    [InlineData("1$2", double.NaN, double.NaN)]
    [InlineData("12%", double.NaN, double.NaN)]
    [InlineData("<5", double.NaN, double.NaN)]
    [InlineData("1-2", double.NaN, double.NaN)]
    [InlineData("-", double.NaN, double.NaN)]
    public void A_number_is_read_under_each_decimal_mark_that_it_allows(string text, double point, double comma) =>
        Assert.Equal((point, comma), NumberText.Parse(text));

    [Theory]
    [InlineData(
        "id arm month age u gp kit\n1 usual 0 30 0.5 1 10\n1 usual 6  0.6 2 \n2 new 0 40 0.7 3 20\n2 new 6 40 0.8 4 20\n"
    )]
    [InlineData(
        "  id  arm   month age u   gp kit\n  1   usual 0     30  0.5 1  10\n  1   usual 6     NA  0.6 2  .\n"
            + "2 new 0 40 0.7 3 20 \n\n2 new 6 40 0.8 4 20"
    )]
    [InlineData(
        "\"id\" \"arm\" \"month\" \"age\" \"u\" \"gp\" \"kit\"\n\"1\" 1 \"usual\" 0 30 0.5 1 10\n"
            + "\"2\" 1 \"usual\" 6 30 0.6 2 10\n"
            + "\"3\" 2 \"new\" 0 40 0.7 3 20\n\"4\" 2 \"new\" 6 40 0.8 4 20\n"
    )]
    public void Spaces_separate_cells_singly_in_columns_or_as_R_writes_them(string text) =>
        Same(folder.Small(SmallData).Trial, folder.Small(text).Trial);

    [Fact]
    public void A_short_or_long_row_among_spaces_is_refused_since_its_cells_have_slipped()
    {
        var spaced = SmallData.Replace(",", "  ");

        Refused(() => folder.Small(spaced.Replace("0.8", "")), "row 5", "Write NA");
        Refused(() => folder.Small(spaced.Replace("new", "new drug")), "row 4", "a space");
    }

    [Fact]
    public void Neither_a_spreadsheets_error_nor_a_word_for_unknown_is_a_level()
    {
        string With(string third, string fourth) =>
            SmallData.Replace(",30,", ",north,").Replace(",40,", ",south,")
            + $"3,new,0,{third},0.5,1,5\n4,new,0,{fourth},0.5,1,5\n";

        var data = folder.Small(With("NULL", "UNK"));

        Assert.Equal([0, 1, 0.5, 0.5], Assert.Single(data.Trial.Covariates["age"]).Values);
        Assert.Contains(data.Findings.Warnings(), warning =>
            warning.Contains("\"UNK\" is read as missing", StringComparison.Ordinal)
        );
        Refused(() => folder.Small(With("north", "#REF!")), "row 7, column age", "spreadsheet's error");
    }

    [Fact]
    public void A_guessed_code_page_is_named_and_can_be_declared()
    {
        File.WriteAllText(folder.Path("a.csv"), SmallData.Replace("new", "léčba"), Encoding.GetEncoding(1250));

        Assert.Contains("windows-1252", folder.Read(SmallAnalysis, folder.Path("a.csv")).Findings.Warnings().Single());
        var declared = folder.Read(SmallAnalysis, folder.Path("a.csv"), "data.encoding=windows-1250");
        Assert.Equal(["usual", "léčba"], declared.Trial.Arms);
        Assert.Empty(declared.Findings.Warnings());
    }

    [Fact]
    public void A_windows_character_pasted_into_utf8_spoils_nothing()
    {
        File.WriteAllBytes(
            folder.Path("a.csv"),
            [
                .. Encoding.UTF8.GetBytes(SmallData.Replace("new", "thérapie")),
                .. Encoding.Latin1.GetBytes("3,thérapie,0,30,1,1,1\n"),
            ]
        );

        Assert.Equal(["usual", "thérapie"], folder.Read(SmallAnalysis, folder.Path("a.csv")).Trial.Arms);
    }

    [Fact]
    public void Arms_follow_the_control_in_order_and_people_are_sorted_by_value()
    {
        var trial = folder
            .Small(
                "id,arm,month,age,u,gp,kit\n10,10,0,1,1,1,1\n9,2,0,1,1,1,1\nb,3.0,6,1,1,1,1\nA,3,6,1,1,1,1\n",
                "data.control=3"
            )
            .Trial;

        Assert.Equal(["3", "2", "10"], trial.Arms);
        Assert.Equal(["9", "10", "A", "b"], trial.Ids);
        Assert.Equal([1, 2, 0, 0], trial.ArmOf);
    }

    [Fact]
    public void A_note_below_the_data_is_left_out_with_a_warning()
    {
        var data = folder.Small(SmallData + "\nSource: the trial unit\n");

        Same(folder.Small(SmallData).Trial, data.Trial);
        Assert.Contains("row 7", data.Findings.Warnings().Single());
    }

    [Fact]
    public void The_fingerprint_is_sha256_at_every_length_around_a_block()
    {
        var bytes = new byte[200];
        new Random(1).NextBytes(bytes);

        Assert.All(Enumerable.Range(0, bytes.Length), length =>
            Assert.Equal(
                Convert.ToHexStringLower(SHA256.HashData(bytes.AsSpan(0, length))),
                Sha256.Hex(bytes.AsSpan(0, length))
            )
        );
    }
}
